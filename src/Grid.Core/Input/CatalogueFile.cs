using System.Reflection;

namespace Grid;

/// <summary>
/// Reads the built-in catalogues, which keep to a plain subset of YAML: values of one line, without quotes or comments.
/// Loading the YAML parser would take longer than starting .NET. Tests hold this reading to the parser's.
/// </summary>
internal static class CatalogueFile
{
    private const string EntryStart = "- id: ";

    /// <summary>The text of each entry of an embedded file.</summary>
    public static string[] Entries(Assembly assembly, string file)
    {
        using var reader = new StreamReader(assembly.GetManifestResourceStream(file)!);
        return Array.ConvertAll($"\n{reader.ReadToEnd()}".Split($"\n{EntryStart}")[1..], block =>
            $"{EntryStart}{block.TrimEnd()}\n");
    }

    public static string IdOf(string entry) => entry[EntryStart.Length..entry.IndexOf('\n')];

    public static MapNode Parse(string entry) =>
        ReadBlock(entry.Split('\n', StringSplitOptions.RemoveEmptyEntries), indent: 2, new(IdOf(entry)));

    public static Provenance ProvenanceOf(MapNode entry) =>
        new(Field(entry, "source"), Field(entry, "provenance"), Field(entry, "note"));

    private static string Field(MapNode entry, string key) => entry.Exactly(key)?.AsText(key) ?? "";

    private static MapNode ReadBlock(string[] lines, int indent, Location at)
    {
        var entries = new List<(TextNode, Node)>();
        for (var k = 0; k < lines.Length;)
        {
            var (line, first) = (lines[k++][indent..], k);
            while (k < lines.Length && lines[k][indent] == ' ')
                k++;
            entries.Add(k > first ? (new(line[..^1], at), ReadBlock(lines[first..k], indent + 2, at)) : ReadPair(line, at));
        }
        return new(entries, at);
    }

    private static (TextNode Key, Node Value) ReadPair(string text, Location at)
    {
        var parts = text.Split(": ", 2);
        return (new(parts[0], at), parts[1] switch
        {
            ['[', .. var items, ']'] => new ListNode(Array.ConvertAll(items.Split(", "), item => new TextNode(item, at)), at),
            ['{', .. var pairs, '}'] => new MapNode(Array.ConvertAll(pairs.Split(", "), pair => ReadPair(pair, at)), at),
            var value => new TextNode(value, at),
        });
    }
}

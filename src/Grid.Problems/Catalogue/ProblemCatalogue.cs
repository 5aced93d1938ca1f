namespace Grid.Problems;

/// <summary>A built-in problem. <c>Text</c> is the YAML that runs.</summary>
internal sealed record CatalogueProblem(string Text, ProblemKind Kind)
{
    public string Id => field ??= Text["- id: ".Length..Text.IndexOf('\n')];

    public IReadOnlyList<string> Aliases => Texts("aliases");

    /// <summary>Its family, and then any smaller sets that it belongs to.</summary>
    public IReadOnlyList<string> Suites => Texts("suites");

    public string Suite => Suites[0];

    public Provenance Provenance => new(Texts("source")[0], Texts("provenance")[0], Texts("note")[0]);

    public string Dimensions => DimensionRule.Parse(Definition["dimensions"]).ToString();

    // Loading the YAML parser would take longer than starting .NET. A test holds this reading to the parser's.
    public MapNode Definition => field ??= ReadBlock(Text.Split('\n', StringSplitOptions.RemoveEmptyEntries), indent: 2);

    private Location Place => new(Id);

    private MapNode ReadBlock(string[] lines, int indent)
    {
        var entries = new List<(TextNode, Node)>();
        for (var k = 0; k < lines.Length;)
        {
            var (line, first) = (lines[k++][indent..], k);
            while (k < lines.Length && lines[k][indent] == ' ')
                k++;
            entries.Add(k > first ? (new(line[..^1], Place), ReadBlock(lines[first..k], indent + 2)) : ReadPair(line));
        }
        return new(entries, Place);
    }

    private (TextNode Key, Node Value) ReadPair(string text)
    {
        var parts = text.Split(": ", 2);
        return (new(parts[0], Place), parts[1] switch
        {
            ['[', .. var items, ']'] =>
                new ListNode(Array.ConvertAll(items.Split(", "), item => new TextNode(item, Place)), Place),
            ['{', .. var pairs, '}'] => new MapNode(Array.ConvertAll(pairs.Split(", "), ReadPair), Place),
            var value => new TextNode(value, Place),
        });
    }

    private string[] Texts(string key) => [.. Definition.Exactly(key)?.OneOrMany().Select(item => item.AsText(key)) ?? []];
}

/// <summary>The built-in problems, which are written in the language that users write.</summary>
internal static class ProblemCatalogue
{
    public static IReadOnlyList<CatalogueProblem> All { get; } =
        [.. Load("unconstrained.yaml", ProblemKind.Minimisation), .. Load("monotone.yaml", ProblemKind.Equations)];

    /// <summary>The problem with this id or alias. Letter case, spaces and hyphens do not count.</summary>
    public static CatalogueProblem? Find(string name)
    {
        var key = Key(name);
        return All.FirstOrDefault(problem => Key(problem.Id) == key)
            ?? All.FirstOrDefault(problem => problem.Aliases.Any(alias => Key(alias) == key));
    }

    private static string Key(string name) =>
        name.ToLowerInvariant().Replace(" ", "").Replace("-", "").Replace("_", "").Replace("'", "");

    private static List<CatalogueProblem> Load(string file, ProblemKind kind)
    {
        using var reader = new StreamReader(typeof(ProblemCatalogue).Assembly.GetManifestResourceStream(file)!);
        var problems = new List<CatalogueProblem>();
        foreach (var block in reader.ReadToEnd().Split("\n- id: ")[1..])
            problems.Add(new($"- id: {block.TrimEnd()}\n", kind));
        return problems;
    }
}

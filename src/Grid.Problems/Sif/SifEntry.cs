using System.Text;
using Grid.Problems.Sif;

namespace Grid.Problems;

/// <summary>Reads a campaign's <c>{sif: PATH, set: {N: 5000}}</c>.</summary>
internal static class SifEntry
{
    /// <summary>
    /// Null unless the entry has the key <c>sif</c>. Every problem is decoded here, so that a bad file stops no cell.
    /// </summary>
    public static IReadOnlyList<ProblemDefinition>? TryRead(Node entry, InputFiles files, Action<string> notice)
    {
        if (entry is not MapNode map || map["sif"] is not { } patterns)
            return null;
        map.AllowOnly("a SIF problem", "sif", "set", "name", "n", "seeds", "stop");
        var variants = Sweep.Expand(map["set"]?.AsMap("set") ?? new([], map.Location));
        var found = patterns
            .OneOrMany()
            .Select(pattern => (pattern.Location, Match: files.FindSif(pattern.AsText("sif"), pattern.Location)))
            .ToList();
        if (found is [(var at, ([var path], IsCollection: false))])
        {
            var file = files.Open(path, at, SifLimits.FileBytes);
            var text = SifText.Read(file);
            return
            [
                .. variants.Select(variant =>
                    SifProblem.Read(
                        file,
                        text,
                        variant.Label(map["name"]?.AsText("name") ?? text.Name),
                        Settings(text, variant.Entry))),
            ];
        }
        if (map["name"] is { } name)
            throw name.Error("one name cannot stand for several SIF files. Leave it out, or give each file its own entry.");

        List<ProblemDefinition> problems = [];
        HashSet<string> settable = new(StringComparer.OrdinalIgnoreCase);
        string? firstRefusal = null;
        foreach (var (namedAt, (paths, isCollection)) in found)
        {
            foreach (var member in paths)
            {
                try
                {
                    problems.AddRange(ReadMember(files.Open(member, namedAt, SifLimits.FileBytes), variants, settable));
                }
                catch (InputException e) when (isCollection && e.Location?.File == member)
                {
                    firstRefusal ??= e.Message;
                    notice($"Skipped {e.Message}");
                }
            }
        }
        if (problems.Count == 0)
            throw patterns.Error($"this names no unconstrained SIF problem. {firstRefusal}".TrimEnd());
        if (
            variants[0].Entry.Entries.Select(setting => setting.Key).FirstOrDefault(key => !settable.Contains(key.Text)) is
            { } unused)
            throw unused.Error($"none of these SIF files has a setting '{unused.Text}'.{Spelling.Hint(unused.Text, settable)}");
        return problems;
    }

    /// <summary>For <c>grid show</c>: the problem's size and its settable parameters, with their defaults.</summary>
    public static string Describe(InputFile file)
    {
        var text = SifText.Read(file);
        var n = SifProblem.Read(file, text, text.Name, []).FixedDimension;
        var lines = new StringBuilder($"{text.Name}: a SIF problem")
            .Append(text.Classification.Length > 0 ? $" of class {text.Classification}" : "")
            .Append($", with n = {n}")
            .Append(text.Settings.Count > 0 ? " by default.\nSettable parameters:\n" : ".\nIt has no settable parameters.\n");
        foreach (var card in text.Settings)
            lines
                .Append(
                    $"  {$"{card.F2} = {card.F4}",-22} {(card.Code == "IE" ? "integer" : "real"),-8} {card.Remark}".TrimEnd())
                .Append('\n');
        return lines.ToString();
    }

    /// <summary>One of several files takes those of the entry's settings that it has.</summary>
    private static List<SifProblem> ReadMember(InputFile file, IReadOnlyList<Sweep.Variant> variants, HashSet<string> settable)
    {
        var text = SifText.Read(file);
        settable.UnionWith(text.Settings.Select(card => card.F2));
        return
        [
            .. variants
                .Select(variant => new Sweep.Variant(
                    variant.Entry with
                    {
                        Entries = [.. variant.Entry.Entries.Where(setting => Find(text, setting.Key.Text) is not null)],
                    },
                    [.. variant.Settings.Where(label => Find(text, label[..label.LastIndexOf('=')]) is not null)]))
                .DistinctBy(variant => variant.Label(text.Name))
                .Select(variant => SifProblem.Read(file, text, variant.Label(text.Name), Settings(text, variant.Entry))),
        ];
    }

    private static Dictionary<string, double> Settings(SifText text, MapNode given)
    {
        Dictionary<string, double> settings = [];
        foreach (var (key, value) in given.Entries)
        {
            var card = Find(text, key.Text)
                ?? throw key.Error(
                    $"{text.Name} has no setting '{key.Text}'. "
                        + (
                            text.Settings.Count > 0
                                ? $"It has {string.Join(", ", text.Settings.Select(setting => $"{setting.F2} = {setting.F4}"))}."
                                : "It has none at all."));
            if (!settings.TryAdd(card.F2, card.Code == "IE" ? value.AsInteger(card.F2, -int.MaxValue) : value.AsNumber(card.F2)))
                throw key.Error($"{card.F2} is set twice. Remove one.");
        }
        return settings;
    }

    private static Card? Find(SifText text, string name) => text.Settings.Find(card => card.F2 == name)
        ?? text.Settings.Find(card => card.F2.Equals(name, StringComparison.OrdinalIgnoreCase));
}

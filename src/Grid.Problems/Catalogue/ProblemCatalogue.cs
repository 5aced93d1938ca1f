namespace Grid.Problems;

/// <summary>A built-in problem. <c>Text</c> is the YAML that runs.</summary>
internal sealed record CatalogueProblem(string Text, ProblemKind Kind, string File)
{
    public string Id => field ??= Text["- id: ".Length..Text.IndexOf('\n')];

    public IReadOnlyList<string> Aliases => Items("aliases");

    /// <summary>Its family, and then any smaller sets that it belongs to.</summary>
    public IReadOnlyList<string> Suites => Items("suites");

    public string Suite => Suites[0];

    public Provenance Provenance => new(Line("source")!, Line("provenance")!, Line("note")!);

    public string Dimensions => DimensionRule.Parse(Line("dimensions") is { } rule ? new TextNode(rule, new(File)) : null).ToString();

    public MapNode Definition => field ??= Yaml.Parse(Text, $"{File} ({Id})").OneOrMany()[0].AsMap(Id);

    // Listing and finding problems must be quick, so they read single lines and leave the YAML parser unloaded.
    private string? Line(string key) => Text.IndexOf($"\n  {key}: ", StringComparison.Ordinal) is >= 0 and var at
        ? Text[(at + key.Length + 5)..Text.IndexOf('\n', at + 1)]
        : null;

    private string[] Items(string key) => Line(key)?[1..^1].Split(", ") ?? [];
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
        return All.FirstOrDefault(problem => Key(problem.Id) == key) ?? All.FirstOrDefault(problem => problem.Aliases.Any(alias => Key(alias) == key));
    }

    private static string Key(string name) => name.ToLowerInvariant().Replace(" ", "").Replace("-", "").Replace("_", "").Replace("'", "");

    private static List<CatalogueProblem> Load(string file, ProblemKind kind)
    {
        using var reader = new StreamReader(typeof(ProblemCatalogue).Assembly.GetManifestResourceStream(file)!);
        var problems = new List<CatalogueProblem>();
        foreach (var block in reader.ReadToEnd().Split("\n- id: ")[1..])
            problems.Add(new($"- id: {block.TrimEnd()}\n", kind, file));
        return problems;
    }
}

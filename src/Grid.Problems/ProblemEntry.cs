namespace Grid.Problems;

/// <summary>Reads one item of a campaign's <c>problems</c>.</summary>
internal static class ProblemEntry
{
    private static readonly string[] Choices = ["start", "starts", "constraint"];
    private static readonly string[] Keys =
    [
        "use", "suite", "sif", "name", "f", "F", "params", "let", "dimensions", "named_starts",
        .. Choices, "source", "note", "minimum",
    ];

    /// <summary>One problem for each combination of the entry's lists.</summary>
    public static IReadOnlyList<ProblemDefinition> Read(Node entry, InputFiles files, Action<string> notice) =>
        SifEntry.TryRead(entry, files, notice)
        ?? ApplicationEntry.TryRead(entry, files)
        ?? ReadFormulas(entry as MapNode ?? new([(new("use", entry.Location), entry)], entry.Location));

    private static List<ProblemDefinition> ReadFormulas(MapNode entry)
    {
        if (entry["suite"] is { } suites)
        {
            entry.AllowOnly("a suite", ["suite", .. Choices]);
            string[] known = [.. ProblemCatalogue.All.SelectMany(problem => problem.Suites).Distinct()];
            var chosen = NotEmpty(suites).Select(suite => suite.AsChoice("suite", known)).ToList();
            return [.. ProblemCatalogue.All.Where(problem => problem.Suites.Any(chosen.Contains)).SelectMany(problem =>
                BuiltIn(problem, entry))];
        }
        if (entry["use"] is { } ids)
        {
            entry.AllowOnly("a built-in problem", ["use", "name", .. Choices]);
            if (ids.OneOrMany().Count > 1 && entry["name"] is { } name)
                throw name.Error("several problems cannot share one name. Remove it, or give each an entry of its own.");
            return [.. NotEmpty(ids).SelectMany(id => BuiltIn(Find(id), entry))];
        }

        entry.AllowOnly("a problem", Keys);
        if (entry["f"] is null)
            throw entry.Error("a problem needs 'use' (a built-in one), 'suite', 'sif', 'f' (a function) or 'F' (equations).");
        var (source, note) = (entry["source"]?.AsText("source") ?? "", entry["note"]?.AsText("note") ?? "");
        var provenance = Provenance.UserDefined with { Source = source, Note = note };
        return Expand(entry, entry.Required("name", "a new problem").AsText("name"), provenance, entry["start"] is not null);
    }

    private static CatalogueProblem Find(Node node)
    {
        var id = node.AsText("a problem's id");
        if (ProblemCatalogue.Find(id) is { } found)
            return found;
        var names = ProblemCatalogue.All.SelectMany(problem => problem.Aliases.Prepend(problem.Id)).Concat(ApplicationEntry.Ids);
        throw node.Error(id.ToLowerInvariant() is "test" or "unidentified-test"
            ? "no definition is known of the problem that the papers call Test. Leave it out."
            : $"no problem is called '{id}'.{Spelling.Hint(id, names)} 'grid list problems' shows them all.");
    }

    private static List<ProblemDefinition> BuiltIn(CatalogueProblem problem, MapNode entry) => Expand(
        entry with
        {
            Entries = [.. problem.Definition.Without([.. entry.Entries.Select(item => item.Key.Text)]).Entries,
            .. entry.Entries]
        },
        entry["name"]?.AsText("name") ?? problem.Id, problem.Provenance, entry["start"] is not null);

    private static List<ProblemDefinition> Expand(MapNode entry, string name, Provenance provenance, bool choosesStart)
    {
        if (choosesStart && entry["starts"] is { } both)
            throw both.Error("give either 'start', or 'starts' to sweep several. Remove one.");
        var swept = entry.Only("params", "constraint");
        var (variants, starts) = (Sweep.Expand(swept), Starts(entry));
        if ((long)variants.Count * starts.Count > Sweep.MaxCombinations)
            throw entry.Error($"this entry sweeps more than {Sweep.MaxCombinations} combinations. Shorten its lists.");

        var shared = entry.Without("params", "constraint", "start").Entries;
        return [.. variants.SelectMany(variant => starts.Select(start =>
            new FormulaProblem(
                entry with { Entries = [.. variant.Entry.Entries, .. shared, (new("start", entry.Location), start.Point)] })
            {
                Name = (start.Label is null ? variant : variant with { Settings = [.. variant.Settings, $"start={start.Label}"] })
                    .Label(name),
                Provenance = provenance,
            }))];
    }

    /// <summary>The starts to run, with the labels that tell them apart. A list under <c>start</c> is one pattern.</summary>
    private static List<Start> Starts(MapNode entry)
    {
        var named = entry["named_starts"]?.AsMap("named_starts");
        var starts = entry["starts"];
        if (starts is TextNode all && all.Text.Equals("all", StringComparison.OrdinalIgnoreCase))
            starts = named;
        return starts switch
        {
            null when entry["start"] is { } start => [new(null, Resolve(start))],
            null => throw entry.Error("a new problem needs 'start': a number, a pattern such as [-1.2, 1], or a formula in i."),
            MapNode { Entries: [] } => throw starts.Error("no start is given here. Give at least one."),
            MapNode map => [.. map.Entries.Select(item => new Start(item.Key.Text, Resolve(item.Value)))],
            _ => [.. NotEmpty(starts).Select((start, k) => new Start(
                start is TextNode { Text: { Length: <= 30 } text } && !text.Contains(',')
                    ? string.Concat(text.Where(c => !char.IsWhiteSpace(c)))
                    : $"#{k + 1}",
                Resolve(start)))],
        };

        Node Resolve(Node start) => (start is TextNode text ? named?[text.Text] : null) ?? start;
    }

    internal static MapNode Only(this MapNode map, params string[] keys) =>
        map with { Entries = [.. map.Entries.Where(item => keys.Contains(item.Key.Text, StringComparer.OrdinalIgnoreCase))] };

    private static IReadOnlyList<Node> NotEmpty(Node node) =>
        node.OneOrMany() is { Count: > 0 } items ? items : throw node.Error("this list is empty. Give at least one value.");

    private sealed record Start(string? Label, Node Point);
}

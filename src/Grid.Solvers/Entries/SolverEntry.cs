namespace Grid.Solvers;

/// <summary>
/// Reads one item of a campaign's <c>solvers</c>: a built-in or plugged-in method with its settings, or a new one.
/// </summary>
internal static class SolverEntry
{
    private static readonly string[] DefiningKeys = ["beta", "direction", "let", "choices", "loop", "params"];

    /// <summary>One solver for each combination of the entry's lists.</summary>
    public static IReadOnlyList<SolverChoice> Read(
        Node entry, Node? commonSearch, IReadOnlyList<(CustomSolver Solver, string ContentHash)>? plugins = null)
    {
        var map = entry as MapNode ?? new MapNode([], entry.Location).With("use", entry);
        var commonSearches = ReadCommon(commonSearch);
        var name = map["name"]?.AsText("name");
        if (map["use"] is not { } use)
            return [.. ReadNew(map, name, commonSearches)];
        if (use is ListNode { Items: [] })
            throw use.Error("the list for 'use' is empty. Name at least one method.");

        return [.. use.OneOrMany().SelectMany(id =>
        {
            var (known, forms) = Find(id, plugins ?? []);
            var shown = name is null ? known : use.OneOrMany().Count > 1 ? $"{name}-{known}" : name;
            return Sweep.Expand(map.Without("use", "name")).SelectMany(variant => Resolve(shown, forms, variant, commonSearches));
        })];
    }

    /// <summary>A campaign's search is passed over for problems of the other kind, so it must suit some of them.</summary>
    public static void RefuseUnsuitedSearch(Node? commonSearch, bool hasFunctions, bool hasEquations)
    {
        foreach (var search in ReadCommon(commonSearch).Select(SearchOf))
        {
            if (SearchEntry.Read(search).Backtracking is null ? !hasFunctions : !hasEquations)
            {
                throw search.Error(hasFunctions
                    ? "backtracking is the line search for equations, but the campaign has none. For functions, try armijo."
                    : "this line search is for functions, but the campaign has only equations. Use backtracking.");
            }
        }
    }

    private static IEnumerable<SolverChoice> ReadNew(MapNode map, string? name, IReadOnlyList<Sweep.Variant> commonSearches)
    {
        if (map["beta"] is null && map["direction"] is null)
        {
            map.Without([.. MethodForm.OptionKeys]).AllowOnly("a solver", ["use", "name", "source", .. DefiningKeys]);
            throw map.Error("a solver needs 'use' to name a built-in method, or 'beta' or 'direction' to define a new one.");
        }
        if (name is null)
            throw map.Error("a new method needs a 'name'.");
        var provenance = Provenance.UserDefined with { Source = map["source"]?.AsText("source") ?? "" };
        return Sweep
            .Expand(map.Without("name", "source"), "beta", "direction", "let", "choices", "loop")
            .SelectMany(variant =>
            {
                var options = variant.Entry.Without(DefiningKeys);
                var definition = variant.Entry.Without([.. options.Keys()]);
                return Resolve(
                    name,
                    [.. MethodForm.ForNewMethod(definition, provenance)],
                    variant with
                    {
                        Entry = options,
                    },
                    commonSearches);
            });
    }

    private static (string Id, MethodForm[] Forms) Find(
        Node node,
        IReadOnlyList<(CustomSolver Solver, string ContentHash)> plugins)
    {
        var id = node.AsText("a solver");
        var builtIn = MethodCatalogue.Find(id).ToList();
        var plugged = plugins.Where(plugin => plugin.Solver.Name.Equals(id, StringComparison.OrdinalIgnoreCase)).ToList();
        if (plugged.Count + Math.Min(builtIn.Count, 1) > 1)
            throw node.Error($"more than one method is called '{id}'. Give the plugin's solver another name.");
        if (plugged is [var (solver, hash)])
            return (solver.Name, [MethodForm.ForPlugin(solver, hash, node.Location)]);
        if (builtIn.Count > 0)
            return (
                builtIn[0].Id,
                [.. builtIn.Select(method => new MethodForm(method.Kind, method.Provenance, method.Definition))]);
        var ids = MethodCatalogue.All.Select(method => method.Id).Concat(plugins.Select(plugin => plugin.Solver.Name));
        throw node.Error($"there is no method '{id}'.{Spelling.Hint(id, ids)} 'grid list' shows them all.");
    }

    private static IEnumerable<SolverChoice> Resolve(
        string name,
        MethodForm[] forms,
        Sweep.Variant variant,
        IReadOnlyList<Sweep.Variant> commonSearches)
    {
        var options = variant.Entry["params"] is { } values
            ? variant.Entry.Without("params").With(values.AsMap("params"))
            : variant.Entry;
        options.AllowOnly(name, [.. forms.SelectMany(form => form.Keys).Prepend("name").Distinct()]);

        // A setting that belongs to one kind of problem, such as a Wolfe search, narrows the solver to that kind.
        var own = options["line_search"] is { } node ? SearchEntry.AsMap(node) : null;
        var suited = Array.FindAll(forms, form =>
            options.Keys().All(key => form.Keys.Contains(key, StringComparer.OrdinalIgnoreCase))
            && (own is null || form.Takes(own)));
        if (suited.Length == 0)
            throw Mismatch(name, forms, options, own);

        var shared = own is null ? commonSearches.Where(search => suited.Any(form => form.Takes(SearchOf(search)))).ToList() : [];
        if (shared.Count == 0)
            return [new SolverChoice(variant.Label(name), [.. suited.Select(form => form.Resolve(options, own))])];
        return shared.Select(search => new SolverChoice(
            (shared.Count == 1 ? variant : variant with { Settings = [.. variant.Settings, .. search.Settings] }).Label(name),
            [.. suited.Select(form => form.Resolve(options, form.Takes(SearchOf(search)) ? SearchOf(search) : null))]));
    }

    private static InputException Mismatch(string name, MethodForm[] forms, MapNode options, MapNode? search)
    {
        if (search is null || forms.Any(form => form.Takes(search)))
            return options.Error(
                $"these settings of {name} belong to different kinds of problem. "
                    + "Write one entry for functions and one for equations.");
        if (search["use"] is null)
            forms[0].Resolve(options, search);
        return search.Error(forms[0].Kind == ProblemKind.Equations
            ? $"{name} solves equations, so its line search must be backtracking."
            : $"{name} minimises functions, but backtracking is the line search for equations. Try armijo.");
    }

    private static IReadOnlyList<Sweep.Variant> ReadCommon(Node? search)
    {
        var variants = search is null ? [] : Sweep.Expand(new MapNode([], search.Location).With("line_search", search));
        // It is checked even where no solver takes it, so that a slip is never passed over.
        foreach (var variant in variants)
            SearchEntry.Read(SearchOf(variant));
        return variants;
    }

    private static MapNode SearchOf(Sweep.Variant variant) => SearchEntry.AsMap(variant.Entry["line_search"]!);
}

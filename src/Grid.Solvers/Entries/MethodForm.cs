namespace Grid.Solvers;

/// <summary>A method's definition for one kind of problem, before an entry's options are laid over it.</summary>
internal sealed class MethodForm(
    ProblemKind kind,
    Provenance provenance,
    MapNode definition,
    (CustomSolver Solver, string Hash)? plugin = null)
{
    private static readonly Dictionary<string, string[]> OptionsByLoop = new()
    {
        ["descent"] = ["line_search", "safeguard", "restart"],
        ["lbfgs"] = ["memory", "line_search", "safeguard", "restart"],
        ["projection"] = ["line_search"],
        ["df-sane"] = ["memory"],
        ["sgd"] = ["batch", "step", "decay"],
        ["svrg"] = ["batch", "step", "decay", "inner"],
        ["plugin"] = [],
    };

    private readonly string loop = plugin is not null ? "plugin"
        : definition["loop"]?.AsText("loop").ToLowerInvariant() ?? (kind == ProblemKind.Equations ? "projection" : "descent");

    public static IEnumerable<string> OptionKeys => OptionsByLoop.Values.SelectMany(keys => keys);

    public ProblemKind Kind => kind;

    /// <summary>What an entry may set: the method's parameters and choices, and its loop's options.</summary>
    public IEnumerable<string> Keys =>
        [
            .. (definition["params"]?.AsMap("params")).Keys(),
            .. (definition["choices"]?.AsMap("choices")).Keys(),
            .. OptionsByLoop[loop],
        ];

    private MapNode OwnSearch =>
        definition["line_search"] is { } own ? SearchEntry.AsMap(own) : SearchEntry.Standard(kind, definition.Location);

    /// <summary>Without a <c>loop</c>, a new direction serves for functions and for equations, unless it needs F(z).</summary>
    public static IEnumerable<MethodForm> ForNewMethod(MapNode definition, Provenance provenance)
    {
        ProblemKind[] kinds = definition["loop"]?.AsChoice("loop", "descent", "projection", "sgd", "svrg") switch
        {
            "descent" => [ProblemKind.Minimisation],
            "projection" => [ProblemKind.Equations],
            "sgd" or "svrg" => [ProblemKind.FiniteSum],
            _ when Direction.NeedsEquations(definition) => [ProblemKind.Equations],
            _ => [ProblemKind.Minimisation, ProblemKind.Equations],
        };
        return kinds.Select(kind => new MethodForm(kind, provenance, definition));
    }

    public static MethodForm ForPlugin(CustomSolver solver, string hash, Location at)
    {
        var defaults = solver.Parameters.OrderBy(pair => pair.Key, StringComparer.Ordinal)
            .Select(pair => (new TextNode(pair.Key, at), (Node)new TextNode($"{pair.Value}", at)));
        return new(
            solver.SolvesEquations ? ProblemKind.Equations : ProblemKind.Minimisation,
            Provenance.UserDefined with { Source = solver.Source },
            new MapNode([], at).With("params", new MapNode([.. defaults], at)),
            (solver, hash));
    }

    public bool Takes(MapNode search) =>
        OptionsByLoop[loop].Contains("line_search") && SearchEntry.Suits(search, OwnSearch, kind);

    public SolverDefinition Resolve(MapNode options, MapNode? chosenSearch)
    {
        var parameters = Parameter.Read(definition, options);
        var direction = loop is "lbfgs" or "df-sane" or "plugin" ? null : Direction.Read(definition, options, parameters, kind);
        var search = OptionsByLoop[loop].Contains("line_search") ? SearchEntry.Read(OwnSearch, chosenSearch) : null;
        var settings = new SettingsReader(definition.With(options.Without([.. parameters.Select(parameter => parameter.Name)])));
        settings.Note("loop", loop);
        if (search is not null)
            settings.Note("line_search", search.Text);
        var method = Build(settings, direction, search, parameters);

        string[] values = parameters.Count == 0 ? [] : [$"params: {{{string.Join(", ", parameters)}}}"];
        var code = plugin is var (solver, hash)
            ? $"{solver.GetType().FullName} {hash} {string.Join(", ", parameters)}"
            : direction?.Identity;
        return new SolverDefinition(method)
        {
            Kind = kind,
            Identity = string.Join('\n', [code, .. settings.Resolved]),
            Description = string.Join('\n', [.. values, .. direction?.Lines ?? [], .. settings.Resolved]),
            Provenance = provenance,
            LineSearch = search?.Summary ?? "",
        };
    }

    private Method Build(SettingsReader settings, Direction? direction, SearchEntry? search, IReadOnlyList<Parameter> parameters)
    {
        switch (loop)
        {
            case "descent":
                return Descent(run => new FormulaRule(direction!.Begin(run.Dimension)), ruleVectors: 0);
            case "lbfgs":
                var memory = settings.Integer("memory", 11, 1, 1000);
                return Descent(run => new Lbfgs(memory, run.Workspace), Lbfgs.VectorCount(memory));
            case "projection":
                return new ProjectionMethod(direction!, search!.Backtracking!);
            case "df-sane":
                return new DfSane(settings.Integer("memory", 10, 1, 1000));
            case "sgd":
                return Stochastic(step: 0.1, decay: 1000, inner: 0);
            case "svrg":
                return Stochastic(step: 0.04, decay: 0, settings.Integer("inner", 30, 1, int.MaxValue));
            default:
                return new PluginMethod(
                    plugin!.Value.Solver,
                    parameters.ToDictionary(parameter => parameter.Name, parameter => parameter.Value));
        }

        DescentMethod Descent(Func<Run, DirectionRule> rule, int ruleVectors) =>
            new(
                rule,
                ruleVectors,
                search!.Create!,
                settings.Note("restart", Restarts.Read(settings["restart"])),
                settings.Switch("safeguard", true));

        StochasticMethod Stochastic(double step, double decay, int inner) =>
            new(
                direction!,
                settings.Integer("batch", 64, 1, 1_000_000),
                settings.Positive("step", step),
                settings.NonNegative("decay", decay),
                inner);
    }
}

/// <summary>One of a method's <c>params</c>, with the value that an entry gives it or else its default.</summary>
internal sealed record Parameter(string Name, double Value, Location Location)
{
    public static List<Parameter> Read(MapNode definition, MapNode options) =>
    [
        .. (definition["params"]?.AsMap("params").Entries ?? []).Select(entry =>
            new Parameter(entry.Key.Text, (options[entry.Key.Text] ?? entry.Value).AsNumber(entry.Key.Text), entry.Key.Location)),
    ];

    public override string ToString() => $"{Name}: {Value}";
}

namespace Grid.Solvers;

/// <summary>A <c>line_search</c> with its defaults filled in. It holds a search for functions or one for equations.</summary>
internal sealed record SearchEntry(string Text, string Summary, Func<LineSearch>? Create, Backtracking? Backtracking)
{
    private const string ForEquations = "backtracking";

    private static readonly Dictionary<string, string[]> KeysBySearch = new()
    {
        ["strong-wolfe"] = ["delta", "sigma", "first_trial", "rounding_guard"],
        ["weak-wolfe"] = ["delta", "sigma", "first_trial", "rounding_guard"],
        ["approximate-wolfe"] = ["delta", "sigma", "epsilon"],
        ["armijo"] = ["delta", "rho", "first_trial", "rounding_guard"],
        ["nonmonotone-armijo"] = ["delta", "rho", "memory", "first_trial", "rounding_guard"],
        ["exact"] = ["tol", "first_trial", "rounding_guard"],
        [ForEquations] = ["rho", "sigma", "weight", "relaxation", "first_trial"],
    };

    /// <summary>A bare name stands for <c>{use: name}</c>.</summary>
    public static MapNode AsMap(Node node) => node as MapNode ?? new MapNode([], node.Location).With("use", node);

    public static MapNode Standard(ProblemKind kind, Location at) =>
        AsMap(new TextNode(kind == ProblemKind.Equations ? ForEquations : "strong-wolfe", at));

    /// <summary>
    /// Whether a search suits a kind of problem. Without <c>use</c>, its keys must be those of the method's own search.
    /// </summary>
    public static bool Suits(MapNode search, MapNode own, ProblemKind kind) => search["use"] is null
        ? search.Keys().All(key => KeysBySearch[NameOf(own)].Contains(key, StringComparer.OrdinalIgnoreCase))
        : NameOf(search) == ForEquations == (kind == ProblemKind.Equations);

    /// <summary>Reads the search that replaces a method's own one or, if it has no <c>use</c>, adjusts it.</summary>
    public static SearchEntry Read(MapNode own, MapNode? chosen)
    {
        if (chosen?["use"] is null)
            return Read(chosen is null ? own : own.With(chosen));
        // A direction that carries its own length needs its unit trial step under any search.
        var keepsFirstTrial = chosen["first_trial"] is null && KeysBySearch[NameOf(chosen)].Contains("first_trial");
        return Read(keepsFirstTrial && own["first_trial"] is { } rule ? chosen.With("first_trial", rule) : chosen);
    }

    public static SearchEntry Read(MapNode map)
    {
        var name = NameOf(map);
        map.AllowOnly($"the line search {name}", ["use", .. KeysBySearch[name]]);
        var settings = new SettingsReader(map);
        var (create, backtracking) =
            name == ForEquations ? (null, ReadBacktracking(settings)) : (ReadSearch(name, settings, map), (Backtracking?)null);
        var telling = settings.Resolved.Except(["first_trial: slope", "first_trial: 1", "rounding_guard: true"]);
        return new(
            $"{{use: {name}, {string.Join(", ", settings.Resolved)}}}",
            $"{name} ({string.Join(", ", telling).Replace(": ", " ")})",
            create,
            backtracking);
    }

    private static string NameOf(MapNode search) =>
        search.Required("use", "line_search").AsChoice("line_search", KeysBySearch.Keys);

    private static Backtracking ReadBacktracking(SettingsReader settings) => new(
        settings.Choice("weight", TrialWeight.Norm),
        settings.Between("rho", 0.5, 0, 1),
        settings.Positive("sigma", 1e-4),
        settings.Between("relaxation", 1, 0, 2),
        settings.Positive("first_trial", 1));

    private static Func<LineSearch> ReadSearch(string name, SettingsReader settings, MapNode map)
    {
        if (name == "approximate-wolfe")
        {
            var (delta, sigma) = ReadWolfe(settings, map, name, standardDelta: 0.1, deltaBelow: 0.5, standardSigma: 0.9);
            var epsilon = settings.NonNegative("epsilon", 1e-6);
            return () => new ApproximateWolfe(delta, sigma, epsilon);
        }

        Func<FirstTrialRule, bool, LineSearch> create;
        var isArmijo = name is "armijo" or "nonmonotone-armijo";
        if (isArmijo)
        {
            var (delta, rho) = (settings.Between("delta", 1e-4, 0, 1), settings.Between("rho", 0.5, 0, 1));
            var memory = name == "armijo" ? 1 : settings.Integer("memory", 10, 1, 1000);
            create = (rule, guard) => new Armijo(delta, rho, memory, rule, guard);
        }
        else if (name == "exact")
        {
            var tolerance = settings.Between("tol", 1e-10, 0, 1);
            create = (rule, guard) => new ExactSearch(tolerance, rule, guard);
        }
        else
        {
            var (delta, sigma) = ReadWolfe(settings, map, name, standardDelta: 1e-4, deltaBelow: 1, standardSigma: 0.1);
            create = (rule, guard) =>
                name == "strong-wolfe" ? new StrongWolfe(delta, sigma, rule, guard) : new WeakWolfe(delta, sigma, rule, guard);
        }
        var firstTrial = settings.Choice("first_trial", isArmijo ? FirstTrialRule.Unit : FirstTrialRule.Slope);
        var roundingGuard = settings.Switch("rounding_guard", true);
        return () => create(firstTrial, roundingGuard);
    }

    private static (double Delta, double Sigma) ReadWolfe(
        SettingsReader settings, MapNode map, string name, double standardDelta, double deltaBelow, double standardSigma)
    {
        var (delta, sigma) = (
            settings.Between("delta", standardDelta, 0, deltaBelow),
            settings.Between("sigma", standardSigma, 0, 1));
        if (delta < sigma)
            return (delta, sigma);
        // A method's own search is valid, so the fault lies in the key that was written last.
        var (_, written) = map.Entries.Last(entry => entry.Key.Text.ToLowerInvariant() is "delta" or "sigma");
        throw written.Error(
            $"{name} needs delta < sigma, but got delta = {delta} and sigma = {sigma}. Lower delta or raise sigma.");
    }
}

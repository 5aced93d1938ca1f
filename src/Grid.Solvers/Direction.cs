using Grid.Formulas;

namespace Grid.Solvers;

/// <summary>A direction formula together with the values of its parameters.</summary>
internal sealed class Direction
{
    private static readonly string[] LoopScalars = ["alpha", "k", "n"];
    private static readonly Dictionary<string, string> EquationAliases = new() { ["F"] = "g", ["Fp"] = "gp", ["Fz"] = "gz" };

    private readonly DirectionFormula formula;
    private readonly double[] values;

    private Direction(DirectionFormula formula, IReadOnlyList<Parameter> parameters, IReadOnlyList<string> lines)
    {
        (this.formula, values, Lines) = (formula, [.. parameters.Select(parameter => parameter.Value)], lines);
        UsesMove = formula.Uses("s");
        Identity = $"{formula.Identity}\n{string.Join(", ", values)}";
    }

    public string Identity { get; }

    /// <summary>The formulas as a campaign file would hold them.</summary>
    public IReadOnlyList<string> Lines { get; }

    /// <summary>Whether an update needs s as a vector of its own.</summary>
    public bool UsesMove { get; }

    public static bool NeedsEquations(MapNode definition) =>
        Read(definition, new MapNode([], definition.Location), Parameter.Read(definition, definition), ProblemKind.Equations)
            .formula.Uses("gz");

    /// <summary>
    /// Each of a definition's <c>choices</c> becomes a named sub-expression: the one that the options pick, or the first.
    /// </summary>
    public static Direction Read(MapNode definition, MapNode options, IReadOnlyList<Parameter> parameters, ProblemKind kind)
    {
        if (definition["beta"] is not null && definition["direction"] is { } second)
            throw second.Error("a method has either 'beta' or 'direction', not both. Remove one.");
        var key = definition["beta"] is null ? "direction" : "beta";
        var text = definition[key]!.AsText(key);

        var let = definition["let"]?.AsMap("let") ?? new MapNode([], definition.Location);
        foreach (var (name, node) in definition["choices"]?.AsMap("choices").Entries ?? [])
        {
            if (node.AsMap(name.Text) is not { Entries: [var first, ..] } alternatives)
                throw node.Error($"'{name.Text}' needs at least one formula to choose from.");
            let = let.With(
                name.Text,
                options[name.Text] is { } picked
                    ? alternatives[picked.AsChoice(name.Text, [.. alternatives.Keys()])]!
                    : first.Value);
        }

        var formula = DirectionFormula.Parse(
            (TextNode)definition[key]!,
            isBeta: key == "beta",
            let,
            [.. LoopScalars, .. parameters.Select(parameter => parameter.Name)],
            kind == ProblemKind.Equations ? ["g", "gp", "d", "gz", "s"] : ["g", "gp", "d"],
            EquationAliases);
        string[] heading = let.Entries.Count == 0 ? [] : ["let:"];
        return new(
            formula,
            parameters,
            [
                .. heading,
                .. let.Entries.Select(entry => $"  {entry.Key.Text}: {OneLine(entry.Value.AsText(entry.Key.Text))}"),
                $"{key}: {OneLine(text)}",
            ]);

        static string OneLine(string formula) => formula.ReplaceLineEndings(" ");
    }

    public Updater Begin(int n) => new(formula.Compile(), [0, 0, n, .. values]);

    /// <summary>Applies the formula during one run.</summary>
    internal readonly struct Updater(DirectionKernel kernel, double[] scalars)
    {
        /// <summary>Overwrites d with the next direction, and returns g'd and d'd.</summary>
        [MethodImpl(Lanes.Hot)]
        public (double Slope, double SquaredNorm) Update(
            double step, int iteration, ReadOnlySpan<double> g, ReadOnlySpan<double> gp, Span<double> d,
            ReadOnlySpan<double> gz = default, ReadOnlySpan<double> s = default)
        {
            (scalars[0], scalars[1]) = (step, iteration);
            return kernel.Update(scalars, g, gp, d, gz, s);
        }
    }
}

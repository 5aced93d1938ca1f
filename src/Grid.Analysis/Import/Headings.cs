namespace Grid.Analysis;

/// <summary>What a column of a result file says.</summary>
internal enum Role { Problem, Solver, N, Seed, Status, Cost, Index }

/// <summary>The headings that people give to the columns of result files.</summary>
internal static class Headings
{
    // Earlier words win where a table has several.
    private static readonly Dictionary<Role, string[]> Spellings = new()
    {
        [Role.Problem] = Split(
            "problem problems problemname testproblem instance function functions testfunction prob pname name"),
        [Role.Solver] = Split("solver solvername method algorithm algname algo alg"),
        [Role.N] = Split("n dim dimension dimensions nvar nvars size"),
        [Role.Seed] = Split("seed start x0 initialpoint startingpoint run trial repeat rep"),
        [Role.Status] = Split("status exit exitflag exitstatus exitcode flag success solved converged termination"),
        [Role.Cost] = Split("cost"),
        [Role.Index] = Split("id no nr index number row"),
    };

    private static readonly string[] Objectives = Split("f fval fx fun obj objective");
    private static readonly string[] Residuals = Split("residual norm gnorm normg normf gradnorm dualfeas");
    private static readonly string[] Units = ["", "-", "s", "ms", "sec", "seconds", "count", "unit", "units"];

    /// <summary>The column with this role, or -1.</summary>
    public static int Find(string[] header, Role role)
    {
        var words = Array.ConvertAll(header, Metric.Simplify);
        return Spellings[role].Select(word => Array.IndexOf(words, word)).FirstOrDefault(column => column >= 0, -1);
    }

    public static bool Is(string heading, Role role) => Spellings[role].Contains(Metric.Simplify(heading));

    /// <summary>The result table's column for a heading, such as cpu_s for "Time (s)". Null for any other heading.</summary>
    public static string? Figure(string heading) => Metric.Simplify(heading) switch
    {
        var word when Objectives.Contains(word) => "f",
        var word when Residuals.Contains(word) => "residual",
        _ => Metric.Find(heading) is { } metric && metric != Metric.WeightedEvaluations ? metric.Name : null,
    };

    public static bool IsCost(string? column) => column is not (null or "f" or "residual");

    /// <summary>Whether a heading names what is measured or who measured it, as those of a wide matrix do not.</summary>
    public static bool NamesContent(string heading) =>
        IsCost(Figure(heading)) || Is(heading, Role.Status) || Is(heading, Role.Solver) || Is(heading, Role.Cost);

    /// <summary>Whether a row under the header only gives the columns' units.</summary>
    public static bool AreUnits(Row row) =>
        row.Cells.All(cell => cell is ['(' or '[', .., ')' or ']'] || Units.Contains(cell.ToLowerInvariant()));

    private static string[] Split(string words) => words.Split(' ');
}

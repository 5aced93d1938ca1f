using Grid.Analysis;

namespace Grid.Campaigns;

/// <summary>A paper's printed results, which the report sets beside ours. Its headings may be any that imports know.</summary>
internal static class PublishedTable
{
    private const long MaxBytes = 16 << 20;

    private static readonly string[] Blanks = ["", "-", "–", "f", "fail", "failed", "nan", "n/a", "na"];

    /// <summary>The checked text of the file that the <c>published</c> key names.</summary>
    public static string Load(Node path, InputFiles files, List<SolverLayout> solvers, List<string> notices)
    {
        var file = files.Open(path.AsText("published"), path.Location, MaxBytes);
        var text = TextFile.Decode(file.Read());
        var rows = Parse(text, file.Path, notices.Add);
        if (rows.Count == 0)
            throw path.Error($"{file.Path} has no rows.");
        if (
            rows.Select(row => row.Solver)
                .Except(solvers.Select(solver => solver.Name), StringComparer.OrdinalIgnoreCase)
                .ToList()
            is [_, ..] unknown)
            notices.Add(
                $"{file.Path}: the campaign has no solver {Words.List(unknown.Select(Sheet.Quote))}, "
                    + "so those rows are not compared.");
        return text;
    }

    public static List<PublishedRow> Parse(string text, string file, Action<string>? notice = null)
    {
        var sheet = DelimitedText.Read(text, file);
        if (
            sheet.Rows.Where(row => !row.IsComment).SkipWhile(title => title.Filled == 1).ToList()
            is not [var header, .. var rows])
            return [];
        var (solver, problem, n) = (Named(Role.Solver), Named(Role.Problem), Named(Role.N));
        var (iterations, evaluations) = (
            Figure("iterations"),
            Figure("trial_evals") is >= 0 and var trials ? trials : Figure("f_evals"));
        var (residual, seconds) = (Figure("residual"), Figure("cpu_s"));
        if (iterations < 0)
            throw Missing("iterations");
        int[] used = [solver, problem, n, iterations, evaluations, residual, seconds];
        if (header.Cells.Where((title, column) => title.Length > 0 && !used.Contains(column)).ToList() is [_, ..] unused)
            notice?.Invoke($"{file}: not compared: {Words.List(unused.Select(Sheet.Quote))}.");
        return rows.ConvertAll(row =>
        {
            if (row.Cells.Length < header.Width || row.Width > header.Width)
                throw sheet.Error(row, $"this row has {row.Cells.Length} fields, but the header has {header.Width}.");
            return new PublishedRow(
                Field(solver).AsText("solver"), Field(problem).AsText("problem"), Field(n).AsInteger("n", 1),
                Given(iterations)?.AsInteger("iterations", 0), Given(evaluations)?.AsInteger("evaluations", 0),
                Given(residual)?.AsNumber("residual"), Given(seconds)?.AsNumber("cpu_s"));

            TextNode Field(int column) => new(row[column], new(file, row.Line));
            TextNode? Given(int column) => Blanks.Contains(row[column], StringComparer.OrdinalIgnoreCase) ? null : Field(column);
        });

        int Named(Role role) =>
            Headings.Find(header.Cells, role) is >= 0 and var column ? column : throw Missing($"{role}".ToLowerInvariant());
        int Figure(string name) => Array.FindIndex(header.Cells, title => Headings.Figure(title) == name);
        InputException Missing(string name) =>
            sheet.Error(
                header,
                $"the column '{name}' is missing. "
                    + "The columns are solver, problem, n, iterations, evaluations, residual and cpu_s.");
    }
}

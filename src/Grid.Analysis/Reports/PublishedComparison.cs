namespace Grid.Analysis;

internal enum Agreement { Equal, Close, Different, NotRun }

/// <summary>
/// A published row, and our cell for it if there is one. Our iterations are null for a failure, as the paper's are.
/// </summary>
internal sealed record GradedRow(SolverInfo Solver, PublishedRow Paper, PublishedRow? Ours)
{
    /// <summary>Close means within 10%, or within two iterations and the evaluations that two iterations take.</summary>
    public Agreement Agreement =>
        (Paper, Ours) switch
        {
            (_, null) => Agreement.NotRun,
            ({ Iterations: null }, { Iterations: null }) => Agreement.Equal,
            ({ Iterations: { } theirs }, { Iterations: { } ours }) => (Agreement)
                Math.Max(
                    (int)Grade(theirs, ours, slack: 2),
                    Paper.Evaluations is { } calls
                        ? (int)Grade(calls, Ours.Evaluations ?? 0, slack: 2.0 * calls / Math.Max(1, theirs))
                        : 0),
            _ => Agreement.Different,
        };

    private static Agreement Grade(long theirs, long ours, double slack) =>
        ours == theirs ? Agreement.Equal
        : Math.Abs(ours - theirs) <= Math.Max(slack, theirs / 10.0) ? Agreement.Close
        : Agreement.Different;
}

/// <summary>
/// Sets a paper's rows beside ours. Each is compared with the lowest seed, which is normally the standard start.
/// </summary>
internal sealed class PublishedComparison
{
    private static readonly string[] Grades = ["equal", "close", "different", "not run"];

    public PublishedComparison(ResultTable table, IReadOnlyList<PublishedRow> published, int[] solvers, int[] instances)
    {
        var solversByName = solvers.ToLookup(s => table.Solvers[s].Name, StringComparer.OrdinalIgnoreCase);
        var instancesByName = instances.ToLookup(i => (ProblemNames.Fold(table.Instances[i].Problem), table.Instances[i].N));
        Rows =
        [
            .. published.SelectMany(paper =>
                solversByName[paper.Solver]
                    .Take(1)
                    .Select(s => new GradedRow(
                        table.Solvers[s],
                        paper,
                        instancesByName[(ProblemNames.Fold(paper.Problem), paper.N)]
                            .OrderBy(i => table.Instances[i].Seed)
                            .Select(i => Ours(paper, s, i))
                            .FirstOrDefault()))),
        ];

        PublishedRow? Ours(PublishedRow paper, int s, int i) => table.StatusOf(s, i) is not { } status ? null : paper with
        {
            Iterations = status == Status.Converged ? (long)table.Value(s, i, Metric.Iterations) : null,
            Evaluations = (long)table.Value(s, i, Metric.TrialEvaluations),
            Norm = table.Value(s, i, "residual"),
            CpuSeconds = table.Value(s, i, Metric.CpuSeconds),
        };
    }

    public IReadOnlyList<GradedRow> Rows { get; }

    public IReadOnlyList<Exhibit> Exhibits =>
        [new TableExhibit("published-totals", _ => Totals()), new TableExhibit("published", _ => RowByRow())];

    public Table Totals()
    {
        return new(
            "Agreement with the published rows. Close means within 10% or 2 iterations, and two failures are equal. "
                + "CPU seconds are summed over the rows that the paper timed and we ran, on different machines.",
            [
                Heading.Solver,
                new("rows", "rows"),
                .. Grades.Select(grade => new Heading(grade, grade.Replace(' ', '_'))),
                new("paper's CPU", "paper_cpu_s"),
                new("our CPU", "cpu_s"),
            ],
            [
                .. Rows.GroupBy(row => row.Solver).Select(rows => Total(Entry.Of(rows.Key), [.. rows])),
                Total(new("all", "all,"), Rows),
            ]);

        static Entry[] Total(Entry name, IReadOnlyList<GradedRow> rows)
        {
            var timed = rows.Where(row => row is { Paper.CpuSeconds: not null, Ours: not null }).ToList();
            return
            [
                name,
                Entry.Of(rows.Count),
                .. Enum.GetValues<Agreement>().Select(grade => Entry.Of(rows.Count(row => row.Agreement == grade))),
                Seconds(row => row.Paper),
                Seconds(row => row.Ours!),
            ];

            Entry Seconds(Func<GradedRow, PublishedRow> side) =>
                Entry.Seconds(timed.Count == 0 ? null : timed.Sum(row => side(row).CpuSeconds));
        }
    }

    private Table RowByRow()
    {
        return new(
            "The published rows beside ours. F marks a failure.",
            [
                Heading.Problem,
                Heading.N,
                Heading.Solver,
                .. Headings("paper", "paper_"),
                .. Headings("Grid", ""),
                new("agreement", "agreement", IsText: true),
            ],
            [
                .. Rows.Select(
                    Entry[] (row) =>
                        [
                            Entry.Of(row.Paper.Problem),
                            Entry.Of(row.Paper.N),
                            Entry.Of(row.Solver),
                            .. Entries(row.Paper),
                            .. Entries(row.Ours),
                            Entry.Of(Grades[(int)row.Agreement]),
                        ]),
            ]);

        static Heading[] Headings(string group, string prefix) =>
        [
            new("NI", $"{prefix}iterations", Group: group), new("NF", $"{prefix}evaluations", Group: group),
            new("CPU", $"{prefix}cpu_s", Group: group), new("norm", $"{prefix}residual", Group: group),
        ];

        static Entry[] Entries(PublishedRow? row) =>
            [
                row is { Iterations: null } ? Entry.Of("F") : Entry.Of(row?.Iterations),
                Entry.Of(row?.Evaluations),
                Entry.Seconds(row?.CpuSeconds),
                Entry.Norm(row?.Norm),
            ];
    }
}

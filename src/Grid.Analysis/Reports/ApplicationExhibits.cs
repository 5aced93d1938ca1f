using CsvHelper;

namespace Grid.Analysis;

/// <summary>What people want to see of applications: their figures of merit, pictures, spikes, weights and loss curves.</summary>
internal sealed class ApplicationExhibits
{
    private const int MaxInstances = 12, MaxSolvers = 6;

    private readonly Study study;
    private readonly Plots plots;
    private readonly Func<RowDigest> digest;

    public ApplicationExhibits(Study study, int[] solvers, int[] instances, Plots plots, Func<RowDigest> digest)
    {
        (this.study, this.plots, this.digest) = (study, plots, digest);
        var (table, columns) = (study.Table, study.Table.ExtraColumns.ToList());
        List<int> applications = columns.Count == 0 ? [] : [.. instances.Where(i => columns.Any(column => Has(i, column)))];
        AllAreClassifiers = applications.Count == instances.Length && applications.All(i => Has(i, "baseline"));
        Shown = [.. applications.DistinctBy(i => table.Instances[i] with { Seed = 0 }).Take(MaxInstances)];
        Summary =
            applications.Count == 0
                ? null
                : new TableExhibit("applications", most => CellTables.Applications(table, solvers, applications, most));

        bool Has(int i, string column) => solvers.Any(s => !double.IsNaN(table.Value(s, i, column)));
    }

    /// <summary>Null if the study has no applications.</summary>
    public Exhibit? Summary { get; }

    /// <summary>The instances whose outputs are shown: the first seed of the first few problems.</summary>
    public IReadOnlyList<int> Shown { get; }

    public bool AllAreClassifiers { get; }

    public IEnumerable<Exhibit> All => Summary is null ? [] : Details().SelectMany(detail => detail.Exhibits).Prepend(Summary);

    public IEnumerable<(Instance Instance, List<Picture> Pictures, List<Exhibit> Exhibits)> Details()
    {
        foreach (var (index, i) in Shown.Index())
        {
            var (instance, runs) = (study.Table.Instances[i], digest().Runs(i));
            var name = $"{index + 1}-{Exhibit.Slug(instance.Problem)}";
            List<Output> outputs =
            [
                .. runs.Take(MaxSolvers)
                    .SelectMany(run => study.Outputs(run.Row).Select(file => new Output(run.Solver, run.Row, file))),
            ];
            yield return (instance, [.. Pictures(outputs)],
                [.. Spikes(name, instance, outputs), .. Weights(name, instance, outputs), .. Losses(name, instance, runs)]);
        }
    }

    private static IEnumerable<Picture> Pictures(List<Output> outputs)
    {
        foreach (var name in (string[])["original", "corrupted"])
        {
            if (outputs.Find(output => output.File.Name == $"{name}.png") is { } shared)
                yield return new(name, shared.File.Content);
        }
        foreach (var (solver, row, file) in outputs.Where(output => output.File.Name == "restored.png"))
        {
            var psnr = row.Result.Metrics?.GetValueOrDefault("psnr", double.NaN) ?? double.NaN;
            yield return new(
                $"restored by {solver.Label}" + (double.IsFinite(psnr) ? $", PSNR {psnr:0.00} dB" : ""),
                file.Content);
        }
    }

    private IEnumerable<Exhibit> Spikes(string name, Instance instance, List<Output> outputs) => outputs
        .Where(output => output.File.Name == "signal.csv")
        .Select((output, index) => new FigureExhibit($"signal-{name}-{index + 1}-{Exhibit.Slug(output.Solver.Name)}", () =>
        {
            var rows = Read(output.File, columns: 3);
            return plots.Spikes($"Recovered signal: {instance}", output.Solver, Points(1), Points(2));

            List<Point> Points(int column) => [.. rows.Select(row => new Point(Number(row[0]), Number(row[column])))];
        }));

    private static IEnumerable<Exhibit> Weights(string name, Instance instance, List<Output> outputs)
    {
        var portfolios = outputs.FindAll(output => output.File.Name == "weights.csv");
        if (portfolios.Count == 0)
            yield break;
        yield return new TableExhibit($"weights-{name}", most =>
        {
            var weights = portfolios.ConvertAll(portfolio => Read(portfolio.File, columns: 2));
            return new(
                $"Weights: {instance}.",
                [
                    new("asset", "name", IsText: true),
                    .. portfolios.Select(portfolio => new Heading(portfolio.Solver.Label, Csv.Text(portfolio.Solver.Name))),
                ],
                [
                    .. weights[0]
                        .Take(most)
                        .Select(
                            (asset, row) =>
                                weights
                                    .Select(column => Entry.Of(Number(column[row][1]), "0.0000"))
                                    .Prepend(Entry.Of(Csv.Unguard(asset[0])))
                                    .ToArray()),
                ]);
        });
    }

    private IEnumerable<Exhibit> Losses(string name, Instance instance, IList<(SolverInfo Solver, ResultRow Row)> runs)
    {
        if (!runs.Any(run => run.Row.Result.Metrics?.ContainsKey("baseline") ?? false))
            yield break;
        yield return Loss("steps", point => point.Iteration);
        yield return Loss("samples", point => point.Evaluations);

        FigureExhibit Loss(string axis, Func<HistoryPoint, double> x) => new($"loss-{name}-{axis}", () =>
            plots.Lines($"Loss against {axis}: {instance}", axis, "loss", Scale.Linear,
                runs.Select(run => (run.Solver, run.Row.Result.History.Select(point => new Point(x(point), point.F))))));
    }

    private static List<string[]> Read(CellOutput file, int columns)
    {
        using var reader = CsvReader.Create(file.Content, new() { Separator = ',' });
        var rows = new List<string[]>();
        while (reader.Read())
            rows.Add(reader.Current.ToArray());
        return [.. rows.Where(row => row.Length >= columns)];
    }

    private static double Number(string text) => double.TryParse(text, out var value) ? value : double.NaN;

    private sealed record Output(SolverInfo Solver, ResultRow Row, CellOutput File);
}

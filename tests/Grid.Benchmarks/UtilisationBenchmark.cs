using Grid.Storage;

namespace Grid.Benchmarks;

/// <summary>The share of all cores' time that goes into solving, from the command's start to its end.</summary>
internal sealed class UtilisationBenchmark : Benchmark
{
    public override string Name => "utilisation";

    public override void Run()
    {
        // The iteration limit ends every cell, so its cost grows with n alone.
        var campaign = $$"""
            solvers: [sd, idy]
            problems: [power]
            n: [300, 1000, 3000, 10000, 30000, 100000]
            seeds: 1..{{10 * Environment.ProcessorCount}}
            stop: {tol: 0, max_iterations: 4000}
            """;
        var (run, seconds) = TimedRun.InNewFolder(folder => (TimedRun.Of(folder, campaign), CellSeconds(folder)));
        Detail($"{seconds.Count} cells of {seconds.Min() * 1000:0.0} ms to {seconds.Max():0.00} s, in {run.Seconds:0.0} s");
        AtLeast("share of the cores' time spent solving", seconds.Sum() / (Environment.ProcessorCount * run.Seconds), 0.9);
    }

    private static List<double> CellSeconds(string folder)
    {
        using var store = Store.Open(Path.Combine(folder, "grid.db"), create: false);
        return
        [
            .. store
                .Results.Read(store.Campaigns.LayoutOf(store.Campaigns.Get(TimedRun.Name)), Storage.Detail.Outcome)
                .Select(row => row.Result.CpuSeconds),
        ];
    }
}

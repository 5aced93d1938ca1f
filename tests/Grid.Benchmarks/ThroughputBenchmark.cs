namespace Grid.Benchmarks;

/// <summary>What the grid itself costs, on cells that cost almost nothing.</summary>
internal sealed class ThroughputBenchmark : Benchmark
{
    public override string Name => "throughput";

    public override void Run()
    {
        var (small, rerun) = TimedRun.InNewFolder(folder =>
            (TimedRun.Of(folder, TimedRun.TinyCells(100_000)), TimedRun.Of(folder, TimedRun.TinyCells(100_000))));
        var large = TimedRun.InNewFolder(folder => TimedRun.Of(folder, TimedRun.TinyCells(1_000_000)));
        var rate = 1e6 / large.CampaignSeconds;
        Detail(
            $"10^5 cells: {small.Seconds:0.0} s, and {rerun.Seconds:0.00} s again; 10^6 cells: {large.Seconds:0.0} s, "
                + $"{rate:0} commits a second");
        AtMost("time of 10^6 cells over 10^5", large.Seconds / small.Seconds, 11);
        AtMost("peak MB at 10^6 cells", large.PeakBytes / 1e6, 500);
        AtMost("rerun of 10^5 finished cells over their first run", rerun.Seconds / small.Seconds, 0.25);

        if (Peer.Python("dask_tasks.py", Environment.ProcessorCount, 5000)?.Number("tasks_per_second") is not { } dask)
            return;
        Detail($"Dask: {dask:0} empty tasks a second");
        AtLeast("durable cells a second over Dask's tasks", rate / dask, 20);
    }
}

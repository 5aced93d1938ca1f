using Grid.Testing;

namespace Grid.Benchmarks;

/// <summary>What exporting traces and metrics costs where it weighs most: on tiny cells.</summary>
internal sealed class TelemetryBenchmark : Benchmark
{
    public override string Name => "telemetry";

    public override void Run()
    {
        using var receiver = new OtlpReceiver();
        var pairs = Enumerable.Range(0, 3).Select(_ => (Off: Seconds([]), On: Seconds(receiver.Variables))).ToList();
        Detail(
            $"{string.Join("; ", pairs.Select(pair => $"{pair.Off:0.0} s off, {pair.On:0.0} s on"))}; "
                + $"{receiver.Spans.Count} spans received");
        AtMost(
            "time with telemetry over time without, best of 3",
            pairs.Min(pair => pair.On) / pairs.Min(pair => pair.Off),
            1.05);

        static double Seconds(string[] variables) =>
            TimedRun.InNewFolder(folder => TimedRun.Of(folder, TimedRun.TinyCells(500_000), variables)).Seconds;
    }
}

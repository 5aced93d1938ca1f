using System.Diagnostics;

namespace Grid.Grains;

/// <summary>How fast a total has grown over the last few seconds. One thread at a time may use it.</summary>
internal sealed class RateMeter(double windowSeconds)
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Queue<(double Time, double Total)> samples = [];
    private double sampled = double.NegativeInfinity;

    public double PerSecond(double total)
    {
        var now = clock.Elapsed.TotalSeconds;
        if (now - sampled > windowSeconds / 20)
            samples.Enqueue((sampled = now, total));
        while (samples.Count > 2 && now - samples.Peek().Time > windowSeconds)
            samples.Dequeue();
        var (then, before) = samples.Peek();
        return now > then ? (total - before) / (now - then) : 0;
    }
}

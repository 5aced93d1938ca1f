using System.Diagnostics;

namespace Grid.Testing;

internal static class Wait
{
    /// <summary>Polls until something happens. The limit only ends a hang, and is far above any real wait.</summary>
    public static async Task Until(Func<bool> happened, Func<string> what)
    {
        for (var clock = Stopwatch.StartNew(); !happened(); await Task.Delay(50))
        {
            if (clock.Elapsed > TimeSpan.FromMinutes(3))
                throw new TimeoutException($"Waited in vain for {what()}");
        }
    }
}

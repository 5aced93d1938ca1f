using System.Net;
using System.Net.Sockets;

namespace Grid.Testing;

internal static class Ports
{
    // Below the range from which the system gives out ports, and apart for test programs that run at the same time.
    private static int next =
        typeof(Ports).Assembly.GetName().Name switch
        {
            "Grid.System.Tests" => 21_000,
            "Grid.Dashboard.Tests" => 24_000,
            _ => 27_000,
        }
        + Environment.ProcessId % 10 * 200;

    /// <summary>The first of so many free ports in a row.</summary>
    public static int Free(int count = 1)
    {
        while (true)
        {
            var first = Interlocked.Add(ref next, count) - count;
            if (Enumerable.Range(first, count).All(IsFree))
                return first;
        }
    }

    private static bool IsFree(int port)
    {
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            socket.Bind(new IPEndPoint(IPAddress.Loopback, port));
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}

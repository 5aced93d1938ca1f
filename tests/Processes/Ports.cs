using System.Net;
using System.Net.Sockets;

namespace Grid.Testing;

internal static class Ports
{
    // Below the range from which the system gives out ports, so that none is taken between the check and its use.
    private static int last = 12_000 + Environment.ProcessId % 80 * 200;

    public static int Free()
    {
        while (true)
        {
            var port = Interlocked.Increment(ref last);
            using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
            try
            {
                socket.Bind(new IPEndPoint(IPAddress.Loopback, port));
                return port;
            }
            catch (SocketException)
            {
                // Try the next.
            }
        }
    }
}

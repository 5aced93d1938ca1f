using Grid.Dashboard;
using Grid.Storage;

namespace Grid.Silo;

/// <summary>
/// A client of a cluster that may not be up yet. It tries to connect whenever a page asks, but makes no page wait.
/// </summary>
internal sealed class ClusterAccess(Store store, Certificates? tls) : SiloAccess, IAsyncDisposable
{
    private readonly Lock gate = new();
    private Task<ClusterConnection> connecting = Connect(store, tls);
    private string? absence;

    public override IGrainFactory? Grains
    {
        get
        {
            lock (gate)
            {
                if (connecting.IsFaulted)
                    (absence, connecting) = (connecting.Exception.InnerException!.Message, Connect(store, tls));
                return connecting.IsCompletedSuccessfully ? connecting.Result.Grains : null;
            }
        }
    }

    public override string? Absence => connecting.IsCompletedSuccessfully ? null : absence ?? "Connecting to the cluster.";

    public ValueTask DisposeAsync() =>
        connecting.IsCompletedSuccessfully ? connecting.Result.DisposeAsync() : ValueTask.CompletedTask;

    private static Task<ClusterConnection> Connect(Store store, Certificates? tls) =>
        Task.Run(() => ClusterConnection.OpenAsync(store, tls, CancellationToken.None));
}

using Grid.Storage;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;

namespace Grid.Silo;

/// <summary>An Orleans client of the cluster that a PostgreSQL store describes. It finds new silos by itself.</summary>
internal sealed class ClusterConnection : IAsyncDisposable
{
    // A dead silo's port refuses at once. Only a frozen or hidden one, or a very busy machine, takes this long.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    private readonly IHost host;

    private ClusterConnection(IHost host) => this.host = host;

    public IGrainFactory Grains => host.Services.GetRequiredService<IClusterClient>();

    /// <summary>Returns once a silo has accepted it, or says within seconds why none does.</summary>
    public static async Task<ClusterConnection> OpenAsync(Store store, Certificates? tls, CancellationToken cancellation)
    {
        if (!((PostgresDatabase)store.Database).ListsActiveSilo())
            throw new FaultException(
                $"No silo is alive in {store.Name}. Start one on each machine with 'grid silo' and the same --store.");

        var connection = new ClusterConnection(Build(store, tls));
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timeout.CancelAfter(Patience);
        try
        {
            await connection.host.StartAsync(timeout.Token).WaitAsync(timeout.Token);
            return connection;
        }
        catch (Exception e) when (!cancellation.IsCancellationRequested)
        {
            await connection.DisposeAsync();
            throw new FaultException(
                $"No silo of {store.Name} accepts this connection. "
                    + "Check that a silo is alive and its gateway port is open, and that "
                    + (
                        tls is null
                            ? "it needs no certificate: if it was started with --tls, give --tls here too."
                            : "it has the same --tls certificates."),
                e);
        }
    }

    public async ValueTask DisposeAsync()
    {
        // A client holds nothing, so it does not wait for gateways that are gone.
        var stopping = Task.Run(async () =>
        {
            await host.StopAsync();
            host.Dispose();
        });
        await stopping.WaitAsync(TimeSpan.FromSeconds(0.5)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static IHost Build(Store store, Certificates? tls)
    {
        var builder = Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.FitIntoCommand(LogSettings.Silent);
        var tries = 0;
        builder.Services.AddOrleansClient(client =>
        {
            client
                .UseAdoNetClustering(options =>
                    (options.Invariant, options.DataSource) = (store.Database.Invariant, store.Database.Source))
                .Configure<ClusterOptions>(options => options.ClusterId = options.ServiceId = PostgresClustering.Id)
                .Configure<GatewayOptions>(options => options.GatewayListRefreshPeriod = TimeSpan.FromSeconds(2))
                .UseConnectionRetryFilter(
                    async (_, cancellation) =>
                    {
                        await Task.Delay(TimeSpan.FromSeconds(1), cancellation);
                        return ++tries < 3;
                    });
            if (tls is not null)
                client.UseTls(tls.Own, tls.RequireOfPeers);
        });
        return builder.Build();
    }
}

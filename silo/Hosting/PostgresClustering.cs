using System.Net;
using Grid.Storage;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;

namespace Grid.Silo;

/// <summary>Makes a silo a member of the cluster that its database describes.</summary>
internal static partial class PostgresClustering
{
    /// <summary>The cluster's and the service's id. It is part of every grain state's key, so it never changes.</summary>
    public const string Id = "grid";

    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(3);

    public static void UsePostgresClustering(this ISiloBuilder silo, Store store, NodeSettings node)
    {
        silo.UseAdoNetClustering(options =>
                (options.Invariant, options.DataSource) = (store.Database.Invariant, store.Database.Source))
            .Configure<ClusterOptions>(options => options.ClusterId = options.ServiceId = Id)
            .Configure<EndpointOptions>(options =>
            {
                (options.AdvertisedIPAddress, options.SiloPort, options.GatewayPort) = (
                    node.Address,
                    node.Port,
                    node.GatewayPort);
                options.SiloListeningEndpoint = new IPEndPoint(node.ListenAddress, node.Port);
                options.GatewayListeningEndpoint = new IPEndPoint(node.ListenAddress, node.GatewayPort);
            })
            // Orleans' defaults take a minute to notice a frozen silo, and longer to start again after all have died.
            .Configure<ClusterMembershipOptions>(options =>
            {
                options.ProbeTimeout = TimeSpan.FromSeconds(2);
                options.IAmAliveTablePublishTimeout = Heartbeat;
                options.TableRefreshTimeout = Heartbeat;
                options.DefunctSiloExpiration = TimeSpan.FromDays(1);
            });
        silo.Services.AddSingleton<IFatalErrorHandler, ExitOnFatalError>();
        if (node.Tls is { } certificates)
            silo.UseTls(certificates.Own, certificates.RequireOfPeers);
    }

    /// <summary>A silo that was declared dead must not go on. Orleans would abort with a stack trace and a core dump.</summary>
    private sealed partial class ExitOnFatalError(ILogger<ExitOnFatalError> logger) : IFatalErrorHandler
    {
        public bool IsUnexpected(Exception exception) => exception is not ThreadAbortException;

        public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null)
        {
            LogExit(context?.Split('\n')[0] ?? exception?.Message);
            // The console logger writes on a thread of its own.
            Thread.Sleep(200);
            Environment.Exit(1);
        }

        [LoggerMessage(LogLevel.Critical, "This silo is out of the cluster and stops. Start it again to rejoin. {Cause}")]
        private partial void LogExit(string? cause);
    }
}

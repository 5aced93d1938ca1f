using Grid.Dashboard;
using Grid.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace Grid.Silo;

/// <summary>The dashboard in a process that is no silo.</summary>
internal static class DashboardHost
{
    /// <summary>Serves until it is cancelled.</summary>
    public static async Task Serve(Store store, SiloSettings settings, Certificates? tls, Action<string> started, CancellationToken cancellation)
    {
        var http = settings.Http!;
        SiloAccess silos = store.IsCluster ? new ClusterAccess(store, tls) : new OnDemandSilo(store, settings with { Http = null });
        await using var ownedSilos = (IAsyncDisposable)silos;
        await using var app = WebFront.Build(http, builder =>
        {
            builder.FitIntoCommand(settings.Log);
            builder.AddTelemetry(settings);
            builder.Services.AddSingleton(store).AddSingleton(settings.Worker.Plugins).AddSingleton(silos);
        });
        app.MapGet("/healthz", () => WebFront.Health(Answers(store) ? null : WebFront.StoreIsAway));
        app.MapGet("/orleans", () => "This process is no silo. 'grid silo' and 'grid run' serve the Orleans dashboard at their --http address.\n");
        try
        {
            await app.StartAsync(cancellation);
        }
        catch (Exception e) when (http.Explain(e) is { } explained)
        {
            throw explained;
        }
        started(WebFront.UrlOf(app)!);
        await Task.Delay(Timeout.Infinite, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await app.StopAsync(CancellationToken.None);
    }

    private static bool Answers(Store store)
    {
        try
        {
            store.Campaigns.Running();
            return true;
        }
        catch (Exception e) when (e is FaultException or InputException)
        {
            return false;
        }
    }
}

using Grid.Grains;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Hosting;
using Orleans.Dashboard;

namespace Grid.Silo;

/// <summary>What a silo serves over HTTP.</summary>
internal static class SiloRoutes
{
    public static void AddOrleansDashboard(this ISiloBuilder silo) => silo.AddDashboard(options => options.HideTrace = true);

    public static IHost Build(HttpSettings settings, Action<IHostApplicationBuilder> configure)
    {
        var app = WebFront.Build(settings, configure);
        app.MapGet("/healthz", Health);
        app.MapPrometheusScrapingEndpoint();
        app.MapOrleansDashboard("/orleans");
        return app;
    }

    // It needs no token, so it names nothing.
    private static IResult Health(Worker worker, ISiloStatusOracle silo) =>
        silo.CurrentStatus != SiloStatus.Active ? Results.Text("not a member of its cluster\n", statusCode: StatusCodes.Status503ServiceUnavailable)
        : worker.StoreProblem is not null ? Results.Text("the store does not answer\n", statusCode: StatusCodes.Status503ServiceUnavailable)
        : Results.Text("ok\n");
}

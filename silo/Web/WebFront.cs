using System.Net;
using Grid.Campaigns;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Grid.Silo;

/// <summary>A guarded web server. It reads no settings from files or variables, so it listens only where it is told to.</summary>
internal static class WebFront
{
    public const int MaxRequestBytes = Submission.MaxFileBytes;

    public static WebApplication Build(HttpSettings settings, Action<IHostApplicationBuilder> configure)
    {
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(settings.EndPoint);
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = MaxRequestBytes;
        });
        builder.Services.AddRouting();
        configure(builder);
        var app = builder.Build();
        app.Use(new HttpGuard(settings).Check);
        return app;
    }

    public static string? UrlOf(IHost host) =>
        (host as WebApplication)?.Urls.First().Replace($"//{IPAddress.Any}:", $"//{Environment.MachineName}:");
}

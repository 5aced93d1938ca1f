using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;

namespace Grid.Silo;

/// <summary>What every host inside the <c>grid</c> command has in common: the command owns signals and standard output.</summary>
internal static class CommandHosting
{
    public static void FitIntoCommand(this IHostApplicationBuilder builder, LogSettings log)
    {
        builder.Services.AddSingleton<IHostLifetime, NoSignals>();
        builder.Services.Configure<HostOptions>(options => options.ShutdownTimeout = TimeSpan.FromSeconds(10));
        builder.Logging.SetMinimumLevel(log.Level);
        if (log.Level == LogLevel.None)
            return;

        builder.Logging.Configure(options => options.ActivityTrackingOptions = ActivityTrackingOptions.None);
        if (log.Json)
            builder.Logging.AddJsonConsole(options => (options.UseUtcTimestamp, options.TimestampFormat) = (true, "O"));
        else
            builder.Logging.AddSimpleConsole(options => (options.SingleLine, options.TimestampFormat) = (true, "HH:mm:ss "));
        builder.Services.Configure<ConsoleLoggerOptions>(options => options.LogToStandardErrorThreshold = LogLevel.Trace);
        // Orleans warns of every lost message, and of busy cores. Grid's own log says what came of it.
        if (log.Level > LogLevel.Debug)
            builder
                .Logging.SetMinimumLevel(LogLevel.Critical)
                .AddFilter("Grid", log.Level)
                .AddFilter("Microsoft.AspNetCore", LogLevel.Error);
    }

    private sealed class NoSignals : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}

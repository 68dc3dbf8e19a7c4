using Azure.Storage.Blobs;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Svor.Pipeline.Http;
using Svor.Pipeline.Monitoring;
using Svor.Pipeline.Storage;
using Svor.Pipeline.Web;

namespace Svor.Pipeline.Serving;

/// <summary>
/// Kestrel with the API's routes. It reads no configuration but telemetry's, so nothing in the environment can open it wider.
/// </summary>
internal static class WebServer
{
    public static WebApplication Build(Binding binding, BlobServiceClient blobs, Disks disks, CancellationToken stop)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.Configuration.AddInMemoryCollection(TelemetrySettings());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Listen(binding.EndPoint);
        });
        builder.Services.AddRoutingCore().AddSingleton(disks).AddPipeline(_ => blobs).AddSingleton<IHostLifetime, CallersLifetime>();
        builder.Services.AddExporters(builder.Configuration);
        if (binding.Keys is { } keys)
        {
            builder.Services.AddSingleton(keys);
        }
        else
        {
            builder.Services.AddSingleton<KeylessHost>();
        }

        builder.Logging
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
            .AddSimpleConsole(console => (console.SingleLine, console.TimestampFormat) = (true, "HH:mm:ss "))
            .SetMinimumLevel(LogLevel.Error)
            .AddFilter("Svor", LogLevel.Information)
            // The engine logs the activities that a stop hands back as errors.
            .AddFilter("DurableTask", level => level >= LogLevel.Error && !stop.IsCancellationRequested)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None);

        var app = builder.Build();
        app.UseStatusCodePages(page => Unrouted(page.HttpContext).ExecuteAsync(page.HttpContext));
        var guard = new OriginGuard(binding.IsLoopback);
        app.Use((context, next) => guard.Refuse(context.Request)?.ExecuteAsync(context) ?? next(context));
        var api = app.Services.GetRequiredService<Api>();
        foreach (var route in Routes.All)
        {
            app.MapMethods($"/{Routes.Prefix}/{route.Template}", [route.Method], async context =>
                await (await api.AnswerAsync(context.Request, route.Name)).ExecuteAsync(context));
        }

        // The page holds no data, and here it can ask for the key itself, which then need not be in its address.
        app.MapGet("/", async context =>
        {
            Api.Protect(context.Response.Headers);
            await (await PageHandler.GetAsync(context.Request)).ExecuteAsync(context);
        });
        return app;
    }

    private static IEnumerable<KeyValuePair<string, string?>> TelemetrySettings() =>
        from name in Environment.GetEnvironmentVariables().Keys.Cast<string>()
        where Exporters.IsSetting(name)
        select KeyValuePair.Create(name, Environment.GetEnvironmentVariable(name));

    private static Problem Unrouted(HttpContext context) => context.Response.StatusCode == StatusCodes.Status405MethodNotAllowed
        ? new(context.Response.StatusCode, "method_not_allowed", $"This route takes {context.Response.Headers.Allow}.")
        : new(context.Response.StatusCode, "route_not_found", $"The routes are: {string.Join(", ", Routes.All.Select(Describe))}.");

    private static string Describe(Route route) => $"{route.Method} /{Routes.Prefix}/{route.Template}";

    /// <summary>Leaves Ctrl-C and SIGTERM to the caller, who must stop things in order.</summary>
    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}

using Azure.Monitor.OpenTelemetry.Exporter;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Svor.Pipeline.Monitoring;

/// <summary>
/// Sends <see cref="Telemetry"/> where the standard settings say, and with none of them does nothing. The web server's and the storage
/// client's own spans are not sent, because they hold whole addresses, with the coordinates, ids and keys in them.
/// </summary>
internal static class Exporters
{
    private const string ApplicationInsights = "APPLICATIONINSIGHTS_CONNECTION_STRING";

    public static bool IsSetting(string name) => name.StartsWith("OTEL_", StringComparison.Ordinal) || name == ApplicationInsights;

    /// <summary>This exporter puts a sampler of its own in place of any other, and by default that keeps five traces a second.</summary>
    public static void SetUpTraces(AzureMonitorExporterOptions options, IConfiguration settings)
    {
        options.ConnectionString = settings[ApplicationInsights];
        if (string.IsNullOrWhiteSpace(settings["OTEL_TRACES_SAMPLER"]))
        {
            options.TracesPerSecond = null;
            options.SamplingRatio = 1;
        }
    }

    public static IServiceCollection AddExporters(this IServiceCollection services, IConfiguration settings)
    {
        var (otlp, azure) = (Has("OTEL_EXPORTER_OTLP_ENDPOINT"), Has(ApplicationInsights));
        if (!otlp && !azure)
        {
            return services;
        }

        var telemetry = services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService("svor").AddEnvironmentVariableDetector())
            .WithTracing(traces => traces.AddSource(Telemetry.Name))
            .WithMetrics(metrics => metrics.AddMeter(Telemetry.Name, "System.Runtime"));
        if (!Has("OTEL_TRACES_SAMPLER"))
        {
            // The default follows the caller, and a Functions host that does not trace marks every request as not sampled.
            telemetry.WithTracing(traces => traces.SetSampler(new AlwaysOnSampler()));
        }

        if (otlp)
        {
            telemetry.WithTracing(traces => traces.AddOtlpExporter()).WithMetrics(metrics => metrics.AddOtlpExporter());
        }

        if (azure)
        {
            telemetry
                .WithTracing(traces => traces.AddAzureMonitorTraceExporter(to => SetUpTraces(to, settings)))
                .WithMetrics(metrics => metrics.AddAzureMonitorMetricExporter(to => to.ConnectionString = settings[ApplicationInsights]));
        }

        return services;

        bool Has(string name) => !string.IsNullOrWhiteSpace(settings[name]);
    }
}

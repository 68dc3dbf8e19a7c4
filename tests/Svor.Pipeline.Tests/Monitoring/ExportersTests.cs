using System.Collections.Concurrent;
using System.Net;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Svor.Pipeline.Monitoring;
using static Svor.Pipeline.Tests.ServiceClient;

namespace Svor.Pipeline.Tests.Monitoring;

[Trait("Category", "Slow")]
public sealed class ExportersTests
{
    private const string TraceId = "41414141414141414141414141414141";

    [Fact]
    public void With_no_setting_nothing_is_exported() => Assert.Empty(new ServiceCollection().AddExporters(new ConfigurationManager()));

    [Fact]
    public void Application_Insights_is_sent_every_trace()
    {
        var options = new Azure.Monitor.OpenTelemetry.Exporter.AzureMonitorExporterOptions();
        Assert.NotNull(options.TracesPerSecond);

        Exporters.SetUpTraces(options, new ConfigurationManager());

        Assert.Null(options.TracesPerSecond);
    }

    [Fact]
    public async Task A_collector_hears_of_the_work_but_neither_it_nor_the_log_of_a_place_or_a_key()
    {
        ConcurrentQueue<(string Path, string Body)> exports = [];
        await using var collector = await CollectAsync(exports);
        using var temp = new TempFolder();
        await using var serve = new SvorProcess(
            ["serve", "--port", "0", "--json", "--data", temp["data"], "--operator-key", KeyedHost.OperatorKey],
            variables: new()
            {
                ["OTEL_EXPORTER_OTLP_ENDPOINT"] = collector.Urls.First(),
                ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf",
                ["OTEL_BSP_SCHEDULE_DELAY"] = "200",
                ["OTEL_METRIC_EXPORT_INTERVAL"] = "500",
            });
        using var stranger = await serve.ConnectAsync();
        using var client = new ServiceClient(stranger.Http.BaseAddress!.AbsoluteUri, stranger.Storage, KeyedHost.OperatorKey);
        client.Http.DefaultRequestHeaders.Add("traceparent", $"00-{TraceId}-0123456789abcdef-00");

        var (plan, _) = await client.PlanAsync(SurveyZips.OneCar());
        await BodyAsync(
            await stranger.Http.GetAsync($"plans/{plan}/clusters/nearest?lat=10.04321&lon=20&code={KeyedHost.OperatorKey}"), 200);
        var booking = await BodyAsync(await client.BookAsync(plan, Request("09:00", "09:45")), 201);
        await BodyAsync(await client.Http.GetAsync($"plans/{plan}/rentals/{booking["id"]}"), 200);
        await BodyAsync(await client.BookAsync(plan, Request("09:00", "09:45")), 409);
        await HearAsync(
            "/v1/traces",
            "GET /api/plans/{name}/clusters/nearest", "SolveFleets", "no_car_free",
            Encoding.Latin1.GetString(Convert.FromHexString(TraceId)));
        await HearAsync(
            "/v1/metrics",
            "svor.request.duration", "svor.rentals", "no_car_free", "svor.commit.size", "svor.commit.duration", "svor.run.duration",
            "svor.activity.duration");
        serve.Terminate();
        var told = (await serve.ExitAsync()).Errors + string.Concat(exports.Select(export => export.Body));

        Assert.All(
            ["10.04321", "10.05", "2130-05", KeyedHost.OperatorKey, (string)booking["id"]!],
            secret => Assert.DoesNotContain(secret, told, StringComparison.Ordinal));

        Task HearAsync(string path, params string[] words) => Patiently.UntilAsync(() => Task.FromResult(
            words.All(word => exports.Any(export => export.Path == path && export.Body.Contains(word, StringComparison.Ordinal)))));
    }

    /// <summary>Protocol buffers hold text as it is, so it can be searched without decoding them.</summary>
    private static async Task<WebApplication> CollectAsync(ConcurrentQueue<(string Path, string Body)> exports)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        var collector = builder.Build();
        collector.Run(async context =>
        {
            using var body = new StreamReader(context.Request.Body, Encoding.Latin1);
            exports.Enqueue((context.Request.Path.Value!, await body.ReadToEndAsync()));
        });
        await collector.StartAsync();
        return collector;
    }
}

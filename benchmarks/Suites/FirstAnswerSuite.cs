using System.Diagnostics;
using System.Globalization;
using System.IO.Compression;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Svor.Benchmarks.Bookings;
using Svor.Benchmarks.Measuring;

namespace Svor.Benchmarks.Suites;

/// <summary>How soon a newly started service answers on a large synthetic plan, and how much of it that loads.</summary>
internal sealed record FirstAnswerSuite(string Name, int Households) : ISuite
{
    private const double MostSeconds = 2;

    public void Run(Bench bench) => RunAsync().GetAwaiter().GetResult();

    private static async Task<double> SecondsAsync(Task<HttpResponseMessage> asked)
    {
        var clock = Stopwatch.StartNew();
        using var answer = (await asked).EnsureSuccessStatusCode();
        return clock.Elapsed.TotalSeconds;
    }

    /// <summary>A rental that starts and ends in the middle of an area.</summary>
    private static Task<HttpResponseMessage> QuoteAsync(ServeProcess serve, JsonNode? area)
    {
        double Middle(string one, string other) => ((double)area!["box"]![one]! + (double)area["box"]![other]!) / 2;

        var (place, earliest) = (new { lat = Middle("south", "north"), lon = Middle("west", "east") }, CommuterTown.FirstDate.AddHours(9));
        return serve.Http.PostAsJsonAsync(
            "plans/region/quotes",
            new { origin = place, destination = place, earliestDeparture = earliest, latestArrival = earliest.AddHours(3) });
    }

    private async Task RunAsync()
    {
        using var scratch = new Scratch();
        Child.Svor("sample", scratch["survey"], "--households", Households);
        await ZipFile.CreateFromDirectoryAsync(scratch["survey"], scratch["region.zip"]);
        using var planner = await ServeProcess.StartAsync("--data", scratch["data"]);
        await Upload.PlanAsync(planner.Http, "region", await File.ReadAllBytesAsync(scratch["region.zip"]));
        var areas = JsonNode.Parse(await planner.Http.GetStringAsync("plans/region/files/areas.json"))!["areas"]!.AsArray();
        var household = File.ReadLines(Path.Combine(scratch["survey"], "households.csv")).Last().Split(',')[0];
        var day = $"plans/region/households/{household}?date={CommuterTown.FirstDate.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)}";

        Markdown.Paragraph($"{Households:N0} synthetic households in {areas.Count} areas. Each first answer is a new process's.");
        Markdown.Targets();
        using (var serve = await ServeProcess.StartAsync("--storage", planner.Storage))
        {
            var seconds = await SecondsAsync(serve.Http.GetAsync(day));
            Markdown.Target("A member's first answer", $"under {MostSeconds} s", $"{seconds:0.0} s", seconds < MostSeconds);
        }

        using (var serve = await ServeProcess.StartAsync("--storage", planner.Storage))
        {
            var (first, megabytes) = (await SecondsAsync(QuoteAsync(serve, areas[0])), serve.PeakMegabytes);
            Markdown.Target("The first quote", $"under {MostSeconds} s", $"{first:0.0} s, in {megabytes:N0} MB", first < MostSeconds);
            var slowest = 0.0;
            foreach (var area in areas.Skip(1))
            {
                slowest = Math.Max(slowest, await SecondsAsync(QuoteAsync(serve, area)));
            }

            var figure = $"{slowest:0.0} s at most, in {serve.PeakMegabytes:N0} MB";
            Markdown.Target("The first in each other area", $"under {MostSeconds} s", figure, slowest < MostSeconds);
        }
    }
}

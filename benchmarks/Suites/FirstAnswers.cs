using System.Diagnostics;
using System.Globalization;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Svor.Benchmarks.Bookings;

namespace Svor.Benchmarks.Suites;

/// <summary>How soon a newly started service answers on a plan in areas, and how much of it that loads.</summary>
internal static class FirstAnswers
{
    public const string Plan = "region";

    private const double MostSeconds = 2;

    /// <summary>Asks for a member's day, and for a quote in each area.</summary>
    /// <param name="planner">The service that holds the plan.</param>
    /// <param name="survey">The folder that it was made from.</param>
    public static async Task MeasureAsync(ServeProcess planner, string survey)
    {
        var areas = JsonNode.Parse(await planner.Http.GetStringAsync($"plans/{Plan}/files/areas.json"))!["areas"]!.AsArray();
        var household = File.ReadLines(Path.Combine(survey, "households.csv")).Last().Split(',')[0];
        var day = $"plans/{Plan}/households/{household}?date={CommuterTown.FirstDate.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)}";

        Markdown.Paragraph($"Each first answer is a new process's, on a plan of {areas.Count} areas.");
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
            $"plans/{Plan}/quotes",
            new { origin = place, destination = place, earliestDeparture = earliest, latestArrival = earliest.AddHours(3) });
    }
}

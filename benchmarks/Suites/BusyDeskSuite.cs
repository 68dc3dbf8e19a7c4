using System.Diagnostics;
using System.Globalization;
using System.IO.Compression;
using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using Svor.Benchmarks.Bookings;
using Svor.Benchmarks.Measuring;

namespace Svor.Benchmarks.Suites;

/// <summary>On a real plan: batches that are spread over many dates, the renters who wait meanwhile, and members' changes.</summary>
internal sealed record BusyDeskSuite(string Name, SaoPaulo Survey) : ISuite
{
    private const int BatchSize = 500;
    private const int MemberChanges = 600;

    public void Run(Bench bench) => RunAsync(bench).GetAwaiter().GetResult();

    private static async Task<(double Seconds, JsonNode? Body)> SendAsync(HttpClient http, string method, string path, JsonNode? body)
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), $"plans/city/{path}")
        {
            Content = body is null ? null : new StringContent(body.ToJsonString(), Encoding.UTF8, "application/json"),
        };
        var clock = Stopwatch.StartNew();
        using var response = await http.SendAsync(request);
        var text = await response.Content.ReadAsStringAsync();
        return response.IsSuccessStatusCode || response.StatusCode == HttpStatusCode.Conflict
            ? (clock.Elapsed.TotalSeconds, text.Length == 0 ? null : JsonNode.Parse(text))
            : throw new InvalidDataException(text);
    }

    private async Task RunAsync(Bench bench)
    {
        using var scratch = new Scratch();
        await ZipFile.CreateFromDirectoryAsync(Survey.Folder(bench), scratch["city.zip"]);
        using var planner = await ServeProcess.StartAsync("--data", scratch["data"]);
        await Upload.PlanAsync(planner.Http, "city", await File.ReadAllBytesAsync(scratch["city.zip"]));
        using var serve = await ServeProcess.StartAsync("--storage", planner.Storage);
        var random = new Random(1);
        var parties = Survey.Read(bench).Survey.Trips.Where(trip => trip is { Origin: not null, Destination: not null }).ToList();
        JsonNode Request(int day)
        {
            var (trip, earliest) =
                (parties[random.Next(parties.Count)], CommuterTown.FirstDate.AddDays(day).AddMinutes(random.Next(360, 1200)));
            return new JsonObject
            {
                ["origin"] = new JsonObject { ["lat"] = trip.Origin?.Lat, ["lon"] = trip.Origin?.Lon },
                ["destination"] = new JsonObject { ["lat"] = trip.Destination?.Lat, ["lon"] = trip.Destination?.Lon },
                ["earliestDeparture"] = earliest,
                ["latestArrival"] = earliest.AddHours(3),
            };
        }

        var (opening, _) = await SendAsync(serve.Http, "POST", "quotes", Request(0));
        Markdown.Paragraph(
            $"São Paulo `{Survey.Name}`, with requests between its trips' ends at random times. "
            + $"A new process's first quote took {opening:0.0} s.");
        Markdown.Targets();
        foreach (var dates in new[] { 60, BatchSize })
        {
            var requests = new JsonArray([.. Enumerable.Range(0, BatchSize).Select(i => Request(i % dates))]);
            var (batch, longest) = (SendAsync(serve.Http, "POST", "rental-batches", requests), 0.0);
            while (!batch.IsCompleted)
            {
                longest = Math.Max(longest, (await SendAsync(serve.Http, "POST", "quotes", Request(0))).Seconds);
                await Task.Delay(50);
            }

            var (seconds, answer) = await batch;
            var figure = $"{seconds:0.0} s, {answer!["booked"]} booked; the slowest quote meanwhile {longest * 1000:0} ms";
            Markdown.Target($"{BatchSize} requests on {dates} dates", "5 s", figure, seconds <= 5);
        }

        var members = (await serve.Http.GetStringAsync("plans/city/files/households.csv")).Split('\n')[1..^1]
            .Select(line => line.Split(',')).Where(row => row[1].Length > 0).Select(row => row[0]).ToArray();
        List<double> waits = [];
        for (var i = 0; i < MemberChanges; i++)
        {
            var (trips, day) = ($"households/{members[random.Next(members.Length)]}/trips", random.Next(30));
            var date = CommuterTown.FirstDate.AddDays(day).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
            var change = i % 3 == 0
                ? SendAsync(serve.Http, "DELETE", $"{trips}?date={date}", null)
                : SendAsync(serve.Http, "POST", trips, Request(day));
            waits.Add((await change).Seconds * 1000);
        }

        var wait = waits.Order().ElementAt(MemberChanges * 99 / 100);
        Markdown.Target($"{MemberChanges} members' changes on 30 dates, p99", "under 200 ms", $"{wait:0} ms", wait < 200);
    }
}

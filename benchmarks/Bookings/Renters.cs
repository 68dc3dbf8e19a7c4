using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;

namespace Svor.Benchmarks.Bookings;

/// <summary>Clients that book and cancel in <see cref="CommuterTown"/> without a pause, and remember every promise.</summary>
internal sealed class Renters
{
    public const int Clients = 32;

    private readonly ConcurrentDictionary<string, JsonNode> promised = new(StringComparer.Ordinal);
    private int seeds;

    public int Promised => promised.Count;

    /// <summary>Sends so many requests, the clients taking the instances in turn, and says how each was answered and how soon.</summary>
    public async Task<List<(HttpStatusCode Status, double Milliseconds)>> RunAsync(HttpClient[] instances, int requests, double cancelling)
    {
        ConcurrentQueue<(HttpStatusCode, double)> answers = [];
        await Task.WhenAll(Enumerable.Range(0, Clients).Select(async client =>
        {
            var (random, mine) = (new Random(Interlocked.Increment(ref seeds)), new Stack<string>());
            for (var turn = client; Interlocked.Decrement(ref requests) >= 0; turn++)
            {
                var (http, started) = (instances[turn % instances.Length], Stopwatch.GetTimestamp());
                var status = random.NextDouble() < cancelling && mine.TryPop(out var id)
                    ? await CancelAsync(http, id)
                    : await BookAsync(http, CommuterTown.Request(random), Guid.NewGuid(), mine);
                answers.Enqueue((status, Stopwatch.GetElapsedTime(started).TotalMilliseconds));
            }
        }));
        return [.. answers];
    }

    /// <summary>
    /// Kills an instance once it has answered so many requests and has others in hand. Each client then repeats its unanswered request,
    /// under the same key, at the survivor.
    /// </summary>
    public Task KillMidBookingAsync(ServeProcess victim, HttpClient survivor, int answers) =>
        Task.WhenAll(Enumerable.Range(0, Clients).Select(async _ =>
        {
            var random = new Random(Interlocked.Increment(ref seeds));
            while (true)
            {
                var (request, key) = (CommuterTown.Request(random), Guid.NewGuid());
                try
                {
                    await BookAsync(victim.Http, request, key, []);
                }
                catch (Exception cut)
                    when (cut is HttpRequestException or SocketException or IOException && Volatile.Read(ref answers) <= 0)
                {
                    await BookAsync(survivor, request, key, []);
                    return;
                }

                if (Interlocked.Decrement(ref answers) == 0)
                {
                    victim.Kill();
                }
            }
        }));

    /// <summary>Compares an instance's lists with the promises: those missing or changed, bookings nobody holds, and clashes.</summary>
    public async Task<(int Lost, int Unpromised, int Clashes)> AuditAsync(HttpClient http)
    {
        Dictionary<string, JsonNode> listed = new(StringComparer.Ordinal);
        for (var day = 0; day < 3; day++)
        {
            // A rental that runs into the next date is listed under both.
            var path = FormattableString.Invariant($"rentals?date={CommuterTown.FirstDate.AddDays(day):yyyy-MM-dd}");
            (await Promises.ListAsync(http, path)).ForEach(booking => listed[(string)booking["id"]!] = booking);
        }

        return (
            promised.Count(promise => !JsonNode.DeepEquals(promise.Value, listed.GetValueOrDefault(promise.Key))),
            listed.Keys.Count(id => !promised.ContainsKey(id)),
            ClashCheck.Count(await PlannedRide.ListAsync(http), listed.Values));
    }

    private async Task<HttpStatusCode> BookAsync(HttpClient http, JsonObject wanted, Guid key, Stack<string> mine)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, $"{CommuterTown.Plan}/rentals")
        {
            Content = new StringContent(wanted.ToJsonString(), Encoding.UTF8, "application/json"),
            Headers = { { "Idempotency-Key", key.ToString() } },
        };
        using var response = await http.SendAsync(request);
        var body = await response.Content.ReadAsStringAsync();
        if (response.StatusCode == HttpStatusCode.Created)
        {
            var booking = JsonNode.Parse(body)!;
            mine.Push((string)booking["id"]!);
            promised[mine.Peek()] = booking;
        }

        return response.StatusCode is HttpStatusCode.Created or HttpStatusCode.Conflict
            ? response.StatusCode
            : throw new InvalidDataException(body);
    }

    private async Task<HttpStatusCode> CancelAsync(HttpClient http, string id)
    {
        using var response = await http.DeleteAsync($"{CommuterTown.Plan}/rentals/{id}");
        return response.StatusCode == HttpStatusCode.NoContent && promised.TryRemove(id, out _)
            ? response.StatusCode
            : throw new InvalidDataException(await response.Content.ReadAsStringAsync());
    }
}

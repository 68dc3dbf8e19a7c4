using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using static System.FormattableString;

namespace Svor.Benchmarks.Bookings;

internal enum ProgrammeEvent
{
    Book,
    Cancel,
    Change,
    AddTrip,
    DropTrip,
    StayHome,
    Outage,
    EndOutage,
}

/// <summary>
/// Renters, members and an operator, who send seeded events for some dates of <see cref="CommuterTown"/> to two real instances. Of every
/// three rounds, one has a new survey in its midst and one a kill. <see cref="Promises"/> is audited after each.
/// </summary>
internal sealed class Programme(int households, int days)
{
    public const int Clients = 8;

    private readonly Promises promises = new(days);
    private readonly ServeProcess[] instances = new ServeProcess[2];
    private int answersToKill;
    private int repeated;

    /// <summary>How many events of each kind took effect.</summary>
    public ConcurrentDictionary<ProgrammeEvent, int> Done { get; } = [];

    /// <summary>The most that an audit found listed.</summary>
    public int Conflicts { get; private set; }

    /// <summary>How many requests a kill left unanswered, to be sent again to the other instance.</summary>
    public int Repeated => repeated;

    /// <summary>The milliseconds that each member's change took, new surveys and kills notwithstanding.</summary>
    public ConcurrentQueue<double> MemberWaits { get; } = [];

    /// <summary>Returns what the audits found wrong.</summary>
    public async Task<List<string>> RunAsync(string data, int rounds, int events)
    {
        using var first = instances[0] = await ServeProcess.StartAsync("--data", data);
        await CommuterTown.PlanSharedAsync(first.Http, households, edition: 0);
        instances[1] = await ServeProcess.StartAsync("--storage", first.Storage);
        try
        {
            List<string> faults = [];
            for (var round = 0; round < rounds; round++)
            {
                var cars = (await Promises.ListAsync(first.Http, "vehicles")).ConvertAll(car => (string)car["id"]!);
                answersToKill = round % 3 == 2 ? events / 4 : int.MaxValue;
                var survey = round % 3 == 1 ? CommuterTown.PlanSharedAsync(first.Http, households, 1 + (round / 3)) : Task.CompletedTask;
                await Task.WhenAll(Enumerable.Range(0, Clients).Select(client => ActAsync(round, client, events, cars)).Append(survey));
                if (answersToKill <= 0)
                {
                    var dead = instances[1];
                    instances[1] = await ServeProcess.StartAsync("--storage", first.Storage);
                    dead.Dispose();
                }

                var (found, conflicts) = await promises.AuditAsync(instances[1].Http);
                faults.AddRange(found.Select(fault => $"Round {round}: {fault}"));
                Conflicts = Math.Max(Conflicts, conflicts);
            }

            return faults;
        }
        finally
        {
            instances[1].Dispose();
        }
    }

    private static DateTimeOffset TimeOf(JsonNode node, string key) => (DateTimeOffset)node[key]!;

    /// <summary>Each client has households, rentals and outages of its own, so that its record does not depend on a race.</summary>
    private async Task ActAsync(int round, int client, int events, List<string> cars)
    {
        var random = new Random((round * Clients) + client);
        for (var turn = client; turn < events; turn += Clients)
        {
            // More outages begin than end, so that cars grow scarce.
            var kind = (ProgrammeEvent)Math.Max(0, random.Next(-4, 8));
            kind = kind == ProgrammeEvent.EndOutage && random.Next(2) == 0 ? ProgrammeEvent.Outage : kind;
            var (household, started) = (client + (Clients * random.Next(households / Clients)), Stopwatch.GetTimestamp());
            var done = kind switch
            {
                ProgrammeEvent.Book or ProgrammeEvent.Cancel or ProgrammeEvent.Change => await RentAsync(kind, client, random),
                ProgrammeEvent.Outage or ProgrammeEvent.EndOutage => await OperateAsync(kind, client, random, cars),
                _ => await TravelAsync(kind, $"{household}", random),
            };
            if (done)
            {
                Done.AddOrUpdate(kind, 1, (_, count) => count + 1);
            }

            if (kind is ProgrammeEvent.AddTrip or ProgrammeEvent.DropTrip or ProgrammeEvent.StayHome)
            {
                MemberWaits.Enqueue(Stopwatch.GetElapsedTime(started).TotalMilliseconds);
            }
        }
    }

    private async Task<bool> RentAsync(ProgrammeEvent kind, int client, Random random)
    {
        var holder = $"renter {client}";
        var (key, rental) = promises.Confirmed.Where(one => one.Value.Holder == holder).OrderBy(one => one.Value.Pickup)
            .ToList() is { Count: > 0 } mine ? mine[random.Next(mine.Count)] : default;
        var answer = kind == ProgrammeEvent.Book ? await SendAsync(random, "POST", "rentals", CommuterTown.Request(random, days))
            : rental is null ? null
            : kind == ProgrammeEvent.Cancel ? await SendAsync(random, "DELETE", $"rentals/{key.Id}")
            : await SendAsync(
                random, "PATCH", $"rentals/{key.Id}", new JsonObject { ["dropoff"] = rental.Dropoff.AddMinutes(random.Next(-20, 90)) });
        if (answer is not null && kind == ProgrammeEvent.Cancel)
        {
            promises.Confirmed.TryRemove(key, out _);
        }
        else if (answer is not null)
        {
            promises.Confirm(holder, (string)answer["id"]!, TimeOf(answer, "pickup"), TimeOf(answer, "dropoff"));
        }

        return answer is not null;
    }

    private async Task<bool> TravelAsync(ProgrammeEvent kind, string household, Random random)
    {
        var trips = $"households/{household}/trips";
        if (kind == ProgrammeEvent.AddTrip)
        {
            var trip = await SendAsync(random, "POST", trips, CommuterTown.Request(random, days));
            return trip is not null && promises.Confirm(household, (string)trip["id"]!, TimeOf(trip, "pickup"), TimeOf(trip, "dropoff"));
        }

        var date = DateOnly.FromDateTime(CommuterTown.FirstDate).AddDays(random.Next(days));
        var added = promises.Confirmed.Where(one => one.Value.Holder == household && one.Key.Date == date).Select(one => one.Key.Id)
            .ToList();
        string[] choices = [.. added, $"{household}-out", $"{household}-back", $"{household}-lunch"];
        var id = kind == ProgrammeEvent.StayHome ? null : choices[random.Next(choices.Length)];
        if (await SendAsync(random, "DELETE", Invariant($"{trips}{(id is null ? "" : $"/{id}")}?date={date:O}")) is null)
        {
            return false;
        }

        promises.Dropped[(date, id ?? household)] = true;
        (id is null ? added : [id]).ForEach(one => promises.Confirmed.TryRemove((date, one), out _));
        return true;
    }

    private async Task<bool> OperateAsync(ProgrammeEvent kind, int client, Random random, List<string> cars)
    {
        if (kind == ProgrammeEvent.EndOutage)
        {
            var (path, _) = promises.Outages.Where(one => one.Value.Client == client).OrderBy(one => one.Value.From).FirstOrDefault();
            return path is not null && await SendAsync(random, "DELETE", path) is not null && promises.Outages.TryRemove(path, out _);
        }

        var (car, from) = (cars[random.Next(cars.Count)], CommuterTown.FirstDate.AddMinutes(random.Next(days * 24 * 60)));
        var to = from.AddMinutes(random.Next(60, 36 * 60));
        var outage = await SendAsync(random, "POST", $"vehicles/{car}/outages", new JsonObject { ["from"] = from, ["to"] = to });
        return outage is not null && promises.Outages.TryAdd($"vehicles/{car}/outages/{outage["id"]}", (client, car, from, to));
    }

    /// <summary>Null for a refusal. A request that the killed instance left unanswered is repeated at the other, under its key.</summary>
    private async Task<JsonNode?> SendAsync(Random random, string method, string path, JsonObject? body = null)
    {
        var (key, instance) = (Guid.NewGuid().ToString(), instances[random.Next(2)]);
        try
        {
            return await AskAsync(instance.Http);
        }
        catch (Exception cut) when (cut is HttpRequestException or SocketException or IOException && Volatile.Read(ref answersToKill) <= 0)
        {
            Interlocked.Increment(ref repeated);
            return await AskAsync(instances[0].Http);
        }

        async Task<JsonNode?> AskAsync(HttpClient http)
        {
            using var request = new HttpRequestMessage(new HttpMethod(method), $"{CommuterTown.Plan}/{path}")
            {
                Content = body is null ? null : new StringContent(body.ToJsonString(), Encoding.UTF8, "application/json"),
                Headers = { { "Idempotency-Key", key } },
            };
            using var response = await http.SendAsync(request);
            var text = await response.Content.ReadAsStringAsync();
            if (Interlocked.Decrement(ref answersToKill) == 0)
            {
                instances[1].Kill();
            }

            return (int)response.StatusCode switch
            {
                200 or 201 => JsonNode.Parse(text),
                204 => new JsonObject(),
                404 or 409 => null,
                _ => throw new InvalidDataException($"{method} {path}: {text}"),
            };
        }
    }
}

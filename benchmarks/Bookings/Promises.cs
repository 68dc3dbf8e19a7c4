using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using static System.FormattableString;

namespace Svor.Benchmarks.Bookings;

/// <summary>What clients were told for some dates of <see cref="CommuterTown"/>, and a check of it that uses no code of Svor's.</summary>
internal sealed class Promises(int days)
{
    private const int Seats = 4;

    /// <summary>Rentals and added trips.</summary>
    public ConcurrentDictionary<(DateOnly Date, string Id), Confirmation> Confirmed { get; } = [];

    /// <summary>The survey's trips that were dropped, and the households that stay at home.</summary>
    public ConcurrentDictionary<(DateOnly Date, string TripOrHousehold), bool> Dropped { get; } = [];

    /// <summary>Those that have not been ended, by their paths.</summary>
    public ConcurrentDictionary<string, (int Client, string Car, DateTimeOffset From, DateTimeOffset To)> Outages { get; } = [];

    /// <summary>All pages of one of the plan's lists.</summary>
    public static async Task<List<JsonNode>> ListAsync(HttpClient http, string path)
    {
        List<JsonNode> items = [];
        for (var link = $"{CommuterTown.Plan}/{path}"; link is not null;)
        {
            var page = JsonNode.Parse(await http.GetStringAsync(link))!;
            items.AddRange(page["items"]!.AsArray().OfType<JsonNode>());
            link = (string?)page["nextLink"];
        }

        return items;
    }

    public bool Confirm(string holder, string id, DateTimeOffset pickup, DateTimeOffset dropoff)
    {
        Confirmed[(DateOf(pickup), id)] = new Confirmation(holder, pickup, dropoff);
        return true;
    }

    /// <summary>Reads every car's every day. Each ride that is owed must be in one of them or a conflict, at its times.</summary>
    public async Task<(List<string> Faults, int Conflicts)> AuditAsync(HttpClient http)
    {
        DateOnly[] dates = [.. Enumerable.Range(-1, days + 3).Select(DateOnly.FromDateTime(CommuterTown.FirstDate).AddDays)];
        var conflicts = await ListAsync(http, "conflicts");
        List<string> faults = [];
        List<Ride> rides =
            [.. conflicts.Select(one => new Ride((string)one["id"]!, (DateTimeOffset)one["pickup"]!, (DateTimeOffset)one["dropoff"]!))];
        foreach (var car in (await ListAsync(http, "vehicles")).Select(one => (string)one["id"]!))
        {
            var views = await Task.WhenAll(
                dates.Select(date => http.GetStringAsync(Invariant($"{CommuterTown.Plan}/vehicles/{car}?date={date:O}"))));

            // A rental that runs on is in the views of two dates.
            var stops = views.SelectMany(view => JsonNode.Parse(view)!["stops"]!.AsArray()).OfType<JsonNode>()
                .DistinctBy(stop => stop.ToJsonString()).OrderBy(stop => (DateTimeOffset)stop["time"]!);
            rides.AddRange(Drive(car, [.. stops], faults));
        }

        var owed = Confirmed.Select(one => new Ride(one.Key.Id, one.Value.Pickup, one.Value.Dropoff))
            .Concat(Planned(await PlannedRide.ListAsync(http), dates)).ToList();
        faults.AddRange(owed.Except(rides).Select(ride => $"{ride} is lost or has moved."));
        faults.AddRange(rides.Except(owed).Select(ride => $"{ride} was not promised."));
        faults.AddRange(rides.CountBy(ride => ride).Where(count => count.Value > 1).Select(count => $"{count.Key} is there twice."));
        return (faults, conflicts.Count);
    }

    private static DateOnly DateOf(DateTimeOffset time) => DateOnly.FromDateTime(time.UtcDateTime.AddHours(-3));

    /// <summary>The rides that a car's stops come to. What it could not do is added to the faults.</summary>
    private List<Ride> Drive(string car, List<JsonNode> stops, List<string> faults)
    {
        faults.AddRange(
            from leg in stops.Zip(stops.Skip(1))
            let seconds = ((DateTimeOffset)leg.Second["time"]! - (DateTimeOffset)leg.First["time"]!).TotalSeconds
            where seconds < ClashCheck.Drive(leg.First, leg.Second) - 1e-3
            select $"{car} cannot be at its stop by {leg.Second["time"]}.");
        List<Ride> rides = [];
        Dictionary<string, (DateTimeOffset Since, bool IsRental)> aboard = [];
        foreach (var stop in stops.Where(stop => (string?)stop["kind"] != "via"))
        {
            var (id, time) = ((string)(stop["tripId"] ?? stop["rentalId"])!, (DateTimeOffset)stop["time"]!);
            if (aboard.Remove(id, out var rider))
            {
                rides.Add(new Ride(id, rider.Since, time));
                continue;
            }

            aboard[id] = (time, (string?)stop["kind"] == "rental");
            if (aboard.Count > (aboard.Values.Any(one => one.IsRental) ? 1 : Seats))
            {
                faults.Add($"{car} has no room for {id} at {time:O}.");
            }
        }

        faults.AddRange(
            from outage in Outages.Values
            from ride in rides
            where outage.Car == car && ride.Pickup < outage.To && outage.From < ride.Dropoff
            select $"{car} drives {ride} while it is out of service.");
        return rides;
    }

    private IEnumerable<Ride> Planned(List<PlannedRide> planned, DateOnly[] dates) =>
        from ride in planned
        from date in dates
        where !Dropped.ContainsKey((date, ride.TripId)) && !Dropped.ContainsKey((date, ride.TripId.Split('-')[0]))
        let midnight = new DateTimeOffset(date, default, default)
        select new Ride(ride.TripId, midnight + ride.Pickup.Time, midnight + ride.Dropoff.Time);

    /// <summary>The times that a renter or a household was given.</summary>
    public sealed record Confirmation(string Holder, DateTimeOffset Pickup, DateTimeOffset Dropoff);

    private sealed record Ride(string Id, DateTimeOffset Pickup, DateTimeOffset Dropoff);
}

using Svor.Files.Plans;
using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Plans;
using Svor.Model.Travel;

namespace Svor.Files.Verification;

/// <summary>The summary's figures for today, for riders and for the city are what the tables give.</summary>
internal sealed class ComparisonRules(Audit audit, List<VehicleDay> days)
{
    private const int Day = 86_400;

    private readonly List<StoredTrip> served = [.. audit.Plan.Trips.Where(trip => trip.Status == TripStatus.Served)];

    /// <summary>A figure, and how far the summary's rounding may take it from the truth.</summary>
    private readonly record struct Figure(string Key, double? Stated, double? Found, double Tolerance = 0);

    public void Check()
    {
        var summary = audit.Plan.Summary;
        if (!audit.HasComparisons)
        {
            return;
        }

        if (summary is not { Today: { } today, Rides: { } rides, Operation: { } operation, Costs.Provider: not null })
        {
            audit.Fail("summary", $"summary.json has only some of today, rides, operation and costs.provider.");
            return;
        }

        // Trips that are not carried as written have their own violations, and give no figures.
        if (audit.Violations.Exists(violation => violation.Rule is "served_once" or "place" or "status"))
        {
            return;
        }

        foreach (var (key, stated, found, tolerance) in Today(today).Concat(Rides(rides)).Concat(Operation(operation, summary.Km)))
        {
            if (stated.HasValue != found.HasValue || Math.Abs(stated - found ?? 0) > tolerance)
            {
                audit.Fail(
                    "summary",
                    $"summary.json gives {(object?)stated ?? "null"} for {key}; the tables give {(object?)found ?? "null":0.###}.");
            }
        }
    }

    private static int MostAtOnce(IEnumerable<(long From, long To)> spans)
    {
        var ends = new PriorityQueue<long, long>();
        var most = 0;
        foreach (var (from, to) in spans.Where(span => span.From < span.To).OrderBy(span => span.From))
        {
            while (ends.TryPeek(out var end, out _) && end <= from)
            {
                ends.Dequeue();
            }

            ends.Enqueue(to, to);
            most = Math.Max(most, ends.Count);
        }

        return most;
    }

    private static IEnumerable<Figure> Spread(string key, Spread? stated, IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        yield return new($"{key}.trips", stated?.Trips ?? 0, sorted.Count);
        yield return new($"{key}.median", stated?.Median, Rank(0.5m), 0.0051);
        yield return new($"{key}.p90", stated?.P90, Rank(0.9m), 0.0051);
        yield return new($"{key}.worst", stated?.Worst, Rank(1), 0.0051);

        double? Rank(decimal share) => sorted.Count == 0 ? null : sorted[(int)Math.Ceiling(share * sorted.Count) - 1];
    }

    private IEnumerable<Figure> Today(TodayTotals today)
    {
        var homes = served.GroupBy(trip => trip.HouseholdId)
            .Select(own => (audit.Households[own.Key].Vehicles, Drives: own.Where(trip => trip.Mode == Mode.CarDriver).ToList()))
            .ToList();
        var hasCars = homes.Exists(home => home.Vehicles is not null);
        var hasModes = served.Exists(trip => trip.Mode != Mode.Unknown);
        var drives = served.FindAll(trip => trip.Mode == Mode.CarDriver);
        var hired = days.SelectMany(day => day.Stops).Where(stop =>
            stop.Action == StopAction.Pickup && stop.Rows.Exists(row => audit.Trips[row.TripId].Mode is Mode.Taxi or Mode.Unknown));
        var km = drives.Concat(hired.Select(stop => stop.Trip)).Sum(trip => audit.Travel.Km(trip.Origin!.Value, trip.Destination!.Value));
        var stays =
            from person in drives.GroupBy(trip => (trip.HouseholdId, trip.PersonId))
            let day = person.OrderBy(trip => Driven(trip).From).ToList()
            from pair in day.Zip(day.Skip(1))
            where pair.First.Destination != audit.Households[person.Key.HouseholdId].Home
            select (Driven(pair.First).To, Driven(pair.Second).From);

        yield return new("today.households", today.Households, homes.Count);
        yield return new("today.cars", today.Cars, hasCars ? homes.Sum(home => (double?)home.Vehicles) : null);
        yield return new(
            "today.carsDriven",
            today.CarsDriven,
            hasCars && hasModes ? Enumerable.Range(0, audit.Settings.Days).Max(DrivenOn) : null);
        yield return new("today.unknownCars", today.UnknownCars, homes.Count(home => home.Vehicles is null));
        yield return new("today.unknownModes", today.UnknownModes, served.Count(trip => trip.Mode == Mode.Unknown));
        yield return new("today.km", today.Km, km, 0.06);
        yield return new(
            "today.parkedAway",
            today.ParkedAway,
            drives.Count > 0 && drives.TrueForAll(trip => trip.PersonId is not null) ? MostAtOnce(stays) : null);
        yield return new("today.kwh", today.Kwh, today.Km * audit.Settings.KwhPerKm, 0.06);
        yield return new("today.co2Kg", today.Co2Kg, today.Km * audit.Settings.Co2PerKm / 1000, 0.06);

        int DrivenOn(int day) => homes.Sum(home => Math.Min(home.Vehicles ?? 0, Drivers(home.Drives.FindAll(trip => DayOf(trip) == day))));
    }

    private long DayOf(StoredTrip trip) => Math.Clamp((Driven(trip).From - (3 * 3600)) / Day, 0, audit.Settings.Days - 1);

    public int Drivers(List<StoredTrip> drives) => Math.Max(
        Math.Max(Math.Sign(drives.Count), drives.Where(trip => trip.PersonId is not null).DistinctBy(trip => trip.PersonId).Count()),
        MostAtOnce(drives.Where(trip => trip.PersonId is null).Select(Driven)));

    private (long From, long To) Driven(StoredTrip trip)
    {
        var (depart, arrive) = Reported(trip);
        var start = depart ?? trip.Window?.Start ?? 0;
        return (start, arrive ?? start + audit.Drive(trip.Origin!.Value, trip.Destination!.Value, start));
    }

    /// <summary>trips.csv leaves times as they were written where they are out of order, or would run too far past midnight.</summary>
    private static (int? Depart, int? Arrive) Reported(StoredTrip trip) =>
        SurveyClock.Reported(new Trip("", "") { Depart = Clamp(trip.Depart), Arrive = Clamp(trip.Arrive) }) is { } times
            ? (times.Start, trip.Arrive is null ? null : times.End)
            : (null, null);

    private static int? Clamp(int? time) => time is { } known ? Math.Min(known, 30 * Day) : null;

    private IEnumerable<Figure> Rides(RideTotals stated)
    {
        HashSet<int> shared = [];
        Dictionary<(int Party, StopAction Action), long> times = [];
        foreach (var stops in days.Select(day => day.Stops))
        {
            Dictionary<int, string> aboard = [];
            foreach (var (i, stop) in stops.Index())
            {
                times[(stop.PartyId, stop.Action)] = stop.Time;
                if (!aboard.Remove(stop.PartyId))
                {
                    aboard[stop.PartyId] = stop.Trip.HouseholdId;
                }

                if (aboard.Count > 1 && stops.ElementAtOrDefault(i + 1)?.Time > stop.Time && aboard.Values.Distinct().Skip(1).Any())
                {
                    shared.UnionWith(aboard.Keys);
                }
            }
        }

        // A trip that fills several cars counts once, with the party that was seated first.
        var partiesOf = audit.Plan.Stops.ToLookup(row => row.TripId, row => row.PartyId);
        var rides = served.ConvertAll(trip =>
        {
            var party = partiesOf[trip.Id].Min();
            var (pickup, dropoff) = (times[(party, StopAction.Pickup)], times[(party, StopAction.Dropoff)]);
            var (depart, arrive) = Reported(trip);
            var drive = audit.Settings.Boarding
                + audit.Drive(trip.Origin!.Value, trip.Destination!.Value, pickup + audit.Settings.Boarding);
            return (
                Party: party, Early: -SameDay(pickup - depart), Late: SameDay(dropoff - arrive),
                Aboard: dropoff - pickup, Direct: Math.Max(trip.HoldSeconds, drive), Due: trip.IsDue);
        });
        var sharing = rides.Count(ride => shared.Contains(ride.Party));
        return
        [
            .. Spread("rides.minutesEarlier", stated.MinutesEarlier, Minutes(rides.Select(ride => ride.Early))),
            .. Spread("rides.minutesLater", stated.MinutesLater, Minutes(rides.Select(ride => ride.Late))),
            .. Spread("rides.extraMinutes", stated.ExtraMinutes, Minutes(rides.Select(ride => (long?)ride.Aboard - ride.Direct))),
            .. Spread(
                "rides.overDirect",
                stated.OverDirect,
                rides.Where(ride => ride.Direct > 0).Select(ride => (double)ride.Aboard / ride.Direct)),
            new("rides.due", stated.Due, rides.Count(ride => ride.Due)),
            new("rides.dueLate", stated.DueLate, rides.Count(ride => ride.Due && ride.Late > Math.Round(audit.Settings.Slack * 60))),
            new("rides.shared", stated.Shared, sharing),
            new("rides.sharedShare", stated.SharedShare, (double)sharing / Math.Max(1, rides.Count), 0.0006),
        ];

        static long? SameDay(long? shift) => shift <= -Day / 2 ? shift + Day : shift;

        static IEnumerable<double> Minutes(IEnumerable<long?> seconds) => seconds.OfType<long>().Select(one => Math.Max(0, one) / 60.0);
    }

    private IEnumerable<Figure> Operation(OperationTotals stated, Distances km)
    {
        var personKm = 0.0;
        List<(long, long)> stays = [];
        foreach (var day in days)
        {
            var people = 0L;
            foreach (var (from, to) in day.Stops.Zip(day.Stops.Skip(1)))
            {
                people += from.Action == StopAction.Pickup ? from.People : -from.People;
                personKm += people * audit.Travel.Km(from.Place, to.Place);
                var rider = audit.Households[from.Trip.HouseholdId];
                if (people == 0 && (day.ClusterId is null || rider.ClusterId != day.ClusterId || rider.Home != from.Place))
                {
                    stays.Add((from.Time + audit.Settings.Boarding, audit.Travel.Departure(from.Place, to.Place, (int)to.Time)));
                }
            }
        }

        var (settings, total) = (audit.Settings, km.WithParking + km.Overnight);
        yield return new("km.total", audit.Plan.TotalKm, total, 0.001);
        yield return new("operation.occupancy", stated.Occupancy, km.Loaded > 0 ? personKm / km.Loaded : null, 0.0006);
        yield return new("operation.overallOccupancy", stated.OverallOccupancy, total > 0 ? personKm / total : null, 0.0006);
        yield return new("operation.emptyShare", stated.EmptyShare, total > 0 ? (km.Empty + km.Overnight) / total : null, 0.0006);
        yield return new("operation.parkedAway", stated.ParkedAway, MostAtOnce(stays));
        yield return new("operation.kwh", stated.Kwh, total * (settings.SharedKwhPerKm ?? settings.KwhPerKm), 0.06);
        yield return new("operation.co2Kg", stated.Co2Kg, total * (settings.SharedCo2PerKm ?? settings.Co2PerKm) / 1000, 0.06);
    }
}

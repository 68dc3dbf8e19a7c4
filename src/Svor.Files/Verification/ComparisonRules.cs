using Svor.Files.Plans;
using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Travel;

namespace Svor.Files.Verification;

/// <summary>Works out from a plan's tables what its figures for today, for riders and for the city rest on.</summary>
internal sealed class ComparisonRules(Audit audit, List<VehicleDay> days)
{
    private const int Day = 86_400;

    private readonly List<StoredTrip> served = [.. audit.Plan.Trips.Where(trip => trip.Status == TripStatus.Served)];
    private readonly Evidence found = audit.Evidence;

    public void Check()
    {
        var plan = audit.Plan;
        if (!audit.HasComparisons)
        {
            return;
        }

        if (plan.Summary is not { Today: not null, Rides: not null, Operation: not null, Costs.Provider: not null })
        {
            audit.Fail("summary", $"summary.json has only some of today, rides, operation and costs.provider.");
            return;
        }

        // Trips that are not carried as written have their own violations, and give no figures.
        if (audit.Violations.Exists(violation => violation.Rule is "served_once" or "place" or "status"))
        {
            return;
        }

        Today();
        Rides();
        Operation();
        audit.Violations.AddRange(Figures.Check(found, plan.Summary, plan.TotalKm, plan.Settings));
    }

    private void Today()
    {
        var homes = served.GroupBy(trip => trip.HouseholdId)
            .Select(own => (audit.Households[own.Key].Vehicles, Drives: own.Where(trip => trip.Mode == Mode.CarDriver).ToList()))
            .ToList();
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

        found.Add(
            ("households", homes.Count),
            ("cars", homes.Sum(home => (double?)home.Vehicles) ?? 0),
            ("unknownCars", homes.Count(home => home.Vehicles is null)),
            ("served", served.Count),
            ("unknownModes", served.Count(trip => trip.Mode == Mode.Unknown)),
            ("km", km),
            ("drives", drives.Count),
            ("unnamedDrives", drives.Count(trip => trip.PersonId is null)));
        found.AddSpans("staysToday", stays);
        foreach (var day in Enumerable.Range(0, audit.Settings.Days))
        {
            var cars = homes.Sum(home => Math.Min(home.Vehicles ?? 0, Drivers(home.Drives.FindAll(trip => DayOf(trip) == day))));
            found.Count("driven", day, cars);
        }
    }

    private long DayOf(StoredTrip trip) => Math.Clamp((Driven(trip).From - (3 * 3600)) / Day, 0, audit.Settings.Days - 1);

    public int Drivers(List<StoredTrip> drives) => Math.Max(
        Math.Max(Math.Sign(drives.Count), drives.Where(trip => trip.PersonId is not null).DistinctBy(trip => trip.PersonId).Count()),
        MostAtOnce(drives.FindAll(trip => trip.PersonId is null).ConvertAll(Driven)));

    private static int MostAtOnce(List<(long From, long To)> spans) =>
        spans.Select(span => spans.Count(other => other.From <= span.From && span.From < other.To)).DefaultIfEmpty().Max();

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

    private void Rides()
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
        found.AddValues("minutesEarlier", Minutes(rides.Select(ride => ride.Early)));
        found.AddValues("minutesLater", Minutes(rides.Select(ride => ride.Late)));
        found.AddValues("extraMinutes", Minutes(rides.Select(ride => (long?)ride.Aboard - ride.Direct)));
        found.AddValues("overDirect", rides.Where(ride => ride.Direct > 0).Select(ride => (double)ride.Aboard / ride.Direct));
        found.Add(
            ("due", rides.Count(ride => ride.Due)),
            ("dueLate", rides.Count(ride => ride.Due && ride.Late > Math.Round(audit.Settings.Slack * 60))),
            ("shared", rides.Count(ride => shared.Contains(ride.Party))));

        static long? SameDay(long? shift) => shift <= -Day / 2 ? shift + Day : shift;

        static IEnumerable<double> Minutes(IEnumerable<long?> seconds) =>
            seconds.Where(one => one.HasValue).Select(one => Math.Max(0, one!.Value) / 60.0);
    }

    private void Operation()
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

        found.Add(("personKm", personKm));
        found.AddSpans("stays", stays);
    }
}

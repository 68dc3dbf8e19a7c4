using Svor.Model.Plans;
using Svor.Model.Rentals.Live;
using Svor.Pipeline.Rentals;
using Ride = Svor.Model.Rentals.Live.Ride;

namespace Svor.Pipeline.Statements;

/// <summary>
/// One area on dates in a row that have one revision, and so the same clusters. They are settled by the rules of
/// <see cref="CostSharing"/>, with what was booked in place of the survey's day. Linear in the stops. Not thread-safe.
/// </summary>
internal sealed class Period(LiveFleet fleet, string areaId, LiveArea area)
{
    private readonly ILookup<string?, string> members = area.Households.Values.OrderBy(one => one.Id, StringComparer.Ordinal)
        .ToLookup(one => one.ClusterId, one => one.Id, StringComparer.Ordinal);

    private readonly Dictionary<string, Car> cars = area.Vehicles.Where(vehicle => vehicle.ClusterId is not null).ToDictionary(
        vehicle => vehicle.Id,
        vehicle => new Car(vehicle.ClusterId!, new(fleet, fleet.BaseOf(vehicle)), new(fleet, fleet.BaseOf(vehicle))),
        StringComparer.Ordinal);

    private readonly Dictionary<string, Use> uses = new(StringComparer.Ordinal);
    private readonly List<StatementRow> rentals = [];
    private decimal years;

    public string Revision => fleet.Revision;

    /// <summary>Takes the next date.</summary>
    public void Add(ServiceDate day)
    {
        var (opens, closes) = (fleet.Clock.StartOf(day.Date), fleet.Clock.StartOf(day.Date.AddDays(1)));
        var entries = day.Entries.Where(entry => entry.Date == day.Date && Answers(entry.Booking.VehicleId)).ToList();
        var holds = entries.Select(entry => entry.Hold).OfType<Hold>().ToLookup(hold => hold.VehicleId, StringComparer.Ordinal);
        var outages = day.Outages.ToLookup(outage => outage.VehicleId, StringComparer.Ordinal);
        var changed = day.Days.ToDictionary(one => one.VehicleId, one => one.Duties, StringComparer.Ordinal);
        var added = day.Changes.Where(change => change.Added is not null).Select(change => change.TripId).ToHashSet();
        years += 1m / new DateOnly(day.Date.Year, 12, 31).DayOfYear;
        rentals.AddRange(entries.Select(RowOf));
        foreach (var id in area.Vehicles.Select(vehicle => vehicle.Id).Union(changed.Keys))
        {
            var duties = changed.GetValueOrDefault(id) ?? area.Find(id)!.DutiesOn(day.Date, fleet);

            // Those of a household who travel together are one party, however many rows the survey has for them.
            var parties = duties.SelectMany(duty => duty.Rides).DistinctBy(one => (one.Rider.HouseholdId, one.Pickup, one.Dropoff));
            foreach (var ride in parties.Where(one => Counts(one.Rider.HouseholdId, id)))
            {
                var use = id == CarDay.NoCar ? Use.Missed : UseOf(ride, added.Contains(ride.Rider.TripId));
                uses[ride.Rider.HouseholdId] = uses.GetValueOrDefault(ride.Rider.HouseholdId) + use;
            }

            if (cars.GetValueOrDefault(id) is { } car)
            {
                car.Drive([.. duties.SelectMany(duty => duty.Stops, (_, stop) => stop.At)], holds[id]);
                car.SecondsInService += closes - opens - outages[id].Sum(one => Math.Min(one.To, closes) - Math.Max(one.From, opens));
            }
        }
    }

    /// <summary>The rentals, and rows for the provider and the households whose incomes come to the rentals' prices.</summary>
    public List<StatementRow> Settle()
    {
        foreach (var car in cars.Values)
        {
            car.Whole.Return();
            car.ForOwners.Return();
        }

        var clusters = cars.Values.GroupBy(car => car.ClusterId).Where(cluster => members.Contains(cluster.Key)).ToList();
        var isPooled =
            rentals.ToLookup(row => cars.GetValueOrDefault(row.Booking!.VehicleId) is { } car && members.Contains(car.ClusterId));
        decimal[] driving = [.. clusters.Select(cluster => PriceOf(cluster.Select(car => car.Whole)))];
        decimal[] refunds = [.. clusters.Select((cluster, c) => driving[c] - PriceOf(cluster.Select(car => car.ForOwners)))];
        long[] offers = [.. clusters.Select(cluster => Math.Max(1, cluster.Sum(car => car.SecondsInService - car.ForOwners.Seconds)))];
        var dividends = Prices.Split(isPooled[true].Sum(row => row.Booking!.Price!.Value) - refunds.Sum(), offers);

        List<StatementRow> rows = [.. rentals];
        rows.AddRange(isPooled[false].Where(row => row.Fate == RentalFate.Charged)
            .Select(row => new StatementRow(RowKind.Provider, null) { Use = row.Use, Income = row.Booking!.Price }));
        rows.AddRange(uses.Select(one => new StatementRow(RowKind.Household, one.Key) { Use = one.Value }));
        foreach (var (c, cluster) in clusters.Index())
        {
            long[] weights = [.. members[cluster.Key].Select(id => Math.Max(1, uses.GetValueOrDefault(id).Seconds))];
            var owning = Prices.Split(Prices.Cents(new Prices(fleet.Settings).SharedCars(cluster.Count()) * years), weights);
            var (km, income) = (Prices.Split(driving[c], weights), Prices.Split(refunds[c] + dividends[c], weights));
            rows.AddRange(members[cluster.Key].Select((id, i) =>
                new StatementRow(RowKind.Household, id) { VehicleShare = owning[i], KmShare = km[i], Income = income[i] }));
        }

        return rows;
    }

    /// <summary>An area answers for its own cars, and the first also for what has no car of this revision.</summary>
    private bool Answers(string vehicleId) => (fleet.Areas.OfVehicle(vehicleId) ?? fleet.Areas.Ids[0]) == areaId;

    /// <summary>
    /// A ride counts in its household's area, whichever car drove it. That of a household which has left goes by the car.
    /// </summary>
    private bool Counts(string householdId, string vehicleId) =>
        area.Households.ContainsKey(householdId) || (Answers(vehicleId) && fleet.AreaOf(householdId) is null);

    private decimal PriceOf(IEnumerable<Odometer> ways) => Prices.Cents(ways.Sum(way => way.Km) * (decimal)fleet.Settings.KmCost);

    /// <summary>A trip counts for its direct drive, never for a detour. One that is added, or stays in its zone, may take longer.</summary>
    private Use UseOf(Ride ride, bool isAdded)
    {
        var (from, to, leaves) = (ride.Pickup.Place, ride.Dropoff.Place, ride.Pickup.Time + fleet.Settings.Boarding);
        var direct = Odometer.Joins(fleet, from, to) ? fleet.Arrival(from, to, leaves) - leaves : 0;
        return new Use(1, Math.Max(direct, isAdded || from == to ? ride.Dropoff.Time - leaves : 0), Odometer.KmBetween(fleet, from, to), 0);
    }

    /// <summary>Format 1 stored no price, so its rentals cost what their date's revision asks.</summary>
    private StatementRow RowOf(Entry entry)
    {
        var booking = entry.Booking.Price is null ? entry.Booking.PricedAt((decimal)fleet.Settings.RentalPrice) : entry.Booking;
        var km = (decimal?)entry.Sale?.Km ?? Odometer.KmBetween(fleet, booking.Origin, booking.Destination);
        var (fate, use) = entry.Cancelled ? (RentalFate.Cancelled, default)
            : entry.IsConflict ? (RentalFate.NotDriven, Use.Missed)
            : (RentalFate.Charged, new Use(1, booking.End.Time - booking.Start.Time, km, 0));
        return new StatementRow(RowKind.Rental, booking.Id)
        {
            Client = entry.Sale?.Client,
            Fate = fate,
            Use = use,
            Booking = fate == RentalFate.Charged ? booking : booking with { Price = 0 },
        };
    }

    /// <summary>A cluster's car: its way with the rentals, and what that would have been without them.</summary>
    private sealed record Car(string ClusterId, Odometer Whole, Odometer ForOwners)
    {
        public long SecondsInService { get; set; }

        public void Drive(List<Waypoint> owners, IEnumerable<Hold> rented)
        {
            owners.ForEach(stop => ForOwners.DriveTo(stop.Place));
            foreach (var stop in owners.Concat(rented.SelectMany(hold => new[] { hold.Start, hold.End })).OrderBy(stop => stop.Time))
            {
                Whole.DriveTo(stop.Place);
            }
        }
    }
}

using Svor.Model.Rentals.Live;

namespace Svor.Pipeline.Rentals;

/// <summary>Carries a <see cref="Ledger"/>'s promises onto a new revision. Each step takes the areas in turn.</summary>
internal static class RevisionRules
{
    /// <summary>
    /// Gives the serving revision every date that has not begun, unless the log has it already. It must be a commit's first decision.
    /// A plan that has never stored anything has nothing to carry, and follows its serving revision on every date.
    /// </summary>
    public static void FollowServing(this Ledger ledger)
    {
        var (history, serving) = (ledger.History, ledger.Serving);
        if (history.Latest == serving.Revision || (history.Latest is null && history.Pins.IsEmpty))
        {
            return;
        }

        // A date that has begun by either revision's clock is left alone.
        var from = new[] { ledger.Timetable.DateOf(ledger.Now), serving.Clock.DateOf(ledger.Now) }.Max().AddDays(1);
        var earlier = ledger.Days.Where(day => day.Date >= from && day.VehicleId != CarDay.NoCar).ToList();
        if (history.Latest is null)
        {
            ledger.Put(new Era(serving.Revision, DateOnly.MinValue));
        }

        // A log of format 1 that names the serving revision has seen no new one, so its dates stay as they were.
        if (history.Latest is not null || !history.Pins.ContainsValue(serving.Revision))
        {
            ledger.Put(new Era(serving.Revision, from));
        }

        var dispatcher = new Dispatcher(ledger);
        CarryRentals(ledger, from);
        CarryOwners(ledger, dispatcher, from, earlier);
        foreach (var vehicleId in ByArea(ledger, ledger.Outages.Values.Select(outage => outage.VehicleId).Distinct(), id => id))
        {
            ledger.Enforce(dispatcher, vehicleId);
        }

        dispatcher.SettleAll(from.AddDays(-1), seam: from);
        dispatcher.Mend(_ => true);
    }

    private static List<T> ByArea<T>(Ledger ledger, IEnumerable<T> items, Func<T, string> vehicleOf) =>
        [.. items.OrderBy(item => ledger.Serving.Areas.OfVehicle(vehicleOf(item)), StringComparer.Ordinal)];

    /// <summary>Each rental stays in its car for now, if there still is such a car and the ride itself can be driven.</summary>
    private static void CarryRentals(Ledger ledger, DateOnly from)
    {
        var ahead = ledger.Entries.Where(entry => entry.Date >= from && entry.Hold?.Start.Time >= ledger.Now);
        foreach (var entry in ByArea(ledger, ahead, entry => entry.Hold!.VehicleId))
        {
            var fleet = ledger.Timetable.FleetOn(entry.Date);
            if (!entry.Booking.CanBeDrivenBy(fleet) || fleet.Find(entry.Hold!.VehicleId) is null)
            {
                ledger.Put(entry with { Hold = null, Booking = entry.Booking with { Conflict = !entry.Cancelled } });
            }
            else if (!entry.Cancelled && entry.Booking.HoldOn(entry.Date, fleet) is var hold && hold != entry.Hold)
            {
                ledger.Put(entry with { Hold = hold });
            }
        }
    }

    /// <summary>Drops what members dropped, and puts added trips and moved duties into the cars that they had.</summary>
    private static void CarryOwners(Ledger ledger, Dispatcher dispatcher, DateOnly from, List<CarDay> earlier)
    {
        var changes = ledger.MemberChanges.Where(change => change.Date >= from).ToList();
        var drops = changes.Where(change => change.Added is null)
            .OrderBy(change => ledger.Serving.Areas.OfHousehold(change.HouseholdId).FirstOrDefault(), StringComparer.Ordinal);
        foreach (var change in drops)
        {
            ledger.TakeOut(dispatcher, change.HouseholdId, change.Date, change.TripId);
        }

        var had = ByArea(ledger, earlier, day => day.VehicleId)
            .SelectMany(day => day.Duties, (day, duty) => (day.VehicleId, day.Date, Duty: duty))
            .Where(one => ledger.Timetable.FleetOn(one.Date).Find(one.VehicleId) is not null).ToList();
        foreach (var (vehicleId, date, duty) in had)
        {
            var cars = duty.Rides.Take(1).SelectMany(ride => ledger.Timetable.FleetOn(date).CarsOf(ride.Rider.HouseholdId));
            if (cars.FirstOrDefault(car => ledger.Timetable.DutiesOf(car.Id, date).Contains(duty)) is { } own && own.Id != vehicleId)
            {
                dispatcher.Replace(own.Id, date, duty, []);
                dispatcher.Replace(vehicleId, date, null, [duty]);
            }
        }

        var carOf = had.ToLookup(one => one.Duty, one => one.VehicleId);
        foreach (var change in changes.Where(change => change.Added is not null))
        {
            var (trip, fleet) = (change.Added!, ledger.Timetable.FleetOn(change.Date));
            var duty = Duty.Of(new Ride(new Rider(trip.Id, change.HouseholdId, trip.Party), trip.Start, trip.End), fleet.Settings.Boarding);
            dispatcher.Replace(carOf[duty].FirstOrDefault(_ => trip.CanBeDrivenBy(fleet)) ?? CarDay.NoCar, change.Date, null, [duty]);
        }
    }
}

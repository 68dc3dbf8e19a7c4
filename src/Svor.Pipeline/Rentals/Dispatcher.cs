using Svor.Model.Rentals.Live;

namespace Svor.Pipeline.Rentals;

/// <summary>
/// Moves promises between cars for one decision, and never changes their times. A promise that is taken off a car is a conflict in the
/// ledger until it is given another, so none can be lost on the way.
/// </summary>
internal sealed class Dispatcher(Ledger ledger)
{
    // These bound the work of making room in one of a cluster's cars.
    private const int MostCarsToClear = 3;
    private const int MostToDisplace = 3;

    private readonly List<Move> moves = [];

    /// <summary>What gives way when a car cannot drive two things, the weakest first.</summary>
    private enum Claim
    {
        PassingBy,
        Rental,
        Visitor,
        Planned,
        Fixed,
    }

    /// <summary>Every step so far, in order.</summary>
    public IReadOnlyList<Move> Moves => moves;

    private Timetable Timetable => ledger.Timetable;

    /// <summary>Takes promises off a car until it can drive the rest around a date.</summary>
    public void Settle(string vehicleId, DateOnly date)
    {
        while (Timetable.Clashes(vehicleId, date, ledger.Now)
            .Select(pair => ClaimOf(pair.Second) <= ClaimOf(pair.First) ? pair.Second : pair.First)
            .FirstOrDefault(spell => ClaimOf(spell) != Claim.Fixed) is { Hold: not null } weaker)
        {
            Lift(weaker);
        }
    }

    /// <summary>Settles every car that departs from its plan on a date or later, an area at a time.</summary>
    /// <param name="first">The first date to look at.</param>
    /// <param name="seam">A date on which to settle all the other cars too.</param>
    public void SettleAll(DateOnly first, DateOnly? seam = null)
    {
        var areas = ledger.Serving.Areas;
        var touched = ledger.Entries.Select(entry => entry.Hold).OfType<Hold>().Select(hold => (hold.VehicleId, hold.Date))
            .Concat(ledger.Days.Select(day => (day.VehicleId, day.Date)))
            .Where(one => one.VehicleId != CarDay.NoCar && one.Date >= first)
            .ToLookup(one => areas.OfVehicle(one.VehicleId));
        foreach (var area in touched.Select(cars => cars.Key).Union(areas.Ids))
        {
            var others = seam is { } day && area is not null ? areas.Load(area).Vehicles.Select(car => (VehicleId: car.Id, Date: day)) : [];
            foreach (var (vehicleId, date) in touched[area].Union(others).OrderBy(one => one.Date).ToList())
            {
                Settle(vehicleId, date);
            }
        }
    }

    /// <summary>Takes a duty or a rental off its car. A car that has set out for it still goes there.</summary>
    public Promise? Lift(Spell spell)
    {
        var (hold, duty, _) = spell;
        var promise = duty is null ? Promise.Of(EntryOf(hold)) : new Promise(hold.Date, duty);
        var isPromise = promise.Rental is { Cancelled: false } || duty?.Rides.Any() == true;
        var passes = isPromise && Timetable.HasSetOut(hold, ledger.Now);
        if (promise.Rental is { } rental)
        {
            promise = Promise.Of(rental with { Hold = null, Booking = rental.Booking with { Conflict = isPromise } });
            ledger.Put(promise.Rental!);
        }
        else
        {
            Replace(hold.VehicleId, hold.Date, duty, []);
            Replace(CarDay.NoCar, hold.Date, null, isPromise ? [duty!] : []);
        }

        Replace(hold.VehicleId, hold.Date, null, passes ? [Duty.Passing(hold.Start)] : []);
        moves.AddRange(isPromise ? [new Move(promise, hold.VehicleId, null)] : []);
        return isPromise ? promise : null;
    }

    /// <summary>Finds cars for the conflicts that are still ahead: owners first, and then area by area in order of time.</summary>
    /// <param name="wanted">Which of them to try.</param>
    /// <param name="freed">The one car to try, where room has appeared in no other.</param>
    public void Mend(Func<Promise, bool> wanted, string? freed = null)
    {
        var conflicts = Promise.ConflictsIn(ledger)
            .Where(promise => promise.Starts >= ledger.Now && wanted(promise) && CanBeDriven(promise));
        var inOrder = conflicts.OrderBy(promise => promise.Duty is null)
            .ThenBy(promise => freed is null ? AreasFor(promise).FirstOrDefault() : null, StringComparer.Ordinal)
            .ThenBy(promise => promise.Starts);
        foreach (var promise in inOrder.ToList())
        {
            var fleet = Timetable.FleetOn(promise.Date);
            _ = freed is not null ? TryIdle(promise, fleet.Find(freed) is { } car ? [car] : [])
                : TryUsualCars(promise) || TryMakingRoom(promise) || TryAnyCar(promise);
        }
    }

    /// <summary>Offers the room that has appeared in a car on a date to the conflicts nearby.</summary>
    public void Reuse(string vehicleId, DateOnly date) =>
        Mend(promise => Math.Abs(promise.Date.DayNumber - date.DayNumber) <= 2, vehicleId);

    public bool TryIdle(Promise promise, IEnumerable<LiveVehicle> cars)
    {
        var car = Timetable.IdleCar(promise.HoldOf("", Timetable.FleetOn(promise.Date)), cars, ledger.Now);
        if (car is not null)
        {
            Give(promise, car);
        }

        return car is not null;
    }

    /// <summary>Lets a duty's riders share one that a car already has.</summary>
    public bool TrySharing(Promise promise, IEnumerable<LiveVehicle> cars)
    {
        var ways =
            from car in cars
            from duty in Timetable.DutiesOf(car.Id, promise.Date)
            let shared = promise.Duty?.SharedWith(duty, Timetable.FleetOn(promise.Date))
            let hold = duty.HoldOn(car.Id, promise.Date)
            where shared is not null && !Timetable.HasSetOut(hold, ledger.Now)
                && Timetable.Fits(shared.HoldOn(car.Id, promise.Date), ledger.Now, hold)
            select (car.Id, duty, shared);
        if (ways.FirstOrDefault() is not ({ } id, var host, var both))
        {
            return false;
        }

        Replace(CarDay.NoCar, promise.Date, promise.Duty, []);
        Replace(id, promise.Date, host, [both]);
        moves.Add(new Move(promise, null, id));
        return true;
    }

    /// <summary>Clears one of a duty's own cars for it, if all that is in the way can go elsewhere: owners within the cluster.</summary>
    public bool TryMakingRoom(Promise promise)
    {
        var fleet = Timetable.FleetOn(promise.Date);
        var ways =
            from car in OwnCars(promise)
            let hold = promise.HoldOf(car.Id, fleet)
            let others = Timetable.SpellsNear(car.Id, promise.Date)
                .FindAll(spell => !Timetable.CanFollow(spell.Hold, hold) && !Timetable.CanFollow(hold, spell.Hold))
            where others.Count is > 0 and <= MostToDisplace
                && others.TrueForAll(spell => !spell.IsOutage && !Timetable.HasSetOut(spell.Hold, ledger.Now))
            orderby others.Count
            select (car, others);
        foreach (var (car, others) in ways.Take(MostCarsToClear).ToList())
        {
            var (changes, steps) = (ledger.Changes, moves.Count);
            var displaced = others.Select(Lift).OfType<Promise>().ToList();
            if (TryIdle(promise, [car])
                && displaced.TrueForAll(one => TryUsualCars(one) || (one.Duty is null && TryAnyCar(one)))
                && !Timetable.Clashes(car.Id, promise.Date, ledger.Now).Any())
            {
                return true;
            }

            ledger.Undo(changes);
            moves.RemoveRange(steps, moves.Count - steps);
        }

        return false;
    }

    /// <summary>Takes a duty, if it is there, out of a car's date, and puts others in.</summary>
    public void Replace(string vehicleId, DateOnly date, Duty? old, IReadOnlyList<Duty> others)
    {
        var duties = Timetable.DutiesOf(vehicleId, date).ToList();
        if (duties.Remove(old!) || others.Count > 0)
        {
            ledger.Put(new CarDay(vehicleId, date, [.. duties.Concat(others).OrderBy(duty => (duty.Start.Time, duty.Ends))]));
        }
    }

    /// <summary>For a rental, the car that it last had. For a duty, those of its cluster.</summary>
    private bool TryUsualCars(Promise promise) => promise.Rental is { } rental
        ? Timetable.FleetOn(promise.Date).Find(rental.Booking.VehicleId) is { } last && TryIdle(promise, [last])
        : TryIdle(promise, OwnCars(promise)) || TrySharing(promise, OwnCars(promise));

    private bool TryAnyCar(Promise promise) =>
        AreasFor(promise).Any(area => TryIdle(promise, Timetable.FleetOn(promise.Date).Areas.Load(area).Vehicles));

    /// <summary>For a duty, its household's area. Then those that a rental from the same place is offered to.</summary>
    private IEnumerable<string> AreasFor(Promise promise)
    {
        var fleet = Timetable.FleetOn(promise.Date);
        var own = promise.Duty?.Rides.FirstOrDefault() is { } ride ? fleet.Areas.OfHousehold(ride.Rider.HouseholdId) : [];
        return own.Union(fleet.AreasNear(promise.Duty?.Start.Place ?? promise.Rental!.Booking.Origin));
    }

    private IEnumerable<LiveVehicle> OwnCars(Promise promise) =>
        promise.Duty?.Rides.FirstOrDefault() is { } ride ? Timetable.FleetOn(promise.Date).CarsOf(ride.Rider.HouseholdId) : [];

    /// <summary>What was confirmed on an earlier revision may be too quick, or too many people, for this one.</summary>
    private bool CanBeDriven(Promise promise) => (promise.Duty?.Rides
            .Select(ride => ledger.ChangeOf(promise.Date, ride.Rider.HouseholdId, ride.Rider.TripId)?.Added) ?? [promise.Rental!.Booking])
        .All(booking => booking?.CanBeDrivenBy(Timetable.FleetOn(promise.Date)) != false);

    private void Give(Promise promise, string vehicleId)
    {
        if (promise.Rental is { } rental)
        {
            var booking = rental.Booking with { VehicleId = vehicleId, Conflict = false };
            ledger.Put(rental with { Booking = booking, Hold = booking.HoldOn(rental.Date, Timetable.FleetOn(rental.Date)) });
        }
        else
        {
            Replace(CarDay.NoCar, promise.Date, promise.Duty, []);
            Replace(vehicleId, promise.Date, null, [promise.Duty!]);
        }

        moves.Add(new Move(promise, null, vehicleId));
    }

    private Entry EntryOf(Hold hold) => ledger.EntriesOn(hold.Date).First(entry => entry.Hold == hold);

    private Claim ClaimOf(Spell spell) =>
        spell.IsOutage || spell.Hold.Start.Time < ledger.Now ? Claim.Fixed
        : spell.Duty is not { } duty ? (EntryOf(spell.Hold).Cancelled ? Claim.PassingBy : Claim.Rental)
        : !duty.Rides.Any() ? Claim.PassingBy
        : Timetable.PlannedFor(spell.Hold.VehicleId, spell.Hold.Date).Contains(duty) ? Claim.Planned
        : Claim.Visitor;
}

using Svor.Model.Rentals.Live;

namespace Svor.Pipeline.Rentals;

/// <summary>A household adds and drops trips. Cars may swap duties and pass rentals on, but nobody else's times move.</summary>
internal static class MemberRules
{
    /// <summary>At how many of its possible times a new trip tries to have room made.</summary>
    private const int MostTimesToClear = 4;

    /// <summary>
    /// The earliest ride in an idle car of the cluster, or else a shared one, or else in a car that can be cleared. Failing these, the
    /// refusal holds the rental that could be booked.
    /// </summary>
    public static Outcome AddTrip(this Ledger ledger, string householdId, LiveRequest request)
    {
        var (timetable, dispatcher) = (ledger.Timetable, new Dispatcher(ledger));
        var first = timetable.DateOf(Math.Max(request.EarliestDeparture, ledger.Now));
        for (var date = first; timetable.StartOf(date) < request.LatestArrival; date = date.AddDays(1))
        {
            var (fleet, rider) = (timetable.FleetOn(date), new Rider(Booking.NewId(date), householdId, request.People));
            if (fleet.Knows(request.Origin) && fleet.Knows(request.Destination) && fleet.Bars(request) is null
                && Seat(ledger, dispatcher, request, rider, date) is { } ride)
            {
                var trip = new Booking(
                    rider.TripId, dispatcher.Moves.First(move => move.Promise.Duty?.Stops[0].Rider == rider).To!,
                    fleet.Clock.TimeOf(ride.Pickup.Time), fleet.Clock.TimeOf(ride.Dropoff.Time),
                    request.Origin, request.Destination, request.People);
                ledger.Put(new MemberChange(date, householdId, trip.Id, ledger.At, trip));
                dispatcher.Reuse(trip.VehicleId, date);
                return new Outcome(trip, null);
            }
        }

        var rental = ledger.Quote(request);
        const string Detail = "None of the cluster's cars is free for this trip. Book the rental in quote, or try another time.";
        return rental.Booking is { } quote ? new(null, new Refused(Refusal.NoCarFree, Detail, null, null) { Quote = quote }) : rental;
    }

    /// <summary>Drops a trip or, for <see cref="MemberChange.WholeDate"/>, all that have not begun.</summary>
    public static Cancellation DropTrip(this Ledger ledger, string householdId, DateOnly date, string tripId)
    {
        var isWholeDate = tripId == MemberChange.WholeDate;
        var rides = RidesOf(ledger, householdId, date, tripId).Select(one => one.Ride).ToList();
        if (isWholeDate ? date < ledger.Timetable.DateOf(ledger.Now) : rides.Exists(ride => ride.Pickup.Time < ledger.Now))
        {
            return Cancellation.Begun;
        }

        if (!isWholeDate && rides.Count == 0)
        {
            var fleet = ledger.Timetable.FleetOn(date);
            var wasPlanned = fleet.CarsOf(householdId).SelectMany(car => ledger.Timetable.PlannedFor(car.Id, date))
                .SelectMany(duty => duty.Rides).Any(ride => (ride.Rider.HouseholdId, ride.Rider.TripId) == (householdId, tripId));
            return wasPlanned || ledger.ChangeOf(date, householdId, tripId) is not null ? Cancellation.Cancelled : Cancellation.Unknown;
        }

        var added = rides.Where(ride => ride.Pickup.Time >= ledger.Now).Select(ride => ride.Rider.TripId)
            .Where(id => ledger.ChangeOf(date, householdId, id) is not null);
        added.Append(tripId).Distinct().ToList().ForEach(id => ledger.Put(new MemberChange(date, householdId, id, ledger.At)));
        var dispatcher = new Dispatcher(ledger);
        var cars = ledger.TakeOut(dispatcher, householdId, date, tripId);
        cars.FindAll(car => car != CarDay.NoCar).ForEach(car => dispatcher.Settle(car, date));
        if (dispatcher.Moves.Count > 0 || cars.Contains(CarDay.NoCar))
        {
            dispatcher.Mend(promise => Math.Abs(promise.Date.DayNumber - date.DayNumber) <= 1);
        }

        cars.ForEach(car => dispatcher.Reuse(car, date));
        return Cancellation.Cancelled;
    }

    /// <summary>Takes those of a household's trips that have not begun out of their duties, and returns the cars that had them.</summary>
    public static List<string> TakeOut(this Ledger ledger, Dispatcher dispatcher, string householdId, DateOnly date, string tripId)
    {
        var duties = RidesOf(ledger, householdId, date, tripId).Where(one => one.Ride.Pickup.Time >= ledger.Now)
            .ToLookup(one => (one.VehicleId, one.Duty), one => one.Ride.Rider.TripId);
        foreach (var trips in duties)
        {
            var (vehicleId, duty) = trips.Key;
            var left = ledger.Timetable.Without(duty.HoldOn(vehicleId, date), duty, trips.ToHashSet(), ledger.Now);
            dispatcher.Replace(vehicleId, date, duty, left.FindAll(one => vehicleId != CarDay.NoCar || one.Rides.Any()));
        }

        return [.. duties.Select(trips => trips.Key.VehicleId).Distinct()];
    }

    private static IEnumerable<(string VehicleId, Duty Duty, Ride Ride)> RidesOf(
        Ledger ledger, string householdId, DateOnly date, string tripId) =>
        from id in ledger.Timetable.FleetOn(date).CarsOf(householdId).Select(car => car.Id)
            .Union(ledger.DaysOn(date).Select(d => d.VehicleId))
        from duty in ledger.Timetable.DutiesOf(id, date)
        from ride in duty.Rides
        where ride.Rider.HouseholdId == householdId && (tripId == MemberChange.WholeDate || ride.Rider.TripId == tripId)
        select (id, duty, ride);

    private static Ride? Seat(Ledger ledger, Dispatcher dispatcher, LiveRequest request, Rider rider, DateOnly date)
    {
        var fleet = ledger.Timetable.FleetOn(date);
        var ways = (
            from car in fleet.CarsOf(rider.HouseholdId)
            from ride in ledger.Timetable.RidesToTry(request, rider, car, date, ledger.Now)
            group car by ride into cars
            orderby cars.Key.Pickup.Time, cars.Key.Dropoff.Time
            select (Ride: cars.Key, Promise: new Promise(date, Duty.Of(cars.Key, fleet.Settings.Boarding)), Cars: cars)).ToList();
        var direct = ways.FindAll(way => way.Ride.Dropoff.Time == fleet.DropoffOf(request, way.Ride.Pickup.Time));
        var step = Math.Max(1, (direct.Count + MostTimesToClear - 1) / MostTimesToClear);
        return direct.Find(way => dispatcher.TryIdle(way.Promise, way.Cars)).Ride
            ?? ways.Find(way => dispatcher.TrySharing(way.Promise, way.Cars)).Ride
            ?? direct.Where((_, i) => i % step == 0).FirstOrDefault(way => dispatcher.TryMakingRoom(way.Promise)).Ride;
    }
}

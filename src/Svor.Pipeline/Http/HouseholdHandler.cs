using Microsoft.AspNetCore.Http;
using Svor.Model.Demand;
using Svor.Model.Rentals.Live;
using Svor.Model.Settings;
using Svor.Model.Travel;
using Svor.Pipeline.Rentals;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Http;

/// <summary>A household's date: its cluster's cars, its own trips by pick-up, and the ids of those that it dropped one by one.</summary>
internal sealed record HouseholdDayView(
    string HouseholdId, DateOnly Date, string Revision, string? ClusterId, IReadOnlyList<string> Vehicles, bool AtHome,
    IReadOnlyList<MemberTripView> Trips, IReadOnlyList<string> Dropped)
{
    /// <summary>The service date that is running.</summary>
    public required DateOnly Today { get; init; }

    public required string TimeZone { get; init; }

    public GeoPoint? Home { get; init; }

    /// <summary>The ends of its planned trips on any day, and of this date's.</summary>
    public required IReadOnlyList<GeoPoint> Places { get; init; }

    /// <summary>The path of its feed. It follows from the household's key, and so is given only to that key.</summary>
    public string? Calendar { get; init; }
}

/// <summary>A member's trip. It has no vehicle while it is a conflict.</summary>
internal sealed record MemberTripView(
    string Id, DateOnly Date, string? VehicleId, DateTimeOffset Pickup, DateTimeOffset Dropoff, GeoPoint Origin, GeoPoint Destination,
    int Party, bool Added, bool Conflict);

/// <summary>A member's routes. No answer holds another household's trips or places.</summary>
internal sealed class HouseholdHandler(PlanStateStore states, RentalDesk desk, TimeProvider clock, AccessKeys? keys = null)
{
    private const int LimitBytes = 16 << 10;

    public Task<IResult> GetDayAsync(HttpRequest request) => states.AtDeskAsync(request, async (plan, cancellation) =>
    {
        var id = request.RouteValue("id");
        var day = await desk.ReadDateAsync(plan, request.QueryDate(), _ => false, cancellation);
        var view = await PendingLoad.RunAsync(() => ViewOf(day, id), cancellation);
        var calendar = MemberKey.IsSentWith(request) ? MemberKey.CalendarPath(plan, id, AccessKeys.SentWith(request)) : null;
        return Results.Json(view with { Calendar = calendar }, Exchange.Json);
    });

    public Task<IResult> AddTripAsync(HttpRequest request) => states.AtDeskAsync(request, async (plan, cancellation) =>
    {
        var id = request.RouteValue("id");
        using var body = new MemoryStream();
        var key = IdempotencyKey.Of(request, Caller.Of(request, keys), $"{Templates.Trips} {id}", body);
        await request.CopyBodyAsync(body, LimitBytes, "Send one trip.");
        var outcome = key.Mark(await desk.DecideAsync(plan, Decide, 1, cancellation))[0];
        if (outcome.Booking is not { } trip)
        {
            return Problem.Of(outcome.Refused!);
        }

        var date = Booking.DateOf(trip.Id)!.Value;
        request.HttpContext.Response.Headers.Location =
            Exchange.PathOf(plan, FormattableString.Invariant($"/households/{Uri.EscapeDataString(id)}/trips/{trip.Id}?date={date:O}"));
        var view = new MemberTripView(
            trip.Id, date, trip.VehicleId, trip.Pickup, trip.Dropoff, trip.Origin, trip.Destination, trip.Party, Added: true,
                Conflict: false);
        return Results.Json(view, Exchange.Json, statusCode: StatusCodes.Status201Created);

        Decided Decide(Ledger ledger)
        {
            var wanted = RentalRequestJson.Read(body, ledger.Serving.Clock, ledger.Serving.Zones);
            if (wanted.LatestArrival - wanted.EarliestDeparture > SurveyClock.Day)
            {
                throw ProblemException.InvalidRequest("A trip's window is at most 24 hours long. Narrow it.");
            }

            Require(ledger.Timetable.FleetOn(ledger.Timetable.DateOf(wanted.EarliestDeparture)).AreaOf(id) is not null, id);
            return key.Once(ledger, () => [ledger.AddTrip(id, wanted)]);
        }
    });

    /// <summary>Drops the route's trip or, where it names none, stays at home.</summary>
    public Task<IResult> DropAsync(HttpRequest request) => states.AtDeskAsync(request, async (plan, cancellation) =>
    {
        var (id, trip, date) = (request.RouteValue("id"), request.RouteValue("trip"), request.QueryDate());
        return await desk.DecideAsync(plan, Decide, 1, cancellation) switch
        {
            Cancellation.Cancelled => Results.NoContent(),
            Cancellation.Begun => new Problem(StatusCodes.Status409Conflict, "trip_begun", "It is too late: the trip has begun."),
            _ => new Problem(
                StatusCodes.Status404NotFound, "trip_not_found", $"The household has no trip {Spelling.Quote(trip)} that date."),
        };

        Cancellation Decide(Ledger ledger)
        {
            Require(
                ledger.Timetable.FleetOn(date).AreaOf(id) is not null || ledger.ChangesOn(date).Any(one => one.HouseholdId == id), id);
            return date < SnapshotStore.FirstLiveDate(ledger.At) ? Cancellation.Begun : ledger.DropTrip(id, date, trip);
        }
    });

    public static void Require(bool isKnown, string id)
    {
        if (!isKnown)
        {
            throw new ProblemException(
                StatusCodes.Status404NotFound, "household_not_found", $"The plan has no household {Spelling.Quote(id)} on that date.");
        }
    }

    private HouseholdDayView ViewOf(ServiceDate day, string id)
    {
        var (fleet, changes) = (day.Fleet, day.Changes.Where(change => change.HouseholdId == id).ToDictionary(change => change.TripId));
        var household = fleet.HouseholdOf(id);
        Require(household is not null || changes.Count > 0, id);
        var trips =
            from one in day.RidesOf(id)
            let ride = one.Ride
            let conflict = one.VehicleId == CarDay.NoCar
            select new MemberTripView(
                ride.Rider.TripId, day.Date, conflict ? null : one.VehicleId, fleet.Clock.TimeOf(ride.Pickup.Time),
                fleet.Clock.TimeOf(ride.Dropoff.Time), ride.Pickup.Place, ride.Dropoff.Place, ride.Rider.People,
                changes.GetValueOrDefault(ride.Rider.TripId)?.Added is not null, conflict);
        var dropped = changes.Values.Where(change => change is { Added: null, TripId: not MemberChange.WholeDate })
            .Select(one => one.TripId);
        return new HouseholdDayView(
            id, day.Date, fleet.Revision, household?.ClusterId, [.. fleet.CarsOf(id).Select(car => car.Id)],
            changes.ContainsKey(MemberChange.WholeDate), [.. trips], [.. dropped.Order(StringComparer.Ordinal)])
        {
            Today = fleet.Clock.DateOf(clock.GetUtcNow().ToUnixTimeSeconds()),
            TimeZone = fleet.Settings.TimeZone,
            Home = household?.Home,
            Places = [.. fleet.PlacesOf(id).Union(trips.SelectMany(trip => new[] { trip.Origin, trip.Destination }))],
        };
    }
}

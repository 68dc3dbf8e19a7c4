using Svor.Model.Rentals.Live;
using Svor.Model.Travel;
using Svor.Pipeline.Rentals;

namespace Svor.Pipeline.Http;

/// <summary>A rental or an owner's trip, as the operator sees it among conflicts and moves.</summary>
/// <param name="Kind">Which of the two.</param>
/// <param name="Id">The booking's or the trip's.</param>
/// <param name="Date">Its service date.</param>
/// <param name="Pickup">As confirmed.</param>
/// <param name="Dropoff">As confirmed.</param>
/// <param name="Origin">Where it starts.</param>
/// <param name="Destination">Where it ends.</param>
/// <param name="Party">How many people.</param>
internal sealed record PromiseView(
    StopKind Kind, string Id, DateOnly Date, DateTimeOffset Pickup, DateTimeOffset Dropoff, GeoPoint Origin, GeoPoint Destination,
        int Party)
{
    public string? HouseholdId { get; init; }

    public string? Reference { get; init; }

    /// <summary>For a move, the car that it had.</summary>
    public string? FromVehicleId { get; init; }

    /// <summary>For a move, the car that it now has.</summary>
    public string? VehicleId { get; init; }

    /// <summary>One for a rental, and one for each trip of a duty.</summary>
    public static IEnumerable<PromiseView> Of(Promise promise, LocalClock clock) => promise.Rental?.Booking is { } rental
        ? [Of(rental, promise.Date)]
        : promise.Duty!.Rides.Select(ride => new PromiseView(
            StopKind.Owner, ride.Rider.TripId, promise.Date, clock.TimeOf(ride.Pickup.Time), clock.TimeOf(ride.Dropoff.Time),
            ride.Pickup.Place, ride.Dropoff.Place, ride.Rider.People)
        { HouseholdId = ride.Rider.HouseholdId });

    public static List<PromiseView> ConflictsIn(Ledger ledger) =>
        [.. Promise.ConflictsIn(ledger).SelectMany(promise => Of(promise, ledger.Timetable.FleetOn(promise.Date).Clock))];

    /// <summary>What some steps come to for each promise that ends up elsewhere, by pick-up.</summary>
    public static List<PromiseView> Of(IReadOnlyList<Move> moves, Timetable timetable) =>
    [
        .. from move in moves
           from view in Of(move.Promise, timetable.FleetOn(move.Promise.Date).Clock)
           group move by view into steps
           where steps.First().From != steps.Last().To
           orderby steps.Key.Pickup
           select steps.Key with { FromVehicleId = steps.First().From, VehicleId = steps.Last().To },
    ];

    private static PromiseView Of(Booking rental, DateOnly date) =>
        new(StopKind.Rental, rental.Id, date, rental.Pickup, rental.Dropoff, rental.Origin, rental.Destination, rental.Party)
        {
            Reference = rental.Reference,
        };
}

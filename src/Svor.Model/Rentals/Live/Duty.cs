using System.Text.Json.Serialization;
using Svor.Model.Fleet;

namespace Svor.Model.Rentals.Live;

/// <summary>Members of a household on one of its trips.</summary>
internal sealed record Rider(string TripId, string HouseholdId, int People);

/// <summary>A rider gets in or out. With no rider, the car only passes by, as it must for a trip that has been dropped.</summary>
internal readonly record struct DutyStop(Waypoint At, StopAction? Action = null, Rider? Rider = null);

/// <summary>A car's stops for owners, from when it is empty until it is next empty. It changes cars as a whole.</summary>
/// <param name="Stops">In driving order.</param>
/// <param name="Ends">When the last rider has got out.</param>
internal sealed record Duty(IReadOnlyList<DutyStop> Stops, long Ends)
{
    [JsonIgnore]
    public Waypoint Start => Stops[0].At with { IsPrivate = true };

    [JsonIgnore]
    public Waypoint End => new(Stops[^1].At.Place, Ends) { IsPrivate = true };

    /// <summary>Each rider's part of it.</summary>
    [JsonIgnore]
    public IEnumerable<Ride> Rides =>
        from stop in Stops
        where stop.Rider is not null
        group stop by stop.Rider!.TripId into trip
        let people = trip.Where(stop => stop.Action == StopAction.Pickup).Sum(stop => stop.Rider!.People)
        select new Ride(trip.First().Rider! with { People = people }, trip.First().At, trip.Last().At);

    public static Duty Of(Ride ride, int boarding) => new(
        [new(ride.Pickup, StopAction.Pickup, ride.Rider), new(ride.Dropoff, StopAction.Dropoff, ride.Rider)], ride.Dropoff.Time + boarding);

    public static Duty Passing(Waypoint at) => new([new(new Waypoint(at.Place, at.Time))], at.Time);

    public Hold HoldOn(string vehicleId, DateOnly date) => new(vehicleId, date, Start, End);

    public bool Equals(Duty? other) => other is not null && Ends == other.Ends && Stops.SequenceEqual(other.Stops);

    public override int GetHashCode() => HashCode.Combine(Stops[0], Ends);
}

/// <summary>One trip of a duty.</summary>
internal sealed record Ride(Rider Rider, Waypoint Pickup, Waypoint Dropoff);

/// <summary>A car's duties on a date, in place of those that the plan gives it.</summary>
internal sealed record CarDay(string VehicleId, DateOnly Date, IReadOnlyList<Duty> Duties)
{
    /// <summary>The vehicle id under which a date's duties wait that no car can do.</summary>
    public const string NoCar = "";
}

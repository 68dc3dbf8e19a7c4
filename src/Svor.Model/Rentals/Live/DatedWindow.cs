using System.Text.Json.Serialization;
using Svor.Model.Travel;

namespace Svor.Model.Rentals.Live;

/// <summary>A vehicle at a place at an instant.</summary>
internal readonly record struct Waypoint(GeoPoint Place, long Time)
{
    /// <summary>Whether it is a stop of an owner's, which renters must not be able to work out. It is never stored.</summary>
    [JsonIgnore]
    public bool IsPrivate { get; init; }
}

/// <summary>A spell in which a vehicle is taken, by owners or by a renter. It belongs to the service date on which it starts.</summary>
internal sealed record Hold(string VehicleId, DateOnly Date, Waypoint Start, Waypoint End);

/// <summary>The time between two of a vehicle's holds.</summary>
/// <param name="Free">Where and when the vehicle comes free. It waits there for as long as it can.</param>
/// <param name="Due">Where and when it is next needed.</param>
/// <param name="LeavesAt">When it drives off, unless it has been booked by then.</param>
/// <param name="LastPickup">No rental starts later than this.</param>
internal readonly record struct DatedWindow(Waypoint Free, Waypoint Due, long LeavesAt, long LastPickup = long.MaxValue);

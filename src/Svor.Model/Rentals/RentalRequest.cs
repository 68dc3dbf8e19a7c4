using Svor.Model.Demand;
using Svor.Model.Travel;

namespace Svor.Model.Rentals;

/// <summary>A wish to have a vehicle to oneself.</summary>
/// <param name="Origin">Where the rental starts.</param>
/// <param name="Destination">Where it ends.</param>
/// <param name="Window">Earliest pick-up to latest drop-off.</param>
/// <param name="RideSeconds">From pick-up to drop-off.</param>
/// <param name="Boarding">The seconds that the vehicle still stands after the drop-off.</param>
internal readonly record struct RentalRequest(GeoPoint Origin, GeoPoint Destination, TimeWindow Window, int RideSeconds, int Boarding)
{
    public int EarliestPickup => Window.Start;

    /// <summary>Before the earliest, if the window is too short for the ride.</summary>
    public int LatestPickup => Window.End - RideSeconds;

    /// <summary>From the pick-up until the vehicle may drive on.</summary>
    public int BusySeconds => RideSeconds + Boarding;

    /// <summary>A rental lasts for its duration, or for boarding and the direct drive if those take longer.</summary>
    public static RentalRequest Of(
        GeoPoint origin, GeoPoint destination, TimeWindow window, int durationSeconds, int boarding, ITravelModel travel) =>
        new(origin, destination, window, Math.Max(durationSeconds, boarding + travel.Seconds(origin, destination)), boarding);
}

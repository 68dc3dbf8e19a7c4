namespace Svor.Model.Travel;

/// <summary>The least time from a pick-up to its drop-off: boarding and the direct drive, or the hold if that is longer.</summary>
internal readonly record struct RideTime(ITravelModel Travel, GeoPoint Origin, GeoPoint Destination, int Boarding, int HoldSeconds)
{
    public int EarliestDropoff(int pickup) => Math.Max(pickup + HoldSeconds, Travel.Arrival(Origin, Destination, pickup + Boarding));

    public int LatestPickup(int dropoff) => Math.Min(dropoff - HoldSeconds, Travel.Departure(Origin, Destination, dropoff) - Boarding);
}

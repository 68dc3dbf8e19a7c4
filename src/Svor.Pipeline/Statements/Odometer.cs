using Svor.Model.Rentals.Live;
using Svor.Model.Travel;

namespace Svor.Pipeline.Statements;

/// <summary>Adds up a car's way from its base through a series of places. Not thread-safe.</summary>
internal sealed class Odometer(LiveFleet fleet, GeoPoint? home)
{
    private GeoPoint? at;

    public decimal Km { get; private set; }

    public long Seconds { get; private set; }

    /// <summary>To the metre, as the plan prices it. A place of another revision that this one cannot measure counts for nothing.</summary>
    public static decimal KmBetween(LiveFleet fleet, GeoPoint from, GeoPoint to) =>
        Joins(fleet, from, to) ? (decimal)Math.Round(fleet.Travel.Km(from, to), 3) : 0;

    public static bool Joins(LiveFleet fleet, GeoPoint from, GeoPoint to) =>
        fleet.Knows(from) && fleet.Knows(to) && fleet.Travel.Seconds(from, to) < ITravelModel.Unreachable;

    public void DriveTo(GeoPoint place)
    {
        if ((at ?? home) is { } from && from != place && Joins(fleet, from, place))
        {
            Km += KmBetween(fleet, from, place);
            Seconds += fleet.Travel.Seconds(from, place);
        }

        at = place;
    }

    public void Return()
    {
        if (home is { } place)
        {
            DriveTo(place);
        }
    }
}

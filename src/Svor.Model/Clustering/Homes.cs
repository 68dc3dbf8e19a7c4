using Svor.Model.Demand;
using Svor.Model.Travel;

namespace Svor.Model.Clustering;

/// <summary>The homes of numbered households, and the radius, if any, that binds those of one cluster.</summary>
internal sealed class Homes(IEnumerable<Household> households, double? radiusKm, ITravelModel travel)
{
    private readonly GeoPoint?[] places = [.. households.Select(household => household.Home)];

    private readonly SpherePoint?[] points =
        [.. households.Select(household => household.Home is { HasCoordinates: true } home ? SpherePoint.Of(home) : (SpherePoint?)null)];

    /// <summary>In a straight line or, without coordinates, by the skims in the longer direction. Zero within one such zone.</summary>
    public static double Metres(GeoPoint from, GeoPoint to, ITravelModel travel) =>
        from.HasCoordinates && to.HasCoordinates ? from.MetresTo(to)
        : Math.Max(travel.Seconds(from, to), travel.Seconds(to, from)) >= ITravelModel.Unreachable ? double.PositiveInfinity
        : Math.Round(Math.Max(travel.Km(from, to), travel.Km(to, from)) * 1000);

    /// <summary>Infinite if either has no home.</summary>
    public double Metres(int first, int second) =>
        points[first] is { } from && points[second] is { } to ? from.MetresTo(to)
        : places[first] is { } here && places[second] is { } there ? Metres(here, there, travel)
        : double.PositiveInfinity;

    public double MetresToFarthest(int household, List<int> others) => others.Max(other => Metres(household, other));

    public bool AreNear(int first, int second) => radiusKm is not { } km || Metres(first, second) <= km * 1000;

    public bool IsNearAll(int household, List<int> others)
    {
        for (var i = 0; radiusKm is not null && i < others.Count; i++)
        {
            if (!AreNear(household, others[i]))
            {
                return false;
            }
        }

        return true;
    }
}

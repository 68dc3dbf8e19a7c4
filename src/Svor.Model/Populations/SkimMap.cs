using Svor.Model.Travel;
using Svor.Model.Travel.Skims;

namespace Svor.Model.Populations;

/// <summary>Lays zones that have no coordinates out on a plane, by the skims' distances (FastMap: Faloutsos and Lin, 1995). O(n).</summary>
internal static class SkimMap
{
    public static PlanePoint[] Of(GeoPoint[] places, SkimData skims)
    {
        var x = Axis(places.Length, Squared);
        var y = Axis(places.Length, (one, other) => Math.Max(0, Squared(one, other) - ((x[one] - x[other]) * (x[one] - x[other]))));
        return [.. x.Zip(y, (east, north) => new PlanePoint(east, north))];

        double Squared(int one, int other)
        {
            var metres = 500 * (skims.Km(places[one], places[other]) + skims.Km(places[other], places[one]));
            return metres * metres;
        }
    }

    /// <summary>Where each lies along the line between two that are far apart, by the law of cosines.</summary>
    private static double[] Axis(int count, Func<int, int, double> squared)
    {
        var all = Enumerable.Range(0, count);
        var first = all.MaxBy(other => squared(0, other));
        var last = all.MaxBy(other => squared(first, other));
        var span = squared(first, last);
        return [.. all.Select(one => span > 0 ? (squared(first, one) + span - squared(last, one)) / (2 * Math.Sqrt(span)) : 0)];
    }
}

namespace Svor.Model.Travel;

/// <summary>Great-circle distance times a detour factor, driven at one speed and rounded up to a second.</summary>
internal sealed class StraightLineTravel(double speedKmh, double detour) : ITravelModel
{
    public bool ObeysTriangleInequality => true;

    public int Seconds(GeoPoint from, GeoPoint to) => SecondsFor(from.MetresTo(to));

    public double Km(GeoPoint from, GeoPoint to) => from.MetresTo(to) * detour / 1000;

    public int[] SecondsTable(IReadOnlyList<GeoPoint> places) => Table(places, SecondsFor);

    /// <summary>The times for every pair, where they follow from the metres in a straight line.</summary>
    public static int[] Table(IReadOnlyList<GeoPoint> places, Func<double, int> secondsFor)
    {
        SpherePoint[] points = [.. places.Select(SpherePoint.Of)];
        var table = new int[points.Length * points.Length];
        for (var from = 0; from < points.Length; from++)
        {
            for (var to = 0; to < from; to++)
            {
                table[(from * points.Length) + to] = table[(to * points.Length) + from] = secondsFor(points[from].MetresTo(points[to]));
            }
        }

        return table;
    }

    private int SecondsFor(double metres) => (int)Math.Ceiling(metres * detour / (speedKmh / 3.6));
}

using Svor.Model.Travel;

namespace Svor.Model.Areas;

/// <summary>The least box that holds an area's homes, in degrees. Across the date line, its west is greater than its east.</summary>
internal sealed record AreaBox(double South, double North, double West, double East)
{
    // Boxes end on thousandths of a degree, about 100 m, so that an edge is nobody's home.
    private const double Steps = 1000;

    /// <summary>Null if none of the places has coordinates.</summary>
    public static AreaBox? Around(IEnumerable<GeoPoint?> places)
    {
        GeoPoint[] known = [.. places.OfType<GeoPoint>().Where(place => place.HasCoordinates)];
        return known.Length == 0 ? null : new AreaBox(
            Down(known.Min(place => place.Lat)),
            Up(known.Max(place => place.Lat)),
            Down(known.MinBy(Eastwards).Lon),
            Up(known.MaxBy(Eastwards).Lon));

        double Eastwards(GeoPoint place) => Math.IEEERemainder(place.Lon - known[0].Lon, 360);
        static double Down(double degrees) => Math.Floor(degrees * Steps) / Steps;
        static double Up(double degrees) => Math.Ceiling(degrees * Steps) / Steps;
    }

    /// <summary>Counter-clockwise and closed.</summary>
    public GeoPoint[] Ring() => [new(South, West), new(South, East), new(North, East), new(North, West), new(South, West)];

    /// <summary>Whole metres to the box, which is zero within it, and then to its middle, which settles overlaps.</summary>
    public (double ToEdge, double ToMiddle) MetresFrom(GeoPoint place)
    {
        var width = East >= West ? East - West : East - West + 360;
        var middle = West + (width / 2);
        var across = Math.Clamp(Math.IEEERemainder(place.Lon - middle, 360), -width / 2, width / 2);
        return (To(Math.Clamp(place.Lat, South, North), middle + across), To((South + North) / 2, middle));

        double To(double lat, double lon) => Math.Round(place.MetresTo(new GeoPoint(lat, Math.IEEERemainder(lon, 360))));
    }
}

namespace Svor.Model.Travel;

/// <summary>A place as a unit vector, which has no seam at the date line and needs one arcsine for a distance.</summary>
internal readonly record struct SpherePoint(double X, double Y, double Z)
{
    public const double EarthRadiusMetres = 6_371_008.8;

    private const int KeptBits = 12;

    // A search asks for the same few thousand places again and again, and their sines cost more than the rest of a distance.
    [ThreadStatic]
    private static (double Lat, double Lon, SpherePoint Point)[]? kept;

    public static SpherePoint Of(GeoPoint point)
    {
        var bits = BitConverter.DoubleToUInt64Bits(point.Lat) + (31 * BitConverter.DoubleToUInt64Bits(point.Lon));
        ref var slot = ref (kept ??= Unfilled())[(bits * 0x9E3779B97F4A7C15) >> (64 - KeptBits)];
        if (slot.Lat != point.Lat || slot.Lon != point.Lon)
        {
            slot = (point.Lat, point.Lon, WorkOut(point));
        }

        return slot.Point;
    }

    /// <summary>The great-circle distance.</summary>
    public double MetresTo(SpherePoint other)
    {
        double x = X - other.X, y = Y - other.Y, z = Z - other.Z;
        return 2 * EarthRadiusMetres * Math.Asin(Math.Min(1, Math.Sqrt((x * x) + (y * y) + (z * z)) / 2));
    }

    private static (double, double, SpherePoint)[] Unfilled() =>
        [.. Enumerable.Repeat((double.NaN, 0.0, default(SpherePoint)), 1 << KeptBits)];

    private static SpherePoint WorkOut(GeoPoint point)
    {
        // Adding zero turns a negative zero into the plain one, which it equals and may so share a slot with.
        var (sinLat, cosLat) = Math.SinCos(double.DegreesToRadians(point.Lat + 0.0));
        var (sinLon, cosLon) = Math.SinCos(double.DegreesToRadians(point.Lon + 0.0));
        return new SpherePoint(cosLat * cosLon, cosLat * sinLon, sinLat);
    }
}

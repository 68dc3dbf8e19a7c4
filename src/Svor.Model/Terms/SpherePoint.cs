namespace Svor.Model.Travel;

/// <summary>A place as a unit vector, which has no seam at the date line and needs one arcsine for a distance.</summary>
internal readonly record struct SpherePoint(double X, double Y, double Z)
{
    public const double EarthRadiusMetres = 6_371_008.8;

    public static SpherePoint Of(GeoPoint point)
    {
        var (sinLat, cosLat) = Math.SinCos(double.DegreesToRadians(point.Lat));
        var (sinLon, cosLon) = Math.SinCos(double.DegreesToRadians(point.Lon));
        return new SpherePoint(cosLat * cosLon, cosLat * sinLon, sinLat);
    }

    /// <summary>The great-circle distance.</summary>
    public double MetresTo(SpherePoint other)
    {
        double x = X - other.X, y = Y - other.Y, z = Z - other.Z;
        return 2 * EarthRadiusMetres * Math.Asin(Math.Min(1, Math.Sqrt((x * x) + (y * y) + (z * z)) / 2));
    }
}

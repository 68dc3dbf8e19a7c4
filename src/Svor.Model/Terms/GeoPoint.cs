using System.Text.Json.Serialization;

namespace Svor.Model.Travel;

/// <summary>A place on the globe, in WGS 84 degrees. In a survey that was read with skims it is also a zone, or only a zone.</summary>
[JsonConverter(typeof(GeoPointJson))]
public readonly record struct GeoPoint
{
    /// <summary>Makes a point from a latitude within ±90 and a longitude within ±180, ends included.</summary>
    /// <exception cref="ArgumentOutOfRangeException">Either is out of range, or not a number.</exception>
    public GeoPoint(double lat, double lon)
    {
        if (!IsValid(lat, lon))
        {
            throw new ArgumentOutOfRangeException(nameof(lat), "A latitude lies within ±90 and a longitude within ±180.");
        }

        Lat = lat;
        Lon = lon;
    }

    private GeoPoint(string zone)
    {
        Lat = Lon = double.NaN;
        Zone = zone;
    }

    /// <summary>Degrees north of the equator. Not a number for a zone without coordinates.</summary>
    public double Lat { get; }

    /// <summary>Degrees east of Greenwich. Not a number for a zone without coordinates.</summary>
    public double Lon { get; }

    /// <summary>The zone's id. Null unless travel is by skims.</summary>
    public string? Zone { get; internal init; }

    internal bool HasCoordinates => !double.IsNaN(Lat);

    /// <summary>The great-circle distance. Not a number if either place has no coordinates.</summary>
    public double MetresTo(GeoPoint other) => SpherePoint.Of(this).MetresTo(SpherePoint.Of(other));

    /// <summary>How far the place lies in a direction, to sort by. Places without coordinates come first, and tie.</summary>
    internal double Along(double north, double east) => HasCoordinates ? (north * Lat) + (east * Lon) : double.NegativeInfinity;

    internal static bool IsValid(double lat, double lon) => Math.Abs(lat) <= 90 && Math.Abs(lon) <= 180;

    /// <summary>A zone, at a point if one is known.</summary>
    internal static GeoPoint InZone(string zone, GeoPoint? point = null) => point is { } known ? known with { Zone = zone } : new(zone);
}

using System.Globalization;
using System.Text.RegularExpressions;
using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;
using Svor.Model;
using Svor.Model.Settings;
using Svor.Model.Travel;

namespace Svor.Files.Projections;

/// <summary>Turns the coordinates of one reference system into WGS 84 degrees, offline.</summary>
internal sealed partial class Projection
{
    private const string Cure = "Give a code such as EPSG:25832, or the text of the data's .prj file (WKT 1).";

    // About a centimetre. Rounding hides the last bits, in which systems' trigonometry differs.
    private const int Decimals = 7;

    // No grid reaches this far, in metres or in feet, and the series behind the inverse formulas give nonsense long before.
    private const double Furthest = 1e8;

    // In the grid's own units. Within its area a place comes back to the centimetre.
    private const double RoundTripError = 10;

    private readonly MathTransform? transform;
    private readonly MathTransform? back;

    private Projection(string name, MathTransform? transform, MathTransform? back)
    {
        Name = name;
        this.transform = transform;
        this.back = back;
    }

    /// <summary>The EPSG code, or the name that the WKT gives.</summary>
    public string Name { get; }

    /// <summary>Whether x and y are a longitude and a latitude.</summary>
    public bool InDegrees => back is null;

    /// <summary>Takes an EPSG code, one of MATSim's names, or well-known text.</summary>
    /// <exception cref="InputException">Svor does not know the system, or cannot convert from it.</exception>
    public static Projection Parse(string crs)
    {
        var text = crs.Trim().TrimStart('\uFEFF');
        if (text.Contains('[', StringComparison.Ordinal))
        {
            return FromWkt(text);
        }

        if (text.Equals("local", StringComparison.OrdinalIgnoreCase))
        {
            return Build("local metres, which maps show in mid-Atlantic", EpsgCodes.Local);
        }

        var code = Code().Match(text) is { Success: true } match ? Number(match.Groups[1]) : EpsgCodes.OfName(text);
        return code is null
            ? throw new InputException($"crs {Spelling.Quote(text)} is not a coordinate system that Svor knows. {Cure}")
            : FromCode(code.Value) ?? throw new InputException(
                $"crs EPSG:{code} is not built into Svor. Give the text of the data's .prj file (WKT 1) in place of the code. " +
                $"Any GIS shows that text, as does epsg.io/{code}.wkt.");
    }

    /// <summary>
    /// The place at an easting (or longitude) and a northing (or latitude), whatever axis order the system declares.
    /// Null if there is none.
    /// </summary>
    public GeoPoint? ToGeoPoint(double x, double y)
    {
        if (!(Math.Abs(x) < Furthest && Math.Abs(y) < Furthest) || (InDegrees && !GeoPoint.IsValid(y, x)))
        {
            return null;
        }

        if (transform is null)
        {
            return new GeoPoint(y, x);
        }

        try
        {
            var (lon, lat) = transform.Transform(x, y);

            // Far outside a grid's area, as when x and y are swapped, the formulas give a place that does not map back.
            var (east, north) = back?.Transform(lon, lat) ?? (x, y);
            return GeoPoint.IsValid(lat, lon) && double.Hypot(east - x, north - y) < RoundTripError
                ? new GeoPoint(Math.Round(lat, Decimals), Math.Round(lon, Decimals))
                : null;
        }
        catch (Exception failure) when (failure is ArgumentException or ArithmeticException)
        {
            // ProjNET's way to say that an iteration did not converge.
            return null;
        }
    }

    private static Projection? FromCode(int code) =>
        EpsgCodes.IsPlainDegrees(code) ? new Projection($"EPSG:{code}", null, null)
        : EpsgCodes.Wkt(code) is { } wkt ? Build($"EPSG:{code}", wkt)
        : null;

    private static Projection FromWkt(string wkt)
    {
        if (OwnCode().Match(wkt) is { Success: true } match && FromCode(Number(match.Groups[1])) is { } known)
        {
            return known;
        }

        if (!wkt.StartsWith("PROJCS", StringComparison.Ordinal) && !wkt.StartsWith("GEOGCS", StringComparison.Ordinal))
        {
            throw new InputException($"crs: Svor reads well-known text that starts with PROJCS or GEOGCS. {Cure}");
        }

        try
        {
            return Build(null, WktDialects.Standardise(wkt));
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // ProjNET's parser and factory fail with many types of exception, Exception itself among them.
            var cause = failure.GetBaseException().Message.Split('\n')[0].Trim().TrimEnd('.');
            throw new InputException(
                $"crs: the well-known text cannot be used ({cause}). Copy the whole .prj file, or convert the places to WGS 84 in a GIS.");
        }
    }

    private static Projection Build(string? name, string wkt)
    {
        var system = new CoordinateSystemFactory().CreateFromWkt(wkt);
        var factory = new CoordinateTransformationFactory();
        var wgs84 = GeographicCoordinateSystem.WGS84;
        return new Projection(
            name ?? Spelling.Quote(system.Name),
            factory.CreateFromCoordinateSystems(system, wgs84).MathTransform,
            system is GeographicCoordinateSystem ? null : factory.CreateFromCoordinateSystems(wgs84, system).MathTransform);
    }

    private static int Number(Group digits) => int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

    [GeneratedRegex(
        @"^(?:(?:urn:ogc:def:crs:)?EPSG(?::[0-9.]+:|[: ]*))?([0-9]{4,6})$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Code();

    /// <summary>The code of the whole system comes last, in both versions of WKT.</summary>
    [GeneratedRegex("""(?:AUTHORITY|ID)\["EPSG",\s*"?([0-9]{4,6})"?\]\s*\]$""")]
    private static partial Regex OwnCode();
}

using System.Globalization;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace Svor.Files.Projections;

/// <summary>The systems that Svor knows by code. The parameters are those of the EPSG Geodetic Parameter Dataset (IOGP).</summary>
internal static partial class EpsgCodes
{
    /// <summary>Degrees on WGS 84, or on a datum within a metre or two of it.</summary>
    public static bool IsPlainDegrees(int code) => code is 4326 or 4258 or 4269 or 6318 or 4283 or 7844 or 4674 or 4171 or 4167 or 4617;

    /// <summary>Null for a code that is not built in.</summary>
    public static string? Wkt(int code) => code switch
    {
        >= 32601 and <= 32660 => Utm(code - 32600, Datum.Wgs84),
        >= 32701 and <= 32760 => Utm(code - 32700, Datum.Wgs84, south: true),

        // ETRS89, NAD83 and NAD83(2011)
        >= 25828 and <= 25837 => Utm(code - 25800, Datum.Grs80),
        >= 26901 and <= 26923 => Utm(code - 26900, Datum.Grs80),
        >= 6330 and <= 6348 => Utm(code - 6329, Datum.Grs80),

        // The Map Grid of Australia on GDA94 and GDA2020
        >= 28348 and <= 28358 => Utm(code - 28300, Datum.Grs80, south: true),
        >= 7846 and <= 7859 => Utm(code - 7800, Datum.Grs80, south: true),

        // SIRGAS 2000
        >= 31965 and <= 31976 => Utm(code - 31954, Datum.Grs80),
        >= 31977 and <= 31985 => Utm(code - 31960, Datum.Grs80, south: true),

        // Germany's Gauss-Krüger zones 2 to 5
        >= 31466 and <= 31469 => TransverseMercator(Datum.Dhdn, 0, 3 * (code - 31464), 1, ((code - 31464) * 1_000_000) + 500_000, 0),
        3857 or 900913 => WebMercator,
        27700 => TransverseMercator(Datum.Osgb36, 49, -2, 0.9996012717, 400_000, -100_000),
        2193 => TransverseMercator(Datum.Grs80, 0, 173, 0.9996, 1_600_000, 10_000_000),
        2154 => Grid(
            Datum.Grs80, "Lambert_Conformal_Conic_2SP", 46.5, 3, 700_000, 6_600_000,
            ("standard_parallel_1", 49), ("standard_parallel_2", 44)),
        28992 => Grid(
            Datum.Amersfoort, "Oblique_Stereographic", 52.1561605555556, 5.38763888888889, 155_000, 463_000, ("scale_factor", 0.9999079)),
        2056 => Swiss(2_600_000, 1_200_000),
        21781 => Swiss(600_000, 200_000),
        _ => null,
    };

    /// <summary>The code for a name that MATSim or GeoJSON uses. Null for any other.</summary>
    public static int? OfName(string name) => name.ToUpperInvariant() switch
    {
        "WGS84" or "WGS 84" or "CRS84" or "OGC:CRS84" or "URN:OGC:DEF:CRS:OGC:1.3:CRS84" or "URN:OGC:DEF:CRS:OGC::CRS84" => 4326,
        "CH1903_LV03" or "CH1903_LV03_GT" => 21781,
        "CH1903_LV03_PLUS" or "CH1903_LV03_PLUS_GT" => 2056,
        "GK4" or "DHDN_GK4" => 31468,
        var other when UtmName().Match(other) is { Success: true, Groups: [_, var zone, var half] } =>
            (half.Value == "N" ? 32600 : 32700) + int.Parse(zone.ValueSpan, CultureInfo.InvariantCulture),
        _ => null,
    };

    /// <summary>Mercator's formulas for a sphere, applied to WGS 84 degrees as they are.</summary>
    public static string WebMercator => Grid(Datum.Wgs84, "Popular Visualisation Pseudo-Mercator", 0, 0, 0, 0);

    /// <summary>Metres from an origin that nobody knows. It is put in open sea, where no one will take it for a real place.</summary>
    public static string Local => TransverseMercator(Datum.Wgs84, 20, -40, 1, 0, 0);

    private static string Utm(int zone, Datum datum, bool south = false) =>
        TransverseMercator(datum, 0, (6 * zone) - 183, 0.9996, 500_000, south ? 10_000_000 : 0);

    private static string TransverseMercator(Datum datum, double lat, double lon, double scale, double east, double north) =>
        Grid(datum, "Transverse_Mercator", lat, lon, east, north, ("scale_factor", scale));

    private static string Swiss(double east, double north) => Grid(
        Datum.Ch1903, WktDialects.ObliqueMercator, 46.9524055555556, 7.43958333333333, east, north,
        ("scale_factor", 1), ("azimuth", 90), ("rectified_grid_angle", 90));

    private static string Grid(
        Datum datum, string method, double lat, double lon, double east, double north, params (string Name, double Value)[] more)
    {
        (string Name, double Value)[] all =
            [("latitude_of_origin", lat), ("central_meridian", lon), ("false_easting", east), ("false_northing", north), .. more];
        var parameters = string.Concat(all.Select(parameter => Invariant($"PARAMETER[\"{parameter.Name}\",{parameter.Value}],")));
        return $"""PROJCS["grid",{datum.Wkt},PROJECTION["{method}"],{parameters}UNIT["metre",1]]""";
    }

    [GeneratedRegex("^WGS84_UTM(0?[1-9]|[1-5][0-9]|60)([NS])$")]
    private static partial Regex UtmName();
}

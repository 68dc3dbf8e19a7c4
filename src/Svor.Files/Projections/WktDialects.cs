using System.Globalization;
using System.Text.RegularExpressions;
using Svor.Model.Settings;

namespace Svor.Files.Projections;

/// <summary>Rewrites what Esri and GDAL put in a .prj file into the terms that ProjNET expects.</summary>
internal static partial class WktDialects
{
    /// <summary>ProjNET's name for the variant that counts from the centre. GDAL gives the same name to the other one.</summary>
    public const string ObliqueMercator = "Hotine_Oblique_Mercator";

    // A real one has under 2,000 characters, and ProjNET's time grows with the square of a word's length.
    private const int Longest = 8000;

    public static string Standardise(string wkt)
    {
        if (Has("Mercator_Auxiliary_Sphere") || Has("Pseudo-Mercator"))
        {
            return EpsgCodes.WebMercator;
        }

        RefuseUnclosed(wkt.Length <= Longest ? wkt : throw new FormatException("it is far too long"));
        RefuseUnchecked(wkt);

        // Esri leaves out the shift to WGS 84, which would put a British place some 100 m off.
        if (!Has("TOWGS84"))
        {
            wkt = DatumAndEllipsoid().Replace(wkt, datum => datum.Value + Datum.Named(datum.Groups[1].Value)?.ShiftWkt);
        }

        if (Has("Hotine_Oblique_Mercator_Azimuth_Center") && !Has("rectified_grid_angle"))
        {
            wkt = Copy(wkt, "azimuth", "rectified_grid_angle");
        }

        return wkt
            .Replace("\"Hotine_Oblique_Mercator_Azimuth_Center\"", $"\"{ObliqueMercator}\"", StringComparison.OrdinalIgnoreCase)
            .Replace("\"Double_Stereographic\"", "\"Oblique_Stereographic\"", StringComparison.OrdinalIgnoreCase)
            .Replace("\"Gauss_Kruger\"]", "\"Transverse_Mercator\"]", StringComparison.OrdinalIgnoreCase);

        bool Has(string term) => wkt.Contains(term, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>ProjNET reads on for ever in search of a closing quote or bracket.</summary>
    private static void RefuseUnclosed(string wkt)
    {
        var pieces = wkt.Split('"');
        var unquoted = string.Concat(pieces.Where((_, index) => index % 2 == 0));
        if (pieces.Length % 2 == 0 || unquoted.AsSpan().Count('[') > unquoted.AsSpan().Count(']'))
        {
            throw new FormatException("a quote or a bracket is left open");
        }
    }

    /// <summary>ProjNET takes more methods than these, but ignores parameters of some, and a wrong place is worse than none.</summary>
    private static void RefuseUnchecked(string wkt)
    {
        var method = Method().Match(wkt).Groups[1].Value;
        var scaled = Parameter().Matches(wkt).Any(parameter =>
            parameter.Groups[1].Value.Equals("scale_factor", StringComparison.OrdinalIgnoreCase)
            && double.Parse(parameter.Groups[2].ValueSpan, CultureInfo.InvariantCulture) != 1);
        var known = method.ToLowerInvariant() switch
        {
            "" or "transverse_mercator" or "gauss_kruger" or "albers" or "albers_conic_equal_area" or "oblique_stereographic"
                or "double_stereographic" or "hotine_oblique_mercator_azimuth_center" => true,
            "lambert_conformal_conic" or "lambert_conformal_conic_2sp" => !scaled,
            _ => false,
        };
        if (!known)
        {
            var scale = scaled ? " with a scale factor" : "";
            throw new NotSupportedException($"Svor does not convert from {Spelling.Quote(method)}{scale}");
        }
    }

    private static string Copy(string wkt, string name, string copy) => Parameter().Replace(
        wkt,
        parameter => parameter.Groups[1].Value.Equals(name, StringComparison.OrdinalIgnoreCase)
            ? $"{parameter.Value},PARAMETER[\"{copy}\",{parameter.Groups[2].Value}]"
            : parameter.Value);

    [GeneratedRegex("""DATUM\["([^"]*)",\s*SPHEROID\[[^\[\]]*(?:\[[^\[\]]*\]\s*)?\]""")]
    private static partial Regex DatumAndEllipsoid();

    [GeneratedRegex("""PROJECTION\["([^"]*)["]""")]
    private static partial Regex Method();

    [GeneratedRegex("""PARAMETER\["([^"]*)",([^\[\]]*)\]""")]
    private static partial Regex Parameter();
}

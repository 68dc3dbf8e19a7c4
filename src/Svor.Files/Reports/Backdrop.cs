using NetTopologySuite.Dissolve;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Simplify;
using Svor.Model.Clustering;
using Svor.Model.Demand;
using Svor.Model.Travel;
using Svor.Model.Travel.Roads;

namespace Svor.Files.Reports;

/// <summary>The lines that give a map its bearings, thinned to keep a report small. They show no home or trip.</summary>
/// <param name="MainRoads">The roads that rank highest, which make up a quarter of the length drawn.</param>
/// <param name="OtherRoads">The rest, as far as there is room.</param>
/// <param name="Borders">Of the zones. A border that two zones share is drawn once.</param>
internal sealed record Backdrop(
    IReadOnlyList<GeoPoint[]> MainRoads, IReadOnlyList<GeoPoint[]> OtherRoads, IReadOnlyList<GeoPoint[]> Borders)
{
    /// <summary>Of the roads, and as many again of the borders.</summary>
    public const int MostPoints = 25_000;

    private const double LeastMarginMetres = 5000;

    // How far a simplified line may stray, in metres. The first that leaves few enough points is used.
    private static readonly double[] RoadTolerances = [10, 20, 40];
    private static readonly double[] BorderTolerances = [10, 20, 40, 80, 160, 320];

    /// <summary>The roads and borders in and around the survey's places.</summary>
    public static Backdrop Of(Survey survey, int mostPoints = MostPoints)
    {
        var network = (survey.Travel as RoadData)?.Network;
        if (network is null && survey.Outlines.Count == 0)
        {
            return new Backdrop([], [], []);
        }

        GeoPoint[] places = [.. survey.Places().Where(place => place.HasCoordinates)];
        var map = new FlatMap(places);
        var region = new Envelope(places.Select(map.Project));
        region.ExpandBy(Math.Max(LeastMarginMetres, region.Diameter / 4));

        var roads = Thin(network is null ? [] : RoadStrokes.Ranked(network, map, region), RoadTolerances, mostPoints);
        var borders = Thin(BordersOf(survey.Outlines, map, region), BorderTolerances, mostPoints);
        var mainMetres = roads.Sum(road => road.Length) / 4;
        var main = 0;
        for (var metres = 0.0; metres < mainMetres; main++)
        {
            metres += roads[main].Length;
        }

        return new Backdrop(OnGlobe(roads[..main], map), OnGlobe(roads[main..], map), OnGlobe(borders, map));
    }

    /// <summary>Borders from one meeting of zones to the next, longest first, so that neighbours are simplified alike.</summary>
    private static List<Geometry> BordersOf(IReadOnlyList<ZoneOutline> outlines, FlatMap map, Envelope region)
    {
        LineString[] rings = [.. outlines.SelectMany(outline => LinearComponentExtracter.GetLines(outline.Shape))
            .Select(ring => new LineString([.. ring.Coordinates.Select(corner => map.Project(new GeoPoint(corner.Y, corner.X)))]))
            .Where(ring => region.Intersects(ring.EnvelopeInternal))];
        if (rings.Length == 0)
        {
            return [];
        }

        var borders = LineDissolver.Dissolve(new MultiLineString(rings));
        return [.. LinearComponentExtracter.GetLines(borders).OrderByDescending(border => border.Length)];
    }

    /// <summary>Simplifies the lines, and leaves out the last of them if that is not enough.</summary>
    private static List<Geometry> Thin(List<Geometry> ranked, double[] tolerances, int mostPoints)
    {
        var lines = ranked;
        foreach (var tolerance in tolerances)
        {
            lines = ranked.ConvertAll(line => DouglasPeuckerSimplifier.Simplify(line, tolerance));
            if (lines.Sum(line => line.NumPoints) <= mostPoints)
            {
                break;
            }
        }

        List<Geometry> kept = [];
        var room = mostPoints;
        foreach (var line in lines)
        {
            if (line.Length > 0 && line.NumPoints <= room)
            {
                kept.Add(line);
                room -= line.NumPoints;
            }
        }

        return kept;
    }

    private static List<GeoPoint[]> OnGlobe(List<Geometry> lines, FlatMap map) =>
        lines.ConvertAll(line => Array.ConvertAll(line.Coordinates, map.Place));
}

using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.OverlayNG;
using Svor.Files.Mappings;
using Svor.Files.Shapes;
using Svor.Files.Storage;
using Svor.Files.Surveys.Rows;
using Svor.Files.Tables;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Travel;
using Svor.Model.Travel.Skims;

namespace Svor.Files.Surveys.Areas;

/// <summary>Zones given as shapes: a point inside each, and its outline.</summary>
/// <param name="Zones">The points.</param>
/// <param name="Outlines">Valid, with their holes, and one for each zone that is not a mere point.</param>
/// <param name="Files">Those that were read.</param>
internal sealed record ZoneShapes(Zones Zones, IReadOnlyList<ZoneOutline> Outlines, IReadOnlyList<string> Files)
{
    private const int Decimals = 7;

    /// <summary>Null if the survey has none. Shapes that were not asked for, and that only a map needs, do not stop the run.</summary>
    /// <exception cref="InputException">The shapes are needed, and cannot be read.</exception>
    public static ZoneShapes? Read(SurveySource source, SurveyTables tables, Mapping mapping, SkimData? skims, SurveyNotes notes)
    {
        var (files, byName) = tables.Shapes is { } named ? ([named], true) : ShapeFiles.Likely(source);
        if (files.Count == 0 || tables.Matsim is not null)
        {
            return null;
        }

        var used = skims is null ? ZonesInUse.Of(tables, mapping) : new(skims.Zones.All.Select(zone => zone.Zone!).ToHashSet(), []);
        var needed = tables.Shapes is not null || (tables.Zones is null && used.NeededBy.Count > 0);
        try
        {
            // Beside a table of zones, the mapping's columns and rows are the table's.
            var own = tables.Zones is null ? mapping.Zones
                : mapping.Zones with { Columns = new Dictionary<string, IReadOnlyList<string>>(), Choices = [] };
            return !needed && !byName ? null
                : files is [var file] ? Read(source, file, own, mapping, used.Ids, notes)
                : throw new InputException($"The survey has several files that could be its zones: {Wording.List(files)}. " +
                    """Name one in mapping.json: {"zones": {"file": "..."}}.""");
        }
        catch (InputException problem) when (!needed)
        {
            notes.Add(NoteKind.Warning, $"The zones' shapes are not used. {problem.Message}");
            return null;
        }
    }

    /// <summary>The skims with these points for centroids.</summary>
    public SkimData Place(SkimData skims, SurveyNotes notes)
    {
        var lacking = skims.Zones.All.Count(zone => Zones.Find(zone.Zone!) is null);
        notes.AddCount(NoteKind.Read, Files[0], lacking, "zone", "of the skims with no shape here, which a map needs.");
        return skims.WithCentroids(Zones.Find);
    }

    private static ZoneShapes Read(
        SurveySource source, string file, TableMapping table, Mapping mapping, IReadOnlySet<string> used, SurveyNotes notes)
    {
        var layer = Chosen(ShapeFiles.Read(source, file, table.Options.Encoding), table, notes);
        if (!layer.Features.Any(feature => feature.Shape is { IsEmpty: false, Dimension: not Dimension.Curve }))
        {
            throw new InputException($"{layer.File} has no polygons that can be read. Give each zone one, with numbers for coordinates.");
        }

        var projection = ShapeProjection.Of(layer, mapping.Projection, notes);
        var idOf = ZoneIdProperty.Choose(layer, table, used, notes);
        List<(string Id, Geometry Shape)> parts = [];
        var flaws = new List<string>();
        var mended = 0;
        foreach (var feature in layer.Features)
        {
            var drawn = feature.Shape is { IsEmpty: false } given ? ShapeProjection.InDegrees(given, projection) : null;
            var shape = drawn is { IsValid: false } ? GeometryFixer.Fix(drawn) : drawn;
            if (shape is { IsEmpty: false, Dimension: not Dimension.Curve } && idOf(feature) is { } id)
            {
                parts.Add((id, shape));
                mended += ReferenceEquals(shape, drawn) ? 0 : 1;
            }
            else
            {
                var fault = idOf(feature) is null ? "has no id"
                    : drawn is null && feature.Shape is { IsEmpty: false } ? $"lies outside {projection?.Name ?? "the globe"}"
                    : "has no polygon that can be read";
                flaws.Add($"feature {feature.Number}, {fault}. Correct it in a GIS.");
            }
        }

        if (parts.Count == 0)
        {
            throw new InputException($"{layer.File} gives no zone. The first, {flaws[0]}");
        }

        List<ZoneOutline> zones =
            [.. parts.GroupBy(part => part.Id, part => part.Shape).Select(zone => new ZoneOutline(zone.Key, Join(zone)))];
        notes.Add(NoteKind.Read, $"{layer.File}: {Wording.Count(zones.Count, "zone")}, each at a point inside its shape.");
        notes.AddCount(NoteKind.Guessed, layer.File, parts.Count - zones.Count, "feature", "joined to an earlier one with the same id.");
        notes.AddCount(NoteKind.Guessed, layer.File, mended, "shape", "with crossing or broken rings, mended.");
        notes.AddCount(NoteKind.Warning, layer.File, flaws.Count, "feature", $"left out. The first, {flaws.FirstOrDefault()}");
        var points = zones.ToDictionary(zone => zone.Zone, zone => Inside(zone.Shape), StringComparer.Ordinal);
        var loose = points.GroupBy(zone => ZoneIdProperty.Loose(zone.Key), StringComparer.Ordinal).Where(alike => alike.Count() == 1)
            .ToDictionary(alike => alike.Key, alike => alike.Single().Value, StringComparer.Ordinal);
        var outlines = zones.FindAll(zone => zone.Shape is IPolygonal);
        return new ZoneShapes(new Zones { Centroids = points, ByLooseId = loose }, outlines, [.. ShapeFiles.PartsOf(file)]);
    }

    private static ShapeLayer Chosen(ShapeLayer layer, TableMapping table, SurveyNotes notes)
    {
        List<string> names = [.. layer.Features.SelectMany(feature => feature.Properties.Keys).Distinct()];
        foreach (var choice in table.Choices)
        {
            var name = ZoneIdProperty.Require(layer, names, choice.Column);
            var values = choice.Values.Select(CellValue.Key).ToHashSet();
            List<ShapeFeature> kept =
                [.. layer.Features.Where(one => values.Contains(CellValue.Key(one.Properties.GetValueOrDefault(name, ""))) == choice.Keep)];
            notes.AddCount(NoteKind.Ignored, layer.File, layer.Features.Count - kept.Count, "feature", $"whose {choice.Exclusion}.");
            layer = layer with { Features = kept };
        }

        return layer;
    }

    private static Geometry Join(IEnumerable<Geometry> shapes) =>
        shapes.ToList() is var all && all is [IPolygonal] ? all[0]
        : all.SelectMany(PolygonExtracter.GetPolygons).ToList() is { Count: > 0 } polygons ? OverlayNGRobust.Union(polygons)
        : all[0].Factory.BuildGeometry(all);

    /// <summary>The centroid, unless it falls in a hole, in a bay or between islands. Then a point well within the largest part.</summary>
    private static GeoPoint Inside(Geometry shape)
    {
        var point = shape.Centroid;
        if (shape is IPolygonal && !shape.Contains(point))
        {
            var largest = PolygonExtracter.GetPolygons(shape).MaxBy(part => part.Area)!;
            point = largest.Contains(largest.Centroid) ? largest.Centroid : largest.InteriorPoint;
        }

        return new GeoPoint(Math.Round(point.Y, Decimals), Math.Round(point.X, Decimals));
    }
}

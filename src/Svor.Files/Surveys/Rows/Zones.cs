using Svor.Files.Mappings;
using Svor.Files.Projections;
using Svor.Files.Surveys.Areas;
using Svor.Files.Surveys.Columns;
using Svor.Files.Tables;
using Svor.Files.Tables.Numbers;
using Svor.Model.Travel;
using Svor.Model.Travel.Skims;

namespace Svor.Files.Surveys.Rows;

/// <summary>A survey's zones. A flawed one is left out with a warning, and the rows that name it then say so themselves.</summary>
internal sealed class Zones
{
    /// <summary>Null if the survey has no table of zones.</summary>
    public Dictionary<string, GeoPoint>? Centroids { get; init; }

    /// <summary>For zones that are shapes, whose ids a GIS and a spreadsheet often write differently.</summary>
    public Dictionary<string, GeoPoint>? ByLooseId { get; init; }

    /// <summary>If travel is by skims, their zones, which are then the only ones that a place may name.</summary>
    public SkimZones? OfSkims { get; init; }

    public bool AreKnown => Centroids is not null || OfSkims is not null;

    /// <summary>The columns of zones that have no coordinates beside them.</summary>
    public List<string> NeededBy { get; } = [];

    public IEnumerable<string> Problems => AreKnown || NeededBy.Count == 0 ? [] :
    [
        $"Places are given as zones ({string.Join(", ", NeededBy)}), but the survey has no zones.csv with their centroids. " +
        "Add one with the columns zone_id, lat and lon, or their polygons as zones.geojson or a shapefile, " +
        """or name yours in mapping.json: {"zones": {"file": "..."}}. """ +
        "Or plan on skims, which need no centroids.",
    ];

    public static (IdColumns Id, PlaceColumns Centroid) Columns(FieldColumns columns, Projection? projection)
    {
        columns.Require("zone_id");
        return (IdColumns.Of(columns, "zone_id"), new PlaceColumns(columns, "", projection, zones: null));
    }

    public static Zones Read(Table table, Mapping mapping, SurveyNotes notes)
    {
        var columns = new FieldColumns(table.Header, table.File, mapping.Zones);
        var (id, centroid) = Columns(columns, mapping.Projection);
        var filter = new RowFilter(columns);
        columns.Check();

        var centroids = new Dictionary<string, GeoPoint>(StringComparer.Ordinal);
        var ids = new UniqueIds(table.File, id.Name, "Keep one row for each zone.");
        var flaws = new List<string>();
        for (var cells = new Cells(table); cells.NextRow();)
        {
            if (!filter.Admits(cells))
            {
                continue;
            }

            if ((id.Require(cells), centroid.Read(cells), cells.Flaw) is ({ } name, { } place, null))
            {
                ids.Add(NumberText.WithoutPointZero(name), cells.Row);
                centroids[NumberText.WithoutPointZero(name)] = place;
            }
            else
            {
                flaws.Add(cells.Flaw?.Text ?? $"{table.File}, row {cells.Row}: the zone has no centroid. Fill it in.");
            }
        }

        ids.Check();
        centroid.Finish([]);
        notes.AddRows(table.File, centroids.Count, "zone", filter);
        notes.AddReading(table);
        notes.AddColumns(table, columns);
        if (flaws.Count > 0)
        {
            notes.Add(NoteKind.Warning, $"{Wording.Count(flaws.Count, "flawed zone")} left out. The first: {flaws[0]}");
        }

        return new Zones { Centroids = centroids };
    }

    public GeoPoint? Find(string id) => OfSkims is null ? Centroid(id) : OfSkims.Find(id);

    private GeoPoint? Centroid(string id) =>
        Centroids!.TryGetValue(NumberText.WithoutPointZero(id), out var centroid)
        || (ByLooseId is not null && ByLooseId.TryGetValue(ZoneIdProperty.Loose(id), out centroid)) ? centroid : null;
}

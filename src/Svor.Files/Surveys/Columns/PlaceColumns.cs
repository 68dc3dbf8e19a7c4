using Svor.Files.Mappings;
using Svor.Files.Projections;
using Svor.Files.Surveys.Places;
using Svor.Files.Surveys.Rows;
using Svor.Files.Tables;
using Svor.Model.Settings;
using Svor.Model.Travel;

namespace Svor.Files.Surveys.Columns;

/// <summary>The columns that give one place: its coordinates, in degrees or projected, or else its zone.</summary>
internal sealed class PlaceColumns
{
    private const double FarthestCoordinate = 1e9;

    private readonly PlaceRange range = new();
    private readonly string file;
    private readonly Column north;
    private readonly Column east;
    private readonly bool mayBeDegrees;
    private readonly IdColumns zone;
    private readonly Projection? projection;
    private readonly Zones? zones;
    private readonly Crosswalk? crosswalk;
    private NearestIds? nearestZones;
    private NearestIds? nearestInCrosswalk;

    /// <param name="columns">The table's.</param>
    /// <param name="prefix">What the fields' names start with, such as <c>home_</c>.</param>
    /// <param name="projection">Null where coordinates are degrees.</param>
    /// <param name="zones">Null for the zones' own centroids.</param>
    /// <param name="mayBeAbsent">Whether the table may lack the place altogether, unless a column looks like a part of it.</param>
    public PlaceColumns(FieldColumns columns, string prefix, Projection? projection, Zones? zones, bool mayBeAbsent = false)
    {
        file = columns.File;
        this.projection = projection;
        this.zones = zones;
        crosswalk = columns.Mapping.Crosswalk;
        var (lat, lon, x, y) = (prefix + "lat", prefix + "lon", prefix + "x", prefix + "y");
        var projected = projection is not null && !columns.Names(lat) && (columns.Find(x).Exists || columns.Find(y).Exists);
        mayBeDegrees = !projected;
        north = columns.Find(projected ? y : lat);
        east = columns.Find(projected ? x : lon);
        var pointless = !north.Exists && !east.Exists;
        zone = zones is not null && (pointless || zones.AreKnown) ? IdColumns.Of(columns, prefix + "zone") : new IdColumns([]);
        if (pointless && zone.Exists)
        {
            zones!.NeededBy.Add($"{zone.Name} in {columns.File}");
        }
        else if (pointless && columns.Find(x).Exists && columns.Find(y).Exists)
        {
            columns.Complain($"{columns.Find(x).Name} and {columns.Find(y).Name} need a coordinate system. " +
                """Give it in mapping.json, as in {"crs": "EPSG:32611"}; longitudes and latitudes are EPSG:4326.""");
        }
        else if (pointless && mayBeAbsent && columns.Unused.All(name => Lookalikes.Meant(name, [lat, lon, x, y, prefix + "zone"]) is null))
        {
            IsAbsent = true;
        }
        else
        {
            var cure = pointless && zones is not null ? $"Or give {prefix}zone and a zones.csv." : "";
            columns.Require(projected ? y : lat, cure);
            columns.Require(projected ? x : lon);
        }
    }

    public bool IsAbsent { get; }

    public bool IsBlank(Cells cells) => cells[north].IsEmpty && cells[east].IsEmpty && Zone(cells) is null;

    public string? Zone(Cells cells) => zone.Read(cells);

    public GeoPoint? Read(Cells cells)
    {
        var hasPoint = !cells[north].IsEmpty || !cells[east].IsEmpty;
        var point = !hasPoint ? null : projection is null ? InDegrees(cells) : Unproject(cells, projection);
        if (zones is not { AreKnown: true } || (hasPoint && zones.OfSkims is null) || Zone(cells) is not { } id)
        {
            return point;
        }

        if ((crosswalk is null ? id : crosswalk.Find(id)) is not { } sought)
        {
            nearestInCrosswalk ??= new NearestIds(crosswalk!.Ids);
            zone.Reject(cells, "unknown_zone",
                $"is not in {crosswalk!.Files}. Add it there, or correct it here. {nearestInCrosswalk.Explain(id)}");
            return null;
        }

        var centroid = zones.Find(sought);
        if (centroid is null)
        {
            nearestZones ??= new NearestIds(zones.OfSkims?.All.Select(place => place.Zone!) ?? zones.Centroids!.Keys);
            var which = crosswalk is null ? "" : $"is in zone {Spelling.Quote(sought)}, which ";
            var among = zones.OfSkims is null ? "zones" : "zones of the skims";
            zone.Reject(
                cells, "unknown_zone",
                $"{which}has no place among the {among}. Add it there, or correct it here. {nearestZones.Explain(sought)}");
        }

        return centroid?.Zone is { } name && point is not null ? GeoPoint.InZone(name, point) : centroid;
    }

    /// <summary>Where the places stand, for later messages, given the row of each.</summary>
    /// <exception cref="Model.InputException">Most of those read were swapped, or were not degrees.</exception>
    public PlaceSource Finish(IReadOnlyList<int> rows)
    {
        var source = north.Exists ? new PlaceSource(file, north.Name, east.Name, rows) : new PlaceSource(file, zone.Name, zone.Name, rows);
        range.Check(source);
        return source;
    }

    private static double? Coordinate(Cells cells, Column column) =>
        cells.Number(cells.Filled(column), -FarthestCoordinate, FarthestCoordinate, "bad_place", "a coordinate");

    private GeoPoint? InDegrees(Cells cells)
    {
        var place = cells.Place(north, east);
        if ((place?.Lat ?? Coordinate(cells, north), place?.Lon ?? Coordinate(cells, east)) is ({ } lat, { } lon))
        {
            range.Add(cells.Row, lat, lon);
        }

        return place;
    }

    private GeoPoint? Unproject(Cells cells, Projection from)
    {
        if ((Coordinate(cells, east), Coordinate(cells, north)) is not ({ } x, { } y))
        {
            return null;
        }

        // One table may be in degrees while another is projected. And 0,0 is a missing place in any system.
        if ((mayBeDegrees && Math.Abs(y) <= 90 && Math.Abs(x) <= 180) || (x, y) is (0, 0))
        {
            return new GeoPoint(y, x);
        }

        var place = from.ToGeoPoint(x, y);
        if (place is null)
        {
            cells.Reject(east, "bad_place", "is outside the coordinate system. Check crs, and that x and y are not swapped.");
        }

        return place;
    }
}

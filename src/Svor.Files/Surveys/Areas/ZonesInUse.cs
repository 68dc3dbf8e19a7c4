using Svor.Files.Mappings;
using Svor.Files.Surveys.Columns;
using Svor.Files.Surveys.Rows;
using Svor.Files.Tables;

namespace Svor.Files.Surveys.Areas;

/// <summary>A look ahead at the zones that a survey names.</summary>
/// <param name="Ids">Those in its first rows.</param>
/// <param name="NeededBy">The columns of zones that have no coordinates beside them.</param>
internal sealed record ZonesInUse(IReadOnlySet<string> Ids, IReadOnlyList<string> NeededBy)
{
    public static ZonesInUse Of(SurveyTables tables, Mapping mapping, int mostRows = 50_000)
    {
        mapping = RideRequests.Recognise(tables, mapping);
        var ids = new HashSet<string>(StringComparer.Ordinal);
        var zones = new Zones { Centroids = [] };
        Scan(mapping.IsRequests ? null : tables.Households, mapping.Households, ["home_"]);
        Scan(tables.Trips, mapping.Trips, mapping.Trips.Rows == RowKind.Places ? ["place_"] : ["origin_", "dest_"]);
        var crosswalk = CrosswalkReader.Read(tables, mapping, zones, new SurveyNotes());
        return new ZonesInUse(crosswalk is null ? ids : [.. ids.Select(crosswalk.Find).OfType<string>()], zones.NeededBy);

        void Scan(string? file, TableMapping part, string[] prefixes)
        {
            if (file is null)
            {
                return;
            }

            using var table = tables.Open(file, part);
            var columns = new FieldColumns(table.Header, table.File, part);
            var cells = new Cells(table);
            var places = Array.ConvertAll(prefixes, prefix => new PlaceColumns(columns, prefix, mapping.Projection, zones));
            for (var rows = 0; rows < mostRows && cells.NextRow(); rows++)
            {
                ids.UnionWith(places.Select(place => place.Zone(cells)).OfType<string>());
            }
        }
    }
}

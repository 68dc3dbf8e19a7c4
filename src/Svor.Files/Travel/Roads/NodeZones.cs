using Svor.Files.Mappings;
using Svor.Files.Surveys;
using Svor.Files.Surveys.Areas;
using Svor.Files.Surveys.Rows;
using Svor.Model.Travel.Roads;

namespace Svor.Files.Travel.Roads;

/// <summary>Lets a network's nodes stand in for the zones of a survey that has none.</summary>
internal static class NodeZones
{
    /// <summary>
    /// Trips name nodes in FleetPy, and zones are the first nodes in TNTP. In other formats zone 12 and node 12 have nothing to do with
    /// each other, so there the columns must speak of nodes. Null where nodes do not stand in.
    /// </summary>
    public static Zones? Of(RoadData? roads, SurveyTables tables, Mapping mapping, SurveyNotes notes)
    {
        if (roads is null || tables is not { Zones: null, Matsim: null }
            || ZonesInUse.Of(tables, mapping, mostRows: 0).NeededBy is not { Count: > 0 } columns)
        {
            return null;
        }

        var byConvention = FileNames.Ending(roads.Name) == ".tntp"
            || roads.Name.Equals(FleetPyNetwork.Edges, StringComparison.OrdinalIgnoreCase);
        if (!byConvention && !columns.All(column => column.Contains("node", StringComparison.OrdinalIgnoreCase)))
        {
            return null;
        }

        notes.Add(NoteKind.Guessed, $"The survey has no zones, so {string.Join(", ", columns)} are read as nodes of {roads.Name}.");
        var placed = roads.Network.Nodes.Where(node => node.Place is not null);
        return new Zones { Centroids = placed.ToDictionary(node => node.Id, node => node.Place!.Value, StringComparer.Ordinal) };
    }
}

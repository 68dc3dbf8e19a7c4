using System.Text;
using Svor.Files.Projections;
using Svor.Files.Surveys;
using Svor.Files.Tables;
using Svor.Model;
using Svor.Model.Settings;
using Svor.Model.Travel.Roads;

namespace Svor.Files.Travel.Roads;

/// <summary>Reads a network of the simulator FleetPy: nodes.csv, edges.csv in metres and seconds, and crs.info.</summary>
internal static class FleetPyNetwork
{
    public const string Edges = "edges.csv";
    public const string Nodes = "nodes.csv";
    public const string Crs = "crs.info";

    private static readonly string[] EdgeColumns = ["from_node", "to_node", "distance", "travel_time"];

    /// <summary>Whether a table of links is FleetPy's rather than GMNS's.</summary>
    public static bool Fits(TravelFiles files, string file)
    {
        using var table = files.OpenTable(file, hoped: [.. EdgeColumns, "from_node_id", "to_node_id"]);
        return table.Header.Has("from_node") && !table.Header.Has("to_node_id") && !table.Header.Has("length");
    }

    /// <exception cref="InputException">At the first flaw.</exception>
    public static NetworkDraft Read(
        TravelFiles files, string file, PlanSettings settings, Projection? given, Projection? surveys, SurveyNotes notes)
    {
        var (lengthUnit, timeUnit) = (settings.DistanceUnit ?? DistanceUnit.Metres, settings.TimeUnit ?? TimeUnit.Seconds);
        var draft = new NetworkDraft { LengthUnit = lengthUnit, TimeUnit = timeUnit };
        using var nodes = files.OpenTable(settings.NetworkNodes ?? files.Beside(file, Nodes), hoped: ["node_index", "pos_x", "pos_y"]);
        var header = nodes.Header;
        var cells = new Cells(nodes);
        var (id, x, y) = (header.Require("node_index"), header.Require("pos_x"), header.Require("pos_y"));
        var stopOnly = header.Find("is_stop_only");
        draft.AddNodes(cells, nodes.File, (id, x, y), () => cells.Truth(stopOnly) ?? false, given ?? Own(files, file), surveys);
        TravelLookalikes.Columns(nodes, notes, ("is_stop_only", ["stoponly"]));
        notes.AddReading(nodes);

        using var edges = files.OpenTable(file, hoped: EdgeColumns);
        (header, var row) = (edges.Header, new Cells(edges));
        var (start, end) = (header.Require("from_node"), header.Require("to_node"));
        var (length, time) = (header.Require("distance"), header.Require("travel_time"));
        var (toKm, toSeconds) = (lengthUnit.InKm(), timeUnit.InSeconds());
        draft.Links.AddRange(row.ReadAll(() => new RoadLink(
            draft.NodeIn(row, start) ?? 0,
            draft.NodeIn(row, end) ?? 0,
            (row.Number(row.Filled(length), 0, Math.Floor(RoadLink.MostKm / toKm)) ?? 0) * toKm,
            (row.Number(row.Filled(time), 0, Math.Floor(RoadLink.MostSeconds / toSeconds)) ?? 0) * toSeconds)));
        notes.AddReading(edges);
        return draft;
    }

    private static Projection? Own(TravelFiles files, string file)
    {
        if (files.Beside(file, Crs) is var name && !files.Has(name))
        {
            return null;
        }

        using var stream = files.Open(name);
        var text = Encoding.UTF8.GetString(Limits.ReadWhole(Crs, stream, Limits.JsonBytes));
        try
        {
            return Projection.Parse(text);
        }
        catch (InputException problem)
        {
            throw new InputException($"{Crs}: {problem.Message} Or set networkCrs.");
        }
    }
}

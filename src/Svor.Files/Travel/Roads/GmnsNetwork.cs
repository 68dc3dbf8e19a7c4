using Svor.Files.Projections;
using Svor.Files.Surveys;
using Svor.Files.Tables;
using Svor.Files.Tables.Numbers;
using Svor.Model;
using Svor.Model.Settings;
using Svor.Model.Travel.Roads;

namespace Svor.Files.Travel.Roads;

/// <summary>Reads the car links of a network in the General Modeling Network Specification, as osm2gmns and others write it.</summary>
internal sealed class GmnsNetwork(TravelFiles files, string linkFile, PlanSettings settings, SurveyNotes notes)
{
    private const double UsualKmh = 30;

    private readonly NetworkDraft draft = new();
    private readonly GmnsUses uses = new();
    private readonly Dictionary<string, Range> linksOf = new(StringComparer.Ordinal);
    private string? overlong;

    /// <summary>The survey's coordinate system is the last resort, for nodes that cannot be in degrees.</summary>
    /// <exception cref="InputException">At the first flaw.</exception>
    public NetworkDraft Read(Projection? given, Projection? surveys)
    {
        var config = new GmnsConfig();
        ReadTable(Beside("config.csv"), ["long_length", "speed", "crs"], table =>
        {
            config = GmnsConfig.Read(table);
            TravelLookalikes.Columns(table, notes, ("long_length", ["length"]), ("speed", ["speed"]), ("crs", ["epsg", "srid", "proj"]));
        });
        ReadTable(Beside("use_group.csv"), ["use_group", "uses"], uses.AddGroups);

        var nodeFile = settings.NetworkNodes ?? Beside("node.csv")
            ?? throw new InputException($"{linkFile} has no node.csv beside it. Add it, or name it with networkNodes.");
        ReadTable(nodeFile, ["node_id", "x_coord", "y_coord"], table => ReadNodes(table, given ?? config.Projection(), surveys));

        var length = settings.DistanceUnit ?? config.Length ?? DistanceUnit.Metres;
        draft.LengthUnit = length;
        var inMph = length is DistanceUnit.Miles or DistanceUnit.Feet;
        if (config.KmhPerUnit is null || (settings.DistanceUnit ?? config.Length) is null)
        {
            var speeds = config.KmhPerUnit is null ? $" and speeds in {(inMph ? "mph" : "km/h")}" : "";
            notes.Add(NoteKind.Guessed, $"{linkFile}: lengths are in {Spelling.Of(length)}{speeds}. Give other units in config.csv.");
        }

        var kmhPerUnit = config.KmhPerUnit ?? (inMph ? DistanceUnit.Miles.InKm() : 1);
        ReadTable(linkFile, ["from_node_id", "to_node_id", "length"], table => ReadLinks(table, length.InKm(), kmhPerUnit));
        if (overlong is not null)
        {
            // A wrong unit is the likelier cause, and has the better cure.
            NetworkUnits.Check(draft.Network, linkFile, (length, null), settings, notes);
            throw new InputException(overlong);
        }

        ReadTimesOfDay(kmhPerUnit);
        return draft;
    }

    private void ReadTimesOfDay(double kmhPerUnit)
    {
        if (Beside("link_tod.csv") is not { } file)
        {
            return;
        }

        if (settings.Congestion)
        {
            notes.Add(NoteKind.Warning, "link_tod is not used, because the congestion loop works out times of its own.");
            return;
        }

        var times = new GmnsTimesOfDay(draft.Links, linksOf, kmhPerUnit);
        ReadTable(Beside("time_set_definitions.csv"), ["timeday_id"], times.Define);
        ReadTable(file, ["link_id"], table => draft.Periods = times.Read(table, notes));
    }

    private string? Beside(string name) =>
        ((string[])[name, $"{name}.gz", $"{name}.bz2", Path.ChangeExtension(name, ".parquet")])
            .Select(form => files.Beside(linkFile, form)).FirstOrDefault(files.Has);

    private void ReadTable(string? file, string[] hoped, Action<Table> read)
    {
        if (file is not null)
        {
            using var table = files.OpenTable(file, hoped: hoped);
            read(table);
            notes.AddReading(table);
        }
    }

    private void ReadNodes(Table table, Projection? projection, Projection? surveys)
    {
        var header = table.Header;
        var (id, x, y, type) = (header.Require("node_id"), header.Require("x_coord"), header.Require("y_coord"), header.Find("node_type"));
        var cells = new Cells(table);
        draft.AddNodes(
            cells, table.File, (id, x, y), () => cells[type].Equals("centroid", StringComparison.OrdinalIgnoreCase), projection, surveys);
        TravelLookalikes.Columns(table, notes, ("node_type", ["centroid", "iscentroid"]));
    }

    private void ReadLinks(Table table, double kmPerUnit, double kmhPerUnit)
    {
        var header = table.Header;
        var cells = new Cells(table);
        var lackingSpeed = 0;
        var lackingLength = 0;
        var start = header.Require(Uncut(table, "from_node_id"));
        var end = header.Require("to_node_id");
        var directed = header.Find("directed");
        var length = header.Find("length");
        var freeSpeed = header.Find("free_speed");
        var allowed = header.Find(Uncut(table, "allowed_uses"));
        var (capacity, lanes) = (header.Find("capacity"), header.Find("lanes"));
        var usualKmh = settings.Speed ?? UsualKmh;
        var linkId = header.Find("link_id");
        cells.ReadAll(() =>
        {
            var first = draft.Links.Count;
            draft.Links.AddRange(LinksOfRow());
            return linksOf[NumberText.WithoutPointZero(cells.Id(linkId) ?? "")] = first..draft.Links.Count;
        });

        RoadLink[] LinksOfRow()
        {
            if (!uses.AllowCars(cells.Text(allowed)) || cells.Number(freeSpeed, 0, 1e6) * kmhPerUnit is var kmh && kmh == 0)
            {
                draft.LinksLeftOut++;
                return [];
            }

            if ((draft.NodeIn(cells, start), draft.NodeIn(cells, end)) is not ({ } from, { } to))
            {
                return [];
            }

            var given = cells.Number(length, 0, 1e9) * kmPerUnit;
            overlong ??= given > RoadLink.MostKm ? $"{table.File}, row {cells.Row}, column length: no road is so long. Correct it." : null;
            (lackingSpeed, lackingLength) = (lackingSpeed + (kmh is null ? 1 : 0), lackingLength + (given is null ? 1 : 0));
            var km = given ?? draft.StraightKm(from, to);
            var perHour = cells.Number(capacity, 0, 1e12) * Math.Max(1, cells.Number(lanes, 0, 1000) ?? 1);
            var seconds = Math.Min(km / (kmh ?? usualKmh) * 3600, RoadLink.MostSeconds);
            var link = new RoadLink(from, to, km, seconds, perHour > 0 ? perHour.Value : double.PositiveInfinity);
            return cells.Truth(directed) ?? true ? [link] : [link, link with { From = to, To = from }];
        }

        TravelLookalikes.Columns(
            table,
            notes,
            ("length", ["length", "dist", "longitud", "longueur", "laenge", "länge", "comprimento"]),
            ("free_speed", ["speed", "maxspeed", "freeflowspeed", "velocida", "vitesse", "geschwindigkeit"]),
            (allowed.Name, ["modes", "allow"]),
            ("directed", ["oneway", "twoway", "bidirectional"]),
            ("capacity", ["capaci", "kapazit"]),
            ("lanes", ["numlanes", "numberoflanes", "carriles", "faixas", "voies", "fahrstreifen"]));
        Warn(lackingSpeed, FormattableString.Invariant($"free_speed, driven at {usualKmh:0.#} km/h. Fill it in, or set speed."));
        Warn(lackingLength, "length, taken as straight. Fill it in.");

        void Warn(int count, string what) => notes.AddCount(NoteKind.Warning, table.File, count, "link", $"with no {what}");
    }

    /// <summary>A column's name as the table has it. One that has been through a shapefile keeps only ten letters.</summary>
    private static string Uncut(Table table, string name)
    {
        if (table.Header.Has(name) || !table.Header.Has(name[..10]))
        {
            return name;
        }

        table.Note($"{table.File}: column '{name[..10]}' is read as {name}, cut to ten letters as in a shapefile.");
        return name[..10];
    }
}

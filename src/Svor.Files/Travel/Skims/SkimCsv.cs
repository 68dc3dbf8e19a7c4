using Svor.Files.Tables;
using Svor.Files.Tables.Numbers;
using Svor.Model;

namespace Svor.Files.Travel.Skims;

/// <summary>Skims as a table: long, with a row for each pair, or square, with the zones along the top and down the first column.</summary>
internal static class SkimCsv
{
    private static readonly string[] Origins = ["origin", "origin_zone", "orig", "from", "from_zone", "otaz", "o", "i"];
    private static readonly string[] Destinations =
        ["destination", "dest_zone", "destination_zone", "dest", "to", "to_zone", "dtaz", "d", "j"];

    /// <summary>The column that the setting <paramref name="key"/> asks for, or the whole of a square table.</summary>
    public static (SkimMatrix Matrix, bool IsSquare) Read(TravelFiles files, string file, string? asked, string key)
    {
        using var table = files.OpenTable(file, hoped: [.. Origins, .. Destinations]);
        var (origin, destination) = (Origins.FirstOrDefault(table.Header.Has), Destinations.FirstOrDefault(table.Header.Has));
        return origin is null || destination is null || (origin.Length == 1 && Header.Key(table.Header.Names[0]) != origin)
            ? (Square(table), true)
            : (Long(table, table.Header.Find(origin), table.Header.Find(destination), asked, key), false);
    }

    private static SkimMatrix Long(Table table, Column origin, Column destination, string? asked, string key)
    {
        var name = SkimMatrix.Choose(table.File, [.. table.Header.Unused], asked, key);
        var column = table.Header.Find(name);
        var cells = new Cells(table);
        OrderedDictionary<string, int> zones = new(StringComparer.Ordinal);
        var pairs = cells.ReadAll(() => (From: Number(origin), To: Number(destination), Value: Value(cells, column), cells.Row));
        SkimMatrix.CheckSize(table.File, (ulong)zones.Count);

        var (values, seen) = (new float[zones.Count * zones.Count], new bool[zones.Count * zones.Count]);
        Array.Fill(values, float.NaN);
        foreach (var (from, to, value, row) in pairs)
        {
            var cell = (from * zones.Count) + to;
            (values[cell], seen[cell]) = !seen[cell]
                ? (value, true)
                : throw new InputException($"{table.File}, row {row}: an earlier row has the same pair of zones. Keep one period's rows.");
        }

        return new SkimMatrix(name, [.. zones.Keys], values);

        int Number(Column end)
        {
            var id = NumberText.WithoutPointZero(cells.Text(cells.Filled(end)) ?? "");
            zones.TryAdd(id, zones.Count);
            return zones[id];
        }
    }

    private static SkimMatrix Square(Table table)
    {
        string[] zones = [.. table.Header.Names.Skip(1).Select(NumberText.WithoutPointZero)];
        SkimMatrix.CheckZones(table.File, zones);
        var open = zones.Index().ToDictionary(zone => zone.Item, zone => zone.Index, StringComparer.Ordinal);
        var values = new float[zones.Length * zones.Length];
        var cells = new Cells(table);
        var first = new Column("1", 0);
        Array.Fill(values, float.NaN);
        cells.ReadAll(() =>
        {
            if (!open.Remove(NumberText.WithoutPointZero(cells.Id(first) ?? ""), out var row))
            {
                cells.Reject(first, "unknown_zone", "is repeated, or is not among the zones along the top. " +
                    "If each row is a pair of zones, name their columns origin and destination. " +
                    (cells.Id(first) is { } id && !zones.Contains(id) ? new NearestIds(zones).Explain(id) : ""));
            }

            for (var to = 0; to < zones.Length; to++)
            {
                values[(row * zones.Length) + to] = Value(cells, new Column(zones[to], to + 1));
            }

            return row;
        });
        return new SkimMatrix(table.File, zones, values);
    }

    private static float Value(Cells cells, Column column) =>
        cells[column].TrimStart("+-") is ['i' or 'I', 'n' or 'N', 'f' or 'F', ..] or ['n' or 'N', 'a' or 'A', 'n' or 'N']
            ? float.NaN
            : (float)(cells.Number(column, double.NegativeInfinity, double.PositiveInfinity) ?? double.NaN);
}

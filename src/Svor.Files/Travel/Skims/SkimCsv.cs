using Svor.Files.Tables;
using Svor.Files.Tables.Numbers;
using Svor.Model;
using Svor.Model.Settings;

namespace Svor.Files.Travel.Skims;

/// <summary>Skims as a table: long, with a row for each pair, or square, with the zones along the top and down the first column.</summary>
internal static class SkimCsv
{
    private static readonly string[] Origins = ["origin", "origin_zone", "orig", "from", "from_zone", "otaz", "o", "i"];
    private static readonly string[] Destinations =
        ["destination", "dest_zone", "destination_zone", "dest", "to", "to_zone", "dtaz", "d", "j"];

    /// <summary>The times, with the distances if they are in the same table. A square table has only its one matrix.</summary>
    public static SkimMatrices Read(TravelFiles files, string file, PlanSettings settings)
    {
        SkimChoice? choice = null;
        string? distance = null;
        var matrices = Columns(files, file, (name, columns) =>
        {
            choice = SkimChoice.Of(name, columns, settings);
            distance = settings.SkimDistance is { } second && files.Has(second) ? null : choice.Distance(name, columns, settings);
            return [.. choice.Periods.Select(period => period.Name).Append(distance).OfType<string>().Distinct()];
        }).ToDictionary(matrix => matrix.Name);
        choice ??= new SkimChoice(matrices.Keys.Single(), [(0, matrices.Keys.Single())]);
        return new SkimMatrices(choice, matrices, distance is null ? null : matrices[distance]);
    }

    /// <summary>A table of distances alone.</summary>
    public static SkimMatrix ReadDistances(TravelFiles files, string file) =>
        Columns(files, file, (name, columns) => [SkimMatrix.Choose(name, columns, null, "skimDistance")])[0];

    /// <summary>The chosen columns of a long table, or the whole of a square one.</summary>
    private static SkimMatrix[] Columns(TravelFiles files, string file, Func<string, string[], string[]> choose)
    {
        using var table = files.OpenTable(file, hoped: [.. Origins, .. Destinations]);
        var (origin, destination) = (Origins.FirstOrDefault(table.Header.Has), Destinations.FirstOrDefault(table.Header.Has));
        if (origin is null || destination is null || (origin.Length == 1 && Header.Key(table.Header.Names[0]) != origin))
        {
            return [Square(table)];
        }

        var (from, to) = (table.Header.Find(origin), table.Header.Find(destination));
        return Long(table, from, to, choose(table.File, [.. table.Header.Unused]));
    }

    private static SkimMatrix[] Long(Table table, Column origin, Column destination, string[] names)
    {
        Column[] columns = [.. names.Select(name => table.Header.Find(name))];
        var cells = new Cells(table);
        OrderedDictionary<string, int> zones = new(StringComparer.Ordinal);
        List<float> values = [];
        var pairs = cells.ReadAll(() =>
        {
            var pair = (From: Number(origin), To: Number(destination), cells.Row);
            Array.ForEach(columns, column => values.Add(Value(cells, column)));
            return pair;
        });
        SkimMatrix.CheckSize(table.File, (ulong)zones.Count);
        var seen = new bool[zones.Count * zones.Count];
        SkimMatrix[] matrices = [.. names.Select(name => new SkimMatrix(name, [.. zones.Keys], new float[seen.Length]))];
        Array.ForEach(matrices, matrix => Array.Fill(matrix.Values, float.NaN));
        foreach (var (index, (from, to, row)) in pairs.Index())
        {
            var cell = (from * zones.Count) + to;
            if (seen[cell])
            {
                throw new InputException($"{table.File}, row {row}: an earlier row has the same pair of zones. " +
                    "Keep one period's rows, or give each period a column, such as time_AM.");
            }

            seen[cell] = true;
            for (var column = 0; column < columns.Length; column++)
            {
                matrices[column].Values[cell] = values[(index * columns.Length) + column];
            }
        }

        return matrices;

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

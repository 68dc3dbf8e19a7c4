using System.Text;
using Svor.Model.Settings;
using Svor.Model.Travel;

namespace Svor.Files.Tables.Csv;

/// <summary>
/// The columns of a CSV file that Svor writes: UTF-8, commas, "\n", and numbers that read back exactly. Null is an empty cell.
/// </summary>
internal sealed class CsvLayout<TRow>
{
    private readonly List<(string Name, Action<CsvWriter, TRow> Write)> columns = [];

    /// <summary>The file's first line.</summary>
    public string Header => string.Join(',', columns.Select(column => column.Name));

    public CsvLayout<TRow> Text(string name, Func<TRow, string?> text) =>
        Add(name, (csv, row) => csv.Text(SpreadsheetText.Guard(text(row))));

    public CsvLayout<TRow> Whole(string name, Func<TRow, long?> number) => Add(name, (csv, row) => csv.Whole(number(row)));

    public CsvLayout<TRow> Number(string name, Func<TRow, decimal?> number, string format)
    {
        var decimals = new DecimalFormat(format);
        return Add(name, (csv, row) => csv.Number(number(row), decimals));
    }

    /// <summary>Three decimals are within 0.03 s, so the value rounds back to the same second.</summary>
    public CsvLayout<TRow> Minutes(string name, Func<TRow, int?> seconds) => Add(name, (csv, row) => csv.Minutes(seconds(row)));

    public CsvLayout<TRow> Time(string name, Func<TRow, int?> seconds) => Add(name, (csv, row) => csv.Time(seconds(row)));

    public CsvLayout<TRow> Truth(string name, Func<TRow, bool?> truth) =>
        Add(name, (csv, row) => csv.Text(truth(row) is { } known ? (known ? "true" : "false") : null));

    public CsvLayout<TRow> Word<T>(string name, Func<TRow, T?> member)
        where T : struct, Enum
    {
        var words = Enum.GetValues<T>().ToDictionary(value => value, value => Spelling.Of(value));
        return Add(name, (csv, row) => csv.Text(member(row) is { } value ? words[value] : null));
    }

    /// <summary>Two columns, named by the prefix and <c>lat</c> and <c>lon</c>.</summary>
    public CsvLayout<TRow> Place(string prefix, Func<TRow, GeoPoint?> place) =>
        Add($"{prefix}lat", (csv, row) => csv.Coordinate(Point(place(row))?.Lat))
            .Add($"{prefix}lon", (csv, row) => csv.Coordinate(Point(place(row))?.Lon));

    /// <summary>A copy with one more column, for a place's zone, if it is wanted.</summary>
    public CsvLayout<TRow> WithZone(bool wanted, string prefix, Func<TRow, GeoPoint?> place)
    {
        var copy = new CsvLayout<TRow>();
        copy.columns.AddRange(columns);
        return wanted ? copy.Text($"{prefix}zone", row => place(row)?.Zone) : copy;
    }

    /// <summary>Writes the header and the rows, and leaves the stream open.</summary>
    public void Write(Stream stream, IEnumerable<TRow> rows)
    {
        stream.Write(Encoding.UTF8.GetBytes($"{Header}\n"));
        WriteRows(stream, rows);
    }

    /// <summary>Writes rows with no header, to follow others, and leaves the stream open.</summary>
    public void WriteRows(Stream stream, IEnumerable<TRow> rows)
    {
        var csv = new CsvWriter(stream);
        foreach (var row in rows)
        {
            for (var index = 0; index < columns.Count; index++)
            {
                columns[index].Write(csv, row);
                csv.Mark(index < columns.Count - 1 ? ',' : '\n');
            }
        }

        csv.Flush();
        stream.Flush();
    }

    private static GeoPoint? Point(GeoPoint? place) => place is { HasCoordinates: true } ? place : null;

    private CsvLayout<TRow> Add(string name, Action<CsvWriter, TRow> write)
    {
        columns.Add((name, write));
        return this;
    }
}

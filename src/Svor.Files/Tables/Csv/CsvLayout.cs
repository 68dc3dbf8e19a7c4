using System.Globalization;
using System.Text;
using nietras.SeparatedValues;
using Svor.Files.Tables.Times;
using Svor.Model.Settings;
using Svor.Model.Travel;

namespace Svor.Files.Tables.Csv;

/// <summary>
/// The columns of a CSV file that Svor writes: UTF-8, commas, "\n", and numbers that read back exactly. Null is an empty cell.
/// </summary>
internal sealed class CsvLayout<TRow>
{
    private readonly List<(string Name, Func<TRow, string?> Cell)> columns = [];

    /// <summary>The file's first line.</summary>
    public string Header => string.Join(',', columns.Select(column => column.Name));

    public CsvLayout<TRow> Text(string name, Func<TRow, string?> text) => Add(name, row => SpreadsheetText.Guard(text(row)));

    public CsvLayout<TRow> Whole(string name, Func<TRow, long?> number) =>
        Add(name, row => number(row)?.ToString(CultureInfo.InvariantCulture));

    public CsvLayout<TRow> Number(string name, Func<TRow, decimal?> number, string format) =>
        Add(name, row => number(row)?.ToString(format, CultureInfo.InvariantCulture));

    /// <summary>Three decimals are within 0.03 s, so the value rounds back to the same second.</summary>
    public CsvLayout<TRow> Minutes(string name, Func<TRow, int?> seconds) =>
        Add(name, row => (seconds(row) / 60m)?.ToString("0.###", CultureInfo.InvariantCulture));

    public CsvLayout<TRow> Time(string name, Func<TRow, int?> seconds) =>
        Add(name, row => seconds(row) is { } time ? ClockTime.Format(time) : null);

    public CsvLayout<TRow> Truth(string name, Func<TRow, bool?> truth) =>
        Add(name, row => truth(row) is { } known ? (known ? "true" : "false") : null);

    public CsvLayout<TRow> Word<T>(string name, Func<TRow, T?> member)
        where T : struct, Enum
    {
        var words = Enum.GetValues<T>().ToDictionary(value => value, value => Spelling.Of(value));
        return Add(name, row => member(row) is { } value ? words[value] : null);
    }

    /// <summary>Two columns, named by the prefix and <c>lat</c> and <c>lon</c>.</summary>
    public CsvLayout<TRow> Place(string prefix, Func<TRow, GeoPoint?> place) =>
        Add($"{prefix}lat", row => Point(place(row))?.Lat.ToString(CultureInfo.InvariantCulture))
            .Add($"{prefix}lon", row => Point(place(row))?.Lon.ToString(CultureInfo.InvariantCulture));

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
        using var text = new StreamWriter(stream, new UTF8Encoding(false), bufferSize: 1 << 16, leaveOpen: true) { NewLine = "\n" };
        using var csv = new SepWriterOptions(new Sep(',')) { WriteHeader = false, Escape = true }.To(text);
        foreach (var row in rows)
        {
            WriteRow(csv, index => columns[index].Cell(row));
        }
    }

    private static GeoPoint? Point(GeoPoint? place) => place is { HasCoordinates: true } ? place : null;

    private void WriteRow(SepWriter csv, Func<int, string?> cell)
    {
        using var row = csv.NewRow();
        for (var index = 0; index < columns.Count; index++)
        {
            row[index].Set(cell(index).AsSpan());
        }
    }

    private CsvLayout<TRow> Add(string name, Func<TRow, string?> cell)
    {
        columns.Add((name, cell));
        return this;
    }
}

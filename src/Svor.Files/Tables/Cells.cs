using Svor.Files.Tables.Csv;
using Svor.Files.Tables.Numbers;
using Svor.Files.Tables.Times;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Settings;
using Svor.Model.Travel;

namespace Svor.Files.Tables;

/// <summary>
/// Reads a table's cells as values. An empty cell is null, as is NA. So is one that cannot be read, and the row's first such cell
/// becomes its <see cref="Flaw"/>, so that the rest of the row can still be kept.
/// </summary>
internal sealed class Cells(Table table)
{
    private const int MostFlawedRows = 100_000;

    private readonly NumberReader numbers = new(table);
    private readonly TimeReader times = new(table);
    private int rowsRead;
    private int flawedRows;
    private int allFlawedRows;

    public int Row => table.Row;

    /// <summary>Names the file, row, column and cure.</summary>
    public Reason? Flaw { get; private set; }

    /// <inheritdoc cref="DateReader.Doubt"/>
    public string? DoubtOnDates => times.DoubtOnDates;

    public ReadOnlySpan<char> this[Column column] =>
        table[column] is var cell && (column.IsLiteral || table.Form.Strict || !MissingValue.Is(cell)) ? cell : [];

    public bool NextRow()
    {
        RefuseJunk();
        Flaw = null;
        if (!table.NextRow())
        {
            return false;
        }

        if (!table.FitsHeader)
        {
            Flaw = new Reason(
                "bad_row", $"{table.File}, row {Row}: the row has {table.CellCount} cells and the header {table.Header.Count}. " +
                "Give every column a cell, and put double quotes around any that holds the delimiter.");
        }

        return true;
    }

    /// <summary>Every row, for a table in which any flaw spoils the file.</summary>
    /// <exception cref="InputException">At the first flaw.</exception>
    public List<T> ReadAll<T>(Func<T> read)
    {
        table.Header.Check();
        var rows = new List<T>();
        while (NextRow())
        {
            rows.Add(read());
            if (Flaw is not null)
            {
                throw new InputException(Flaw.Text);
            }
        }

        return rows;
    }

    /// <summary>Records that a cell is wrong. The complaint continues a sentence that starts with the cell's text.</summary>
    public void Reject(Column column, string code, string complaint)
    {
        var cell = table[column].IsEmpty ? "an empty cell" : Spelling.Quote(table[column]);
        Flaw ??= new Reason(code, $"{table.File}, row {Row}, column {column.Name}: {cell} {complaint}");
    }

    /// <summary>Rejects the cell if it is empty, and hands the column on to be read, with NA as text: it may be an id.</summary>
    public Column Filled(Column column)
    {
        if (table[column].IsEmpty)
        {
            Reject(column, "missing_value", "is not allowed here. Fill it in.");
        }

        return column with { IsLiteral = true };
    }

    /// <exception cref="InputException">The file's encoding was guessed, and this text shows that the guess may be wrong.</exception>
    public string? Text(Column column)
    {
        var cell = this[column];
        if (table.Form.GuessedEncoding && TextEncoding.LooksGarbled(cell))
        {
            throw new InputException($"{table.File}, row {Row}, column {column.Name}: the file is not UTF-8, and as Windows-1252 this " +
                $"cell reads {Spelling.Quote(cell)}. Set \"encoding\" in mapping.json, or save the file as \"CSV UTF-8\".");
        }

        // macOS may store an accent as a character of its own, and the same id must match in every file. .NET cannot normalise U+FFFE.
        var text = cell.IsEmpty ? null : SpreadsheetText.Restore(cell).ToString();
        return table.Form.Strict || !cell.ContainsAnyInRange('\u0300', '\u036F') || cell.Contains('\uFFFE') ? text : text?.Normalize();
    }

    /// <summary>Like <see cref="Text"/>, but NA is an id like any other.</summary>
    public string? Id(Column column) => Text(column with { IsLiteral = true });

    public double? Number(Column column, double min, double max, string code = "bad_number", string what = "a number")
    {
        var cell = this[column];
        if (cell.IsEmpty)
        {
            return null;
        }

        if (numbers.Read(column, min, max) is { } number && number >= min && number <= max)
        {
            return number;
        }

        var range = double.IsFinite(max) ? FormattableString.Invariant($" from {min} to {max}") : "";
        Reject(column, code, $"is not {what}{range}. Correct it.");
        return null;
    }

    /// <summary>Like <see cref="Number"/>, but a cell that is no such number is no flaw of its row.</summary>
    public double? NumberOrNull(Column column, double min, double max) =>
        !this[column].IsEmpty && numbers.Read(column, min, max) is { } number && number >= min && number <= max ? number : null;

    /// <summary>Takes 2.0 for 2, as data frames write a column of counts that has gaps.</summary>
    public int? Whole(Column column, int min = 0, int max = int.MaxValue)
    {
        var number = Number(column, min, max, what: "a whole number");
        if (number is null || double.IsInteger(number.Value))
        {
            return (int?)number;
        }

        Reject(column, "bad_number", "is not a whole number. Correct it.");
        return null;
    }

    /// <summary>Like <see cref="Whole"/>, but it also takes a questionnaire's labels, such as "3+" and "2 vehicles".</summary>
    public int? Count(Column column, int max)
    {
        var digits = this[column].IndexOfAnyExceptInRange('0', '9');
        var isLabel = digits is 1 or 2 && this[column][digits..] is ['+', ..] or [' ', not (>= '0' and <= '9'), ..];
        return isLabel && NumberText.Plain(this[column][..digits]) is { } count && count <= max ? (int)count : Whole(column, 0, max);
    }

    /// <summary>A duration written in minutes, to the nearest second.</summary>
    public int? Minutes(Column column, int maxSeconds) =>
        Number(column, 0, maxSeconds / 60, what: "a number of minutes") is { } minutes ? (int)Math.Round(minutes * 60) : null;

    /// <summary>Seconds from midnight, no more than <paramref name="latest"/>. Use <see cref="Moment"/> where a date may matter.</summary>
    public int? Time(Column column, int latest, TimeFormat format = TimeFormat.Auto) => Moment(column, latest, format)?.Seconds;

    /// <summary>A time, with its date if the cell gives one.</summary>
    /// <exception cref="InputException">The format is Auto, and the column could be read in more than one way.</exception>
    public Moment? Moment(Column column, int latest, TimeFormat format = TimeFormat.Auto)
    {
        var cell = this[column];
        if (cell.IsEmpty)
        {
            return null;
        }

        var moment = !table.Form.Strict ? times.Read(column, format) : ClockTime.Parse(cell) is { } time ? new Moment(time) : null;
        if (moment?.Seconds <= latest)
        {
            return moment;
        }

        Reject(column, "bad_time", "is not a time. Write HH:MM or HH:MM:SS on the 24-hour clock, from 00:00 to 48:00.");
        return null;
    }

    public bool? Truth(Column column)
    {
        var truth = Vocabulary.Truth(this[column] is [_, '.', '0'] ? this[column][..1] : this[column]);
        if (truth is null && !this[column].IsEmpty)
        {
            Reject(column, "bad_value", "is neither true nor false. Write one of them.");
        }

        return truth;
    }

    public GeoPoint? Place(Column latitude, Column longitude)
    {
        var lat = Number(latitude, -90, 90, "bad_place", "a latitude in decimal degrees");
        var lon = Number(longitude, -180, 180, "bad_place", "a longitude in decimal degrees");
        if (lat.HasValue != lon.HasValue)
        {
            Reject(lat.HasValue ? longitude : latitude, "bad_place", "leaves half a place. Give both the latitude and the longitude.");
        }

        return lat.HasValue && lon.HasValue ? new GeoPoint(lat.Value, lon.Value) : null;
    }

    /// <summary>A place of a plan, which has coordinates, a zone or both.</summary>
    public GeoPoint? Place(Column latitude, Column longitude, Column zone) =>
        Id(zone) is { } id ? GeoPoint.InZone(id, Place(latitude, longitude)) : Place(latitude, longitude);

    /// <summary>A member of an enum. A word that the glossary lacks is rejected.</summary>
    public T? Word<T>(Column column, Glossary<T> glossary, string code = "bad_value")
        where T : struct, Enum
    {
        var cell = this[column];
        var meaning = cell.IsEmpty ? null : glossary.Meaning(cell);
        if (meaning is null && !cell.IsEmpty)
        {
            Reject(column, code, $"is not a word that Svor knows here. {glossary.Cure(cell)}");
        }

        return meaning;
    }

    /// <summary>Every flawed row is kept with its reason, so a table of little else is stopped before it fills the memory.</summary>
    private void RefuseJunk()
    {
        rowsRead++;
        if (Flaw is not null && ++allFlawedRows > Limits.Rows)
        {
            throw Limits.Passed(table.File, Limits.Rows, "rows that cannot be read", $"The last: {Flaw.Text}");
        }

        // Codes that lack a meaning are listed, with their cure, once all have been seen.
        if (Flaw is { Code: not ("bad_mode" or "bad_purpose") } && ++flawedRows >= MostFlawedRows && flawedRows > 0.9 * rowsRead)
        {
            throw new InputException($"{table.File}: over nine in ten of its rows so far cannot be read, such as this one. {Flaw.Text}");
        }
    }
}

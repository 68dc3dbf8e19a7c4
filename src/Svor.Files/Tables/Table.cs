using Svor.Files.Tables.Csv;
using Svor.Model;
using Svor.Model.Settings;

namespace Svor.Files.Tables;

/// <summary>
/// Streams the rows below a header as trimmed text, from a file or a sheet. Blank rows are passed over; so, with a note, are totals,
/// units, footnotes and repeats of the header. <see cref="Cells"/> reads the text as values.
/// </summary>
internal class Table : IDisposable
{
    private const int MostRowsNoted = 5;

    private readonly Func<RawRows> open;
    private readonly RawRows rows;
    private readonly List<string> notes = [];
    private readonly List<string> warnings = [];
    private readonly int headerRow;
    private int doubtfulRows;

    public Table(Func<RawRows> open, TableForm form)
    {
        this.open = open;
        Form = form;
        rows = open();
        try
        {
            Header = ReadHeader();
            headerRow = Row;
        }
        catch
        {
            rows.Dispose();
            throw;
        }
    }

    /// <summary>The name for messages, which is the same whether or not the file was packed.</summary>
    public string File => rows.File;

    public TableForm Form { get; }

    public Header Header { get; }

    /// <summary>What was assumed, for the user to see. Complete once the last row has been read.</summary>
    public IReadOnlyList<string> Notes => notes;

    /// <summary>Where data may have been taken for something else. Complete once the last row has been read.</summary>
    public IReadOnlyList<string> Warnings => doubtfulRows > MostRowsNoted
        ? [.. warnings, $"{File}: {Wording.Count(doubtfulRows, "row")} in all are passed over."]
        : warnings;

    /// <summary>As a spreadsheet numbers it: the file's first row is 1.</summary>
    public int Row => rows.Row;

    public int CellCount => rows.Count;

    /// <summary>Whether the row has a cell for every column, and nothing beyond them. A sheet's cells cannot slip out of step.</summary>
    public bool FitsHeader => Form.Delimiter is null || (CellCount >= Header.Count && IsBlankFrom(Header.Count));

    /// <summary>The cell as written, NA included.</summary>
    public ReadOnlySpan<char> this[Column column] => rows[column.Index];

    public bool IsNumber(Column column) => rows.IsNumber(column.Index);

    public bool NextRow()
    {
        while (rows.Next())
        {
            if (rows.Filled == 0)
            {
                continue;
            }

            if (Form.Strict)
            {
                return true;
            }

            RefuseStrayQuotes(Header.Count);
            if (!PassOver())
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A second reading from the top, which leaves this one where it is. Not for a <see cref="CsvTable"/>.</summary>
    public Table Reopen() => Form.Strict ? throw new InvalidOperationException("A stream is read only once.") : new Table(open, Form);

    public void Note(string text)
    {
        if (!notes.Contains(text))
        {
            notes.Add(text);
        }
    }

    public void Dispose() => rows.Dispose();

    private static bool IsRemark(ReadOnlySpan<char> text) =>
        text is "```" or ['#', ' ', ..] or ['(', .., ')'] || text.Count(' ') > 1 || text.IndexOf(": ") > 0;

    private static bool IsUnitOrRule(ReadOnlySpan<char> cell) => cell is ['(', .., ')'] or ['[', .., ']'] || !cell.ContainsAnyExcept('-');

    private static bool IsTotal(ReadOnlySpan<char> cell) => cell.Length is > 2 and < 14 && char.IsLetter(cell[2])
        && Spelling.Fold(cell.TrimEnd(':').ToString()) is "total" or "totals" or "grandtotal" or "subtotal" or "sum" or "summe";

    private void RefuseStrayQuotes(int columns)
    {
        if (rows.SpansLines && StrayQuotes.HoldRows(rows, Form.Delimiter!.Value, columns))
        {
            throw new InputException($"{File}, row {Row}: a double quote opens a cell that runs on over what look like further rows. " +
                "Remove the stray quotes, such as ditto marks. If it really is one cell, take the line breaks out of it.");
        }
    }

    /// <summary>Whether the row is not data. If so, the user is told what it was taken for.</summary>
    private bool PassOver()
    {
        var index = 0;
        while (rows[index].IsEmpty)
        {
            index++;
        }

        var first = rows[index];
        if (index < Header.Count && first.SequenceEqual(Header.Names[index]) && RepeatsHeader())
        {
            Note($"{File}: repeats of the column names are passed over.");
        }
        else if (rows.Filled == 1 && Header.Count > 2 && IsRemark(first))
        {
            Warn($"is passed over as a remark: {Spelling.Quote(first)}.");
        }
        else if (Row == headerRow + 1 && Enumerable.Range(0, CellCount).All(cell => IsUnitOrRule(rows[cell])))
        {
            Note($"{File}, row {Row} is passed over as a row of units.");
        }
        else if (IsTotal(first))
        {
            Warn("is passed over as a total.");
        }
        else
        {
            return false;
        }

        return true;
    }

    private void Warn(string rest)
    {
        if (++doubtfulRows <= MostRowsNoted)
        {
            warnings.Add($"{File}, row {Row} {rest}");
        }
    }

    private bool RepeatsHeader() => Enumerable.Range(0, Header.Count).All(index => rows[index].SequenceEqual(Header.Names[index]));

    private bool IsBlankFrom(int index)
    {
        while (index < CellCount && rows[index].IsEmpty)
        {
            index++;
        }

        return index >= CellCount;
    }

    private Header ReadHeader()
    {
        do
        {
            if (!rows.Next())
            {
                throw new InputException(Form.HeaderRow > 1
                    ? $"{File} has nothing from row {Form.HeaderRow} on. Correct \"headerRow\" in mapping.json."
                    : $"{File} is empty. It needs a row of column names, and then the data.");
            }
        }
        while (rows.Filled == 0 || rows.Row < Form.HeaderRow);

        List<string> names = [.. Enumerable.Range(0, CellCount).Select(index => rows[index].ToString())];
        while (names[^1].Length == 0)
        {
            names.RemoveAt(names.Count - 1);
        }

        RefuseStrayQuotes(Form.Strict ? 0 : names.Count);
        return Form.Strict && names is [var only] && only.AsSpan().ContainsAny(";\t|")
            ? throw new InputException($"{File}, row {Row}: the columns are not separated by commas. Use the file as Svor wrote it.")
            : new Header($"{File}, row {Row}", names);
    }
}

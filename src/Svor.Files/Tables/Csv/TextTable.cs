using System.Text;
using Svor.Model;

namespace Svor.Files.Tables.Csv;

/// <summary>Opens delimited text however it was saved, by working out its encoding, its delimiter and its row of column names.</summary>
internal static class TextTable
{
    private const int WideRows = 10;

    /// <summary>
    /// The file is opened several times. The hoped-for names are those that its header may hold. The code page is asked for only if the
    /// file is not Unicode and the options name none.
    /// </summary>
    public static Table Open(
        string file, Func<Stream> open, TableOptions options, IEnumerable<string> hoped,
        long packedBytes = long.MaxValue, Func<Encoding>? codePage = null)
    {
        using var whole = open();
        var (encoding, guessed, lines) = TextEncoding.Of(file, whole, options.Encoding, options.MostRows);
        encoding = guessed && codePage is not null ? codePage() : encoding;
        var isWestern = encoding.CodePage == TextEncoding.Western.CodePage;
        RawRows Rows(char delimiter) =>
            new DelimitedRows(file, open(), encoding, delimiter) { PackedBytes = packedBytes, MostRows = options.MostRows };

        using var start = new StreamReader(open(), encoding);
        var declared = Declared(start);
        var keys = hoped.Select(Header.Key).ToHashSet();
        var trials = (
            from delimiter in (options.Delimiter ?? declared)?.ToString() ?? ",;\t| "
            let found = HeaderSearch.Best(Rows(delimiter), keys, options.HeaderRow)

            // Spaces also stand inside names and titles, so they win only by the names they yield, or where nothing else splits.
            orderby found.Hits descending, delimiter == ' ' ? Math.Min(found.Width, 1.5) : found.Width descending
            select (Delimiter: delimiter, found.Row)).ToList();
        var (mark, row) = trials[0];

        var form = new TableForm(options.HeaderRow ?? row)
        {
            Delimiter = mark,
            DecimalMark = options.DecimalMark,
            DateOrder = options.DateOrder,
            GuessedEncoding = guessed && isWestern,
            Lines = Math.Min(lines, Limits.MostRows(packedBytes)),
        };
        using (var first = new Table(() => Rows(mark), form))
        {
            RefuseWideRows(first);
        }

        var table = new Table(() => Rows(mark), form);
        if (guessed)
        {
            var page = isWestern ? "Windows-1252" : $"{encoding.WebName}, to match the rest of the survey";
            table.Note($"{file} is not UTF-8, and is read as {page}. If its letters look wrong, set \"encoding\" in mapping.json.");
        }

        if (row > (declared is null ? 1 : 2) && options.HeaderRow is null)
        {
            table.Note($"{file}: the column names are taken from row {row}. If that is wrong, set \"headerRow\" in mapping.json.");
        }

        return table;
    }

    /// <summary>One row that is too wide is flawed by itself. If all of the first are, their cells stand under the wrong names.</summary>
    private static void RefuseWideRows(Table table)
    {
        for (var rows = 0; rows < WideRows; rows++)
        {
            if (!table.NextRow() || table.FitsHeader || table.CellCount < table.Header.Count)
            {
                return;
            }
        }

        throw new InputException($"{table.File}, row {table.Row}: like the rows above it, the row has {table.CellCount} cells and the " +
            $"header {table.Header.Count}. Name every column, and put double quotes around any cell that holds the delimiter, " +
            "such as a number with a decimal comma.");
    }

    /// <summary>The delimiter that a first line such as <c>sep=;</c> names for Excel.</summary>
    private static char? Declared(StreamReader text)
    {
        var start = new char[8];
        try
        {
            var line = new string(start, 0, text.ReadBlock(start)).TrimStart('\uFEFF', '"');
            return line.Length > 4 && line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) ? line[4] : null;
        }
        catch (DecoderFallbackException)
        {
            // Reading the rows reports it.
            return null;
        }
    }
}

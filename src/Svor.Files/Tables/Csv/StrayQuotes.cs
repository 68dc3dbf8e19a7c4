namespace Svor.Files.Tables.Csv;

/// <summary>Two stray quotes, such as ditto marks, make one sound cell of all that lies between them. This tells it from prose.</summary>
internal static class StrayQuotes
{
    /// <summary>Whether a cell of the row holds line ends and has the shape of rows of a table so many columns wide.</summary>
    public static bool HoldRows(RawRows row, char delimiter, int columns)
    {
        for (var index = 0; columns > 1 && index < row.Count; index++)
        {
            var cell = row.Untrimmed(index);
            if (cell.IndexOfAny('\r', '\n') is not (>= 0 and var firstEnd))
            {
                continue;
            }

            // With the quotes taken for text, the cell's first line would complete this row, and its last would start another.
            var firstWidth = index + 1 + cell[..firstEnd].Count(delimiter);
            var lastWidth = cell[cell.LastIndexOfAny('\r', '\n')..].Count(delimiter) + row.Count - index;

            // Rows may be ragged. Prose has a space after its commas, which rows seldom have.
            var bare = cell.Count(delimiter) - cell.Count([delimiter, ' ']);
            if ((firstWidth == columns && lastWidth == columns) || bare >= columns - 1 || HasWholeRows(cell, delimiter, columns))
            {
                return true;
            }
        }

        return false;
    }

    private static bool HasWholeRows(ReadOnlySpan<char> cell, char delimiter, int columns)
    {
        var rows = 0;
        foreach (var line in cell.SplitAny('\r', '\n'))
        {
            rows += cell[line].Count(delimiter) >= columns - 1 ? 1 : 0;
        }

        return rows > 1;
    }
}

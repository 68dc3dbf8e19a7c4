using Svor.Model;
using Svor.Model.Settings;

namespace Svor.Files.Tables.Numbers;

/// <summary>
/// Reads a table's numbers. Most show their own decimal mark. For one like 1,234 the rest of its column decides, then the rest of the
/// table, then the range that it must lie in. That takes at most one more pass for each column.
/// </summary>
internal sealed class NumberReader(Table table)
{
    private readonly Dictionary<int, char?> marks = [];

    /// <summary>Null if the cell is no number.</summary>
    /// <exception cref="InputException">It could be either of two.</exception>
    public double? Read(Column column, double min, double max)
    {
        var cell = table[column];
        if (table.Form.Strict)
        {
            return NumberText.Simple(cell, '.') ?? NumberText.Plain(cell);
        }

        if ((table.IsNumber(column) ? '.' : table.Form.DecimalMark) is { } given)
        {
            return NumberText.Parse(cell, given);
        }

        // Only a mark before exactly three digits could be one that groups thousands.
        if (cell is not [.., '.' or ',', _, _, _] && (NumberText.Simple(cell, '.') ?? NumberText.Simple(cell, ',')) is { } simple)
        {
            return simple;
        }

        var point = NumberText.Parse(cell, '.');
        if (point is not null && table.Form.Delimiter == ',' && !cell.Contains(','))
        {
            return point;
        }

        var comma = NumberText.Parse(cell, ',');
        if (point is null || comma is null || point == comma)
        {
            return point ?? comma;
        }

        if (!marks.TryGetValue(column.Index, out var mark))
        {
            marks[column.Index] = mark = Settle(column);
        }

        var (pointFits, commaFits) = (point >= min && point <= max, comma >= min && comma <= max);
        return mark is not null ? (mark == '.' ? point : comma)
            : !commaFits ? point
            : !pointFits ? comma
            : throw new InputException(FormattableString.Invariant(
                $"{table.File}, row {table.Row}, column {column.Name}: {Spelling.Quote(cell)} could be {point} or {comma}. ") +
                "Set \"decimal\" in mapping.json to \".\" or \",\", or save the table with decimal points and commas between its cells.");
    }

    private char? Settle(Column column)
    {
        var (own, all) = (new HashSet<char>(), new HashSet<char>());
        using var again = table.Reopen();
        while (own.Count == 0 && again.NextRow())
        {
            for (var other = new Column("", 0); other.Index < again.CellCount; other = other with { Index = other.Index + 1 })
            {
                if (again[other].ContainsAny('.', ',') && !again.IsNumber(other) && NumberText.MarkShown(again[other]) is { } mark)
                {
                    (other.Index == column.Index ? own : all).Add(mark);
                }
            }
        }

        return own.Count == 1 ? own.Single() : all.Count == 1 ? all.Single() : null;
    }
}

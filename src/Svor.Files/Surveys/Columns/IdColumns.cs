using Svor.Files.Mappings;
using Svor.Files.Tables;
using Svor.Files.Tables.Csv;

namespace Svor.Files.Surveys.Columns;

/// <summary>The column that holds an id, or the several whose cells make one.</summary>
internal sealed class IdColumns(Column[] columns, IdJoin? join = null)
{
    private readonly Column[] literal = [.. columns.Select(column => column with { IsLiteral = true })];
    private string? previous;

    public bool Exists => columns.Length > 0;

    public string Name => string.Join(" + ", columns.Select(column => column.Name));

    public static IdColumns Of(FieldColumns fields, string field) =>
        new(fields.FindAll(field), fields.Mapping.Joins.GetValueOrDefault(field));

    /// <summary>Null if a cell is empty.</summary>
    public string? Read(Cells cells) => Read(cells, columns);

    /// <summary>An empty cell is a flaw, and NA is an id like any other.</summary>
    public string? Require(Cells cells)
    {
        var id = Read(cells, literal);
        for (var i = 0; id is null && i < columns.Length; i++)
        {
            cells.Filled(columns[i]);
        }

        return id;
    }

    /// <summary>Flaws the row for this id.</summary>
    public void Reject(Cells cells, string code, string complaint) => cells.Reject(columns[^1], code, complaint);

    private string? Read(Cells cells, Column[] parts)
    {
        if (parts is [var only] && join is null)
        {
            // A household's rows usually follow one another, and can share one string.
            return SpreadsheetText.Restore(cells[only]).SequenceEqual(previous) ? previous : previous = cells.Text(only);
        }

        string?[] texts = Exists ? Array.ConvertAll(parts, cells.Text) : [];
        return !Exists || texts.Contains(null) ? null : (join ?? IdJoin.Hyphens).Join(texts.OfType<string>());
    }
}

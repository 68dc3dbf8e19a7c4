using Parquet;
using Svor.Model;

namespace Svor.Files.Tables.Columnar;

/// <summary>
/// A Parquet file's column names as row 1, and then its rows, one row group at a time. A column is decoded only when a cell of it is
/// asked for, since a model's output has hundreds that Svor does not use.
/// </summary>
internal sealed class ParquetRows : RawRows
{
    // Past this, a further column keeps only a part of its row group, and is decoded again for the next part.
    private const int MostCellsHeld = 16_000_000;

    private readonly Stream stream;
    private readonly ParquetBytes bytes;
    private readonly ParquetReader reader;
    private readonly List<ParquetColumn> columns;
    private readonly (Func<int, string>? Text, int First, int End)[] parts;
    private readonly (int Row, string? Text)[] current;
    private int group = -1;
    private int groupRows;
    private int place;
    private long cellsHeld;

    /// <summary>It takes charge of closing the stream, which must be seekable.</summary>
    private ParquetRows(string file, Stream stream, long packedBytes, int mostRows)
        : base(file)
    {
        this.stream = stream;
        bytes = new ParquetBytes(file, stream);
        PackedBytes = packedBytes;
        MostRows = mostRows;
        try
        {
            bytes.CheckFooter();
            var options = new ParquetOptions { TreatByteArrayAsString = true, UseDateOnlyTypeForDates = true };
            reader = ParquetReader.CreateAsync(bytes, options).GetAwaiter().GetResult();
            if (reader.Metadata!.NumRows >= mostRows)
            {
                throw Limits.Passed(file, mostRows, "rows", "Keep only the day to be planned.");
            }

            Limits.CheckContent(file, reader.Metadata.NumRows, characters: 0, packedBytes);
            columns = Columns(reader);
        }
        catch (Exception failure)
        {
            stream.Dispose();
            throw failure as InputException ?? Damaged("");
        }

        parts = new (Func<int, string>?, int, int)[columns.Count];
        current = new (int, string?)[columns.Count];
    }

    public override ReadOnlySpan<char> this[int index] => (uint)index >= (uint)Count ? []
        : Row == 1 ? columns[index].Name.AsSpan().Trim()
        : current[index].Row == Row ? current[index].Text
        : Cell(index);

    public static Table Open(string file, Func<Stream> open, long packedBytes, TableOptions options) => new(
        () => new ParquetRows(file, open(), packedBytes, options.MostRows),
        new TableForm(HeaderRow: 1) { DecimalMark = options.DecimalMark, DateOrder = options.DateOrder });

    public override bool IsNumber(int index) => (uint)index < (uint)Count && columns[index].IsNumber;

    public override void Dispose() => stream.Dispose();

    protected override bool ReadRow()
    {
        for (place++; Row > 1 && place >= groupRows; place = 0)
        {
            if (++group >= reader.RowGroupCount)
            {
                return false;
            }

            groupRows = (int)reader.RowGroups[group].RowCount;
            cellsHeld = 0;
            Array.Clear(parts);
        }

        // To count the filled cells would decode every column. Only whether there is one matters.
        Count = columns.Count;
        for (var index = 0; index < Count && Filled == 0; index++)
        {
            Filled = this[index].IsEmpty ? 0 : Count;
        }

        return true;
    }

    private static List<ParquetColumn> Columns(ParquetReader reader)
    {
        var metadata = reader.CustomMetadata;
        var pandas = new PandasMetadata(metadata.GetValueOrDefault("pandas"));
        List<ParquetColumn> columns =
        [
            .. reader.Schema.Fields.Select(field => metadata.ContainsKey("geo") && field.Name is "geometry" or "geom"
                ? ParquetColumn.Opaque(field.Name)
                : ParquetColumn.Of(field, pandas)),
        ];
        if (pandas.RangeIndex(reader.Metadata!.NumRows) is var (name, start, step) && !columns.Exists(column => column.Name == name))
        {
            columns.Add(ParquetColumn.Counting(name, start, step));
        }

        return columns;
    }

    private string Cell(int index)
    {
        string text;
        try
        {
            if (place >= parts[index].End)
            {
                Load(index);
            }

            text = parts[index].Text!(place - parts[index].First);
        }
        catch (Exception failure) when (failure is not (InputException or OutOfMemoryException))
        {
            // The library and its five unpackers have no common exception for bytes that they cannot make sense of.
            throw Damaged($", column {columns[index].Name},");
        }

        CountText(text.Length <= Limits.CellLength
            ? text.Length
            : throw Limits.Passed($"{File}, row {Row}, column {columns[index].Name}", Limits.CellLength, "characters in a cell"));
        current[index] = (Row, text);
        return text;
    }

    private void Load(int index)
    {
        var rows = reader.RowGroups[group];
        if (columns[index].Field is { } field)
        {
            // The library fails on some columns that hold nothing but nulls.
            var chunk = rows.GetMetadata(field)!.MetaData!;
            if (field.SchemaElement?.LogicalType?.UNKNOWN is not null
                || (chunk.Statistics is { MinValue: null, Min: null } counts && counts.NullCount == groupRows))
            {
                parts[index] = (_ => "", 0, groupRows);
                return;
            }

            bytes.CheckPages(chunk, groupRows);
        }

        var left = groupRows - place;
        var kept = cellsHeld + left <= MostCellsHeld ? left : Math.Min(left, MostCellsHeld / columns.Count);
        cellsHeld += kept - (parts[index].End - parts[index].First);
        parts[index] = (columns[index].Load(rows, place..(place + kept), firstInFile: Row - 2), place, place + kept);
    }

    private InputException Damaged(string where) => new($"{File}{where} cannot be read as Parquet: it is damaged, cut short, " +
        "encrypted or written in a way that Svor does not know. Copy it again, or save it as CSV.");
}

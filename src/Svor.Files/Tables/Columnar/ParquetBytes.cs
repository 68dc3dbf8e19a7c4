using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Parquet.Meta;

namespace Svor.Files.Tables.Columnar;

/// <summary>
/// A Parquet file on its way to Parquet.Net, which trusts it: that library reads on for ever past the end of a damaged header, and
/// allocates whatever a page declares. So its own parser of headers, which is internal, is first run here, where reading has an end.
/// </summary>
internal sealed class ParquetBytes(string file, Stream stream) : ReadingStream(stream)
{
    private const string Thrift = "Parquet.Meta.Proto.ThriftCompactProtocolReader, Parquet";
    private const int TailBytes = 8;
    private const int MostNestedFields = 500;

    private long end = stream.Length;

    public override int ReadByte()
    {
        // Lists within lists are skipped by recursion.
        RuntimeHelpers.EnsureSufficientExecutionStack();
        Span<byte> one = stackalloc byte[1];
        return Position < end && Read(one) == 1 ? one[0] : throw new EndOfStreamException();
    }

    public override long Seek(long offset, SeekOrigin origin) =>
        base.Seek(offset, origin) is var position && position <= end ? position : throw new EndOfStreamException();

    public void CheckFooter()
    {
        Span<byte> tail = stackalloc byte[TailBytes];
        Seek(-TailBytes, SeekOrigin.End);
        ReadExactly(tail);
        var length = BinaryPrimitives.ReadInt32LittleEndian(tail);
        if (!tail.EndsWith("PAR1"u8) || length is <= 0 or > Limits.HeldBytes)
        {
            throw new InvalidDataException();
        }

        Seek(-TailBytes - length, SeekOrigin.End);
        end = Length - TailBytes;
        var footer = ReadFooter(null, NewParser(this));
        end = Length;
        if (footer.Schema.Count > Limits.Columns || footer.Schema.Count(field => field.NumChildren > 0) > MostNestedFields)
        {
            throw Limits.Passed(file, Limits.Columns, $"columns, or {MostNestedFields} with parts");
        }

        if (footer.RowGroups.Exists(group => group.NumRows < 0 || group.NumRows > footer.NumRows)
            || footer.RowGroups.Sum(group => group.NumRows) != footer.NumRows)
        {
            throw new InvalidDataException();
        }
    }

    /// <summary>Walks the pages of one column in one row group, and keeps reading within them.</summary>
    public void CheckPages(ColumnMetaData chunk, long rows)
    {
        end = Length;
        long[] starts = [chunk.DictionaryPageOffset ?? 0, chunk.DataPageOffset, chunk.IndexPageOffset ?? 0];
        Seek(starts.Where(start => start != 0).Min(), SeekOrigin.Begin);
        var (values, bytes) = (0L, 0L);
        while (values < rows)
        {
            var page = ReadPage(null, NewParser(this));
            var count = page.DataPageHeader?.NumValues ?? page.DataPageHeaderV2?.NumValues ?? 0;
            if (count < 0 || page.CompressedPageSize < 0 || page.UncompressedPageSize < 0
                || page.DictionaryPageHeader?.NumValues > 8L * page.UncompressedPageSize)
            {
                throw new InvalidDataException();
            }

            values += count;
            bytes += page.UncompressedPageSize;
            Limits.CheckHeldSize(file, bytes, Length);
            Seek(page.CompressedPageSize, SeekOrigin.Current);
        }

        end = values == rows && chunk.NumValues == rows ? Position : throw new InvalidDataException();
    }

    [UnsafeAccessor(UnsafeAccessorKind.Constructor)]
    [return: UnsafeAccessorType(Thrift)]
    private static extern object NewParser(Stream stream);

    [UnsafeAccessor(UnsafeAccessorKind.StaticMethod, Name = "Read")]
    private static extern FileMetaData ReadFooter(FileMetaData? owner, [UnsafeAccessorType(Thrift)] object parser);

    [UnsafeAccessor(UnsafeAccessorKind.StaticMethod, Name = "Read")]
    private static extern PageHeader ReadPage(PageHeader? owner, [UnsafeAccessorType(Thrift)] object parser);
}

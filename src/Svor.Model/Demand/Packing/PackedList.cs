using System.Collections;
using System.Runtime.InteropServices;
using System.Text;

namespace Svor.Model.Demand.Packing;

/// <summary>
/// A list that only grows, keeps its items as bytes in blocks, and makes each anew when it is asked for. Any number of threads may
/// read it while none adds to it.
/// </summary>
internal abstract class PackedList<T> : IReadOnlyList<T>
    where T : class
{
    private const int BlockItems = 1024;

    private readonly List<(byte[] Bytes, int[] Starts)> blocks = [];

    // The last block, until it is full.
    private readonly RecordWriter open = new();
    private readonly List<int> openStarts = [];

    public int Count => (blocks.Count * BlockItems) + openStarts.Count;

    protected PackedPlaces Places { get; } = new();

    public T this[int index] => Unpack(Record(index), null);

    public void Add(T item)
    {
        openStarts.Add(open.Length);
        Pack(item, open);
        if (openStarts.Count == BlockItems)
        {
            blocks.Add((open.Written.ToArray(), [.. openStarts]));
            open.Clear();
            openStarts.Clear();
        }
    }

    public void AddRange(IEnumerable<T> items)
    {
        foreach (var item in items)
        {
            Add(item);
        }
    }

    /// <summary>An item's id, which is quicker to get than the item.</summary>
    public string IdAt(int index) => Record(index).Text();

    public IEnumerator<T> GetEnumerator()
    {
        T? previous = null;
        for (var index = 0; index < Count; index++)
        {
            yield return previous = Unpack(Record(index), previous);
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Writes the item's id first.</summary>
    protected abstract void Pack(T item, RecordWriter record);

    /// <summary>The item before, if it is at hand, has strings that this one may share.</summary>
    protected abstract T Unpack(RecordReader record, T? previous);

    /// <summary>Writes the items and the tables that they refer to, and leaves the stream open after them.</summary>
    protected void Write(Stream stream, int version, Action<RecordWriter>? writeTables = null)
    {
        var tables = new RecordWriter();
        Places.WriteZones(tables);
        writeTables?.Invoke(tables);

        using var writer = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
        writer.Write(version);
        writer.Write(blocks.Count);
        WritePart(tables.Written);
        foreach (var (bytes, starts) in blocks)
        {
            WritePart(bytes);
            WritePart(MemoryMarshal.AsBytes(starts.AsSpan()));
        }

        WritePart(open.Written);
        WritePart(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(openStarts)));

        void WritePart(ReadOnlySpan<byte> part)
        {
            writer.Write(part.Length);
            writer.Write(part);
        }
    }

    /// <summary>Fills an empty list with what <see cref="Write"/> wrote, and reads no further.</summary>
    /// <returns>The tables that were written beside the items.</returns>
    /// <exception cref="InvalidDataException">It was written in another version.</exception>
    /// <exception cref="EndOfStreamException">It is cut short.</exception>
    protected RecordReader Load(Stream stream, int version)
    {
        using var reader = new BinaryReader(stream, Encoding.UTF8, leaveOpen: true);
        if (reader.ReadInt32() is var found && found != version)
        {
            throw new InvalidDataException(FormattableString.Invariant($"The packed list has version {found}, and not {version}."));
        }

        var full = reader.ReadInt32();
        var tables = new RecordReader(ReadPart<byte>());
        Places.ReadZones(ref tables);
        while (blocks.Count < full)
        {
            blocks.Add((ReadPart<byte>(), ReadPart<int>()));
        }

        open.Bytes(ReadPart<byte>());
        openStarts.AddRange(ReadPart<int>());
        return tables;

        TPart[] ReadPart<TPart>()
            where TPart : struct
        {
            var part = new TPart[reader.ReadInt32() / Marshal.SizeOf<TPart>()];
            stream.ReadExactly(MemoryMarshal.AsBytes(part.AsSpan()));
            return part;
        }
    }

    protected RecordReader Record(int index)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Count, nameof(index));
        var (block, within) = Math.DivRem(index, BlockItems);
        if (block == blocks.Count)
        {
            return new RecordReader(open.Written[openStarts[within]..]);
        }

        var (bytes, starts) = blocks[block];
        return new RecordReader(bytes.AsSpan(starts[within]));
    }
}

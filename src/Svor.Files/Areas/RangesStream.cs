namespace Svor.Files.Areas;

/// <summary>Some ranges of a file, one after another. Each is opened when it is reached, and closed when it has been read.</summary>
internal sealed class RangesStream : ReadingStream
{
    private readonly Queue<ByteRange> ranges;
    private readonly Func<ByteRange, Stream> open;
    private Stream current;
    private long left;

    /// <summary>Opens the first at once, so that a missing file fails where it is asked for.</summary>
    public RangesStream(IReadOnlyList<ByteRange> ranges, Func<ByteRange, Stream> open)
        : base(Null)
    {
        this.ranges = new Queue<ByteRange>(ranges.Skip(1).Where(range => range.Length > 0));
        this.open = open;
        current = open(ranges[0]);
        left = ranges[0].Length;
    }

    public override bool CanSeek => false;

    public override int Read(Span<byte> buffer)
    {
        if (left == 0 && ranges.TryDequeue(out var next))
        {
            current.Dispose();
            current = open(next);
            left = next.Length;
        }

        var count = left == 0 ? 0 : current.Read(buffer[..(int)Math.Min(buffer.Length, left)]);
        left -= count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        current.Dispose();
        base.Dispose(disposing);
    }
}

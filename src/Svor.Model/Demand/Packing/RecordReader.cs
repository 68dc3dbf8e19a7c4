using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Svor.Model.Demand.Packing;

/// <summary>Reads what a <see cref="RecordWriter"/> wrote, in the same order.</summary>
internal ref struct RecordReader(ReadOnlySpan<byte> bytes)
{
    // Persons are mostly numbered with one digit.
    private static readonly string[] Letters = [.. Enumerable.Range(0, 128).Select(letter => ((char)letter).ToString())];

    private readonly ReadOnlySpan<byte> bytes = bytes;
    private int position;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Whole()
    {
        int next = bytes[position++];
        var number = next & 0x7F;
        for (var shift = 7; next >= 0x80; shift += 7)
        {
            next = bytes[position++];
            number |= (next & 0x7F) << shift;
        }

        return number;
    }

    public int? Whole(bool isPresent) => isPresent ? Whole() : null;

    public int FourBytes() => BinaryPrimitives.ReadInt32LittleEndian(Take(sizeof(int)));

    public double Number() => BinaryPrimitives.ReadDoubleLittleEndian(Take(sizeof(double)));

    /// <param name="likely">Is returned in place of a new string, if it is the same text.</param>
    public string Text(string? likely = null)
    {
        var head = Whole();
        if (head % 2 == 1)
        {
            return new string(MemoryMarshal.Cast<byte, char>(Take(head - 1)));
        }

        var text = Take(head / 2);
        return text is [var only] ? Letters[only]
            : likely is not null && Ascii.Equals(text, likely) ? likely
            : Encoding.Latin1.GetString(text);
    }

    private ReadOnlySpan<byte> Take(int count)
    {
        position += count;
        return bytes.Slice(position - count, count);
    }
}

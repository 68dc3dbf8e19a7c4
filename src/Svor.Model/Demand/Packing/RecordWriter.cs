using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;

namespace Svor.Model.Demand.Packing;

/// <summary>A growing run of bytes, which <see cref="RecordReader"/> reads back.</summary>
internal sealed class RecordWriter
{
    private byte[] bytes = new byte[256];

    public int Length { get; private set; }

    public ReadOnlySpan<byte> Written => bytes.AsSpan(0, Length);

    public void Clear() => Length = 0;

    /// <summary>Seven bits to a byte, so a small number takes one, and a negative one five.</summary>
    public void Whole(int number)
    {
        var room = Room(5);
        var (rest, used) = ((uint)number, 0);
        for (; rest >= 0x80; rest >>= 7)
        {
            room[used++] = (byte)(rest | 0x80);
        }

        room[used] = (byte)rest;
        Length += used + 1;
    }

    /// <summary>Writes nothing for null.</summary>
    public void Whole(int? number)
    {
        if (number is { } known)
        {
            Whole(known);
        }
    }

    public void FourBytes(int number)
    {
        BinaryPrimitives.WriteInt32LittleEndian(Room(sizeof(int)), number);
        Length += sizeof(int);
    }

    public void Number(double number)
    {
        BinaryPrimitives.WriteDoubleLittleEndian(Room(sizeof(double)), number);
        Length += sizeof(double);
    }

    public void Bytes(ReadOnlySpan<byte> more)
    {
        more.CopyTo(Room(more.Length));
        Length += more.Length;
    }

    /// <summary>ASCII takes a byte a letter. Other text stays UTF-16, which loses nothing even where it is ill-formed.</summary>
    public void Text(ReadOnlySpan<char> text)
    {
        var isAscii = Ascii.IsValid(text);
        Whole((2 * text.Length) + (isAscii ? 0 : 1));
        if (isAscii)
        {
            Ascii.FromUtf16(text, Room(text.Length), out _);
            Length += text.Length;
        }
        else
        {
            Bytes(MemoryMarshal.AsBytes(text));
        }
    }

    private Span<byte> Room(int count)
    {
        if (Length + count > bytes.Length)
        {
            Array.Resize(ref bytes, Math.Max(2 * bytes.Length, Length + count));
        }

        return bytes.AsSpan(Length);
    }
}

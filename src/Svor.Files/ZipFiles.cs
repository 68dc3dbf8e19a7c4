using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace Svor.Files;

/// <summary>Opens a zip, which a workbook is too.</summary>
internal static class ZipFiles
{
    private const int EndRecordBytes = 22;
    private const int EntryCountOffset = 10;

    /// <summary>.NET holds every entry's name once one is asked for, so their number is first taken from the zip's end record.</summary>
    /// <exception cref="InvalidDataException">The stream is no zip.</exception>
    public static ZipArchive Open(string file, Stream stream, bool leaveOpen)
    {
        var tail = new byte[Math.Min(stream.Length, EndRecordBytes + ushort.MaxValue)];
        stream.Position = stream.Length - tail.Length;
        stream.ReadExactly(tail);
        var record = tail.AsSpan().LastIndexOf("PK\u0005\u0006"u8);
        if (record < 0 || record + EndRecordBytes > tail.Length)
        {
            throw new InvalidDataException();
        }

        // The highest count says only that the true one stands in the 64-bit record, which some tools always write.
        long count = BinaryPrimitives.ReadUInt16LittleEndian(tail.AsSpan(record + EntryCountOffset));
        if (count == ushort.MaxValue && tail.AsSpan(0, record).LastIndexOf("PK\u0006\u0006"u8) is >= 0 and var wide && wide + 40 <= record)
        {
            count = BinaryPrimitives.ReadInt64LittleEndian(tail.AsSpan(wide + 32));
        }

        return count <= Limits.ZipEntries
            ? new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen)
            : throw Limits.Passed(file, Limits.ZipEntries, "files in a zip");
    }

    /// <summary>Reads an entry's content to its end, and holds it against the entry's checksum, which .NET does not do.</summary>
    public static bool IsIntact(ZipArchiveEntry entry, Stream content)
    {
        var most = Math.Max(entry.Length, entry.CompressedLength);
        var buffer = new byte[1 << 16];
        var crc = new Crc32();
        var length = 0L;
        while (length <= most && content.Read(buffer, 0, buffer.Length) is > 0 and var count)
        {
            crc.Append(buffer.AsSpan(0, count));
            length += count;
        }

        return length <= most && crc.GetCurrentHashAsUInt32() == entry.Crc32;
    }
}

using System.IO.Compression;
using ICSharpCode.SharpZipLib;
using ICSharpCode.SharpZipLib.BZip2;

namespace Svor.Files;

/// <summary>
/// Unpacks files within the limits, and checks that they are whole. .NET neither checks a zip entry's CRC nor notices a gzip file that
/// is cut short, and either would lose or alter trips without a word.
/// </summary>
internal static class Packed
{
    private static ReadOnlySpan<byte> EndMark => "the end of the file"u8;

    public static bool IsDamage(Exception failure) => failure is InvalidDataException or NotSupportedException or EndOfStreamException
        or SharpZipBaseException or IndexOutOfRangeException;

    public static void CheckEntry(string name, ZipArchiveEntry entry)
    {
        Limits.CheckSize(name, entry.Length, entry.CompressedLength);
        using var content = entry.Open();
        if (entry.IsEncrypted || !ZipFiles.IsIntact(entry, content))
        {
            throw new InvalidDataException();
        }
    }

    /// <summary>Writes out a .gz or .bz2 file's content. The packed size is what it took in the survey, inside any zip.</summary>
    public static void Unpack(string name, Stream file, long packedBytes, Stream target)
    {
        using var packed = TemporaryFile();
        file.CopyTo(packed);
        if (name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase))
        {
            UnpackGzip(name, packed, packedBytes, target);
            return;
        }

        // Parallel packers write one bzip2 stream after another, and the library stops at the end of each.
        packed.Position = 0;
        do
        {
            using var content = new BZip2InputStream(packed) { IsStreamOwner = false };
            var before = target.Length;
            Copy(name, content, packedBytes, target);
            if (target.Length == before)
            {
                throw new InvalidDataException();
            }
        }
        while (packed.Position < packed.Length);
    }

    /// <summary>Only its owner can read it, and it is gone once closed.</summary>
    public static FileStream TemporaryFile() => new(
        Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.Read | FileShare.Delete, 1 << 16, FileOptions.DeleteOnClose);

    public static FileStream OpenShared(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    /// <summary>Gzip members may follow one another, so one that is added at the end unpacks only if all before it are complete.</summary>
    private static void UnpackGzip(string name, Stream packed, long packedBytes, Stream target)
    {
        using (var mark = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            mark.Write(EndMark);
        }

        packed.Position = 0;
        using var content = new GZipStream(packed, CompressionMode.Decompress, leaveOpen: true);
        Copy(name, content, packedBytes, target);

        Span<byte> end = stackalloc byte[EndMark.Length];
        target.Position = Math.Max(0, target.Length - end.Length);
        target.ReadExactly(end);
        target.SetLength(end.SequenceEqual(EndMark) ? target.Length - end.Length : throw new InvalidDataException());
    }

    private static void Copy(string name, Stream content, long packedBytes, Stream target)
    {
        var buffer = new byte[1 << 16];
        while (content.Read(buffer, 0, buffer.Length) is > 0 and var count)
        {
            Limits.CheckSize(name, target.Position + count, packedBytes);
            target.Write(buffer, 0, count);
        }
    }
}

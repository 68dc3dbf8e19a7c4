namespace Svor.Files.Tables.Csv;

/// <summary>The rows of a table that Svor wrote, byte for byte, whatever columns its release gave it.</summary>
internal static class RawRecords
{
    /// <summary>Copies the rows that are kept, and says how many bytes the header and the rest then came to.</summary>
    /// <param name="source">A quoted cell may hold a line break.</param>
    /// <param name="target">Stays open.</param>
    /// <param name="keeps">Given a row's number. The header's is zero.</param>
    public static (long Header, long Rows) Copy(Stream source, Stream target, Func<int, bool> keeps)
    {
        var buffer = new byte[1 << 16];
        var (row, isQuoted, isKept) = (0, false, keeps(0));
        long header = 0, rows = 0;
        while (source.Read(buffer) is > 0 and var count)
        {
            for (var left = buffer.AsSpan(0, count); !left.IsEmpty;)
            {
                var stop = left.IndexOfAny((byte)'"', (byte)'\n');
                var part = stop < 0 ? left : left[..(stop + 1)];
                left = left[part.Length..];
                if (isKept)
                {
                    target.Write(part);
                    (row == 0 ? ref header : ref rows) += part.Length;
                }

                isQuoted ^= part[^1] == '"';
                isKept = part[^1] == '\n' && !isQuoted ? keeps(++row) : isKept;
            }
        }

        return (header, rows);
    }
}

using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Unicode;
using Svor.Model;
using Svor.Model.Settings;

namespace Svor.Files;

/// <summary>Works out how a file's bytes stand for text. All the encodings it gives, but Windows-1252, throw on bytes they lack.</summary>
internal static class TextEncoding
{
    public static Encoding Utf8Only { get; } = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    public static Encoding Western { get; } = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>
    /// Reads the file through. A byte order mark decides, then the user's word, then whether the bytes are UTF-8. Lines are counted on
    /// the way, so that too long a table is refused before any of it is held.
    /// </summary>
    public static (Encoding Encoding, bool Guessed, int Lines) Of(string file, Stream stream, string? named, int mostLines)
    {
        var (bytes, chars) = (new byte[1 << 16], new char[1 << 16]);
        var count = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        var marked = Marked(bytes.AsSpan(0, count));
        FileKinds.Refuse(file, bytes.AsSpan(0, count));
        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0x1F, 0x8B, ..] or [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, ..]
            || (marked is null && named is null && IsBinary(bytes.AsSpan(0, count))))
        {
            throw new InputException(
                $"{file} is not text. If it is a workbook or is packed, give it its ending (.xlsx, .gz, .bz2); or save it as CSV.");
        }

        var (feeds, returns, isUtf8) = (0L, 0L, true);
        for (var kept = 0; count > kept; count = kept + stream.Read(bytes.AsSpan(kept)))
        {
            var block = bytes.AsSpan(0, count);
            (feeds, returns) = (feeds + block.Count((byte)'\n'), returns + block.Count((byte)'\r'));
            if ((feeds > 0 ? feeds : returns) > mostLines)
            {
                throw Limits.Passed(file, mostLines, "rows");
            }

            // A character that the block cuts in two is carried over to the next.
            var status = Utf8.ToUtf16(block, chars, out var read, out _, replaceInvalidSequences: false, isFinalBlock: false);
            isUtf8 &= status != OperationStatus.InvalidData;
            kept = status == OperationStatus.NeedMoreData ? count - read : 0;
            block[^kept..].CopyTo(bytes);
        }

        isUtf8 &= count == 0;
        var lines = (int)(feeds > 0 ? feeds : returns);
        return (marked ?? (named is null ? null : Named(file, named))) is { } known ? (known, false, lines)
            : isUtf8 ? (Utf8Only, false, lines)
            : (Western, true, lines);
    }

    /// <summary>The encoding that the first bytes show: by a byte order mark, or by the zeros that UTF-16 puts beside ASCII.</summary>
    public static Encoding? Marked(ReadOnlySpan<byte> start) => start switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Utf8Only,
        [0xFF, 0xFE, 0, 0, ..] => new UTF32Encoding(bigEndian: false, byteOrderMark: true, throwOnInvalidCharacters: true),
        [0xFF, 0xFE, ..] or [not 0, 0, _, 0, ..] => new UnicodeEncoding(bigEndian: false, byteOrderMark: true, throwOnInvalidBytes: true),
        [0xFE, 0xFF, ..] or [0, not 0, 0, _, ..] => new UnicodeEncoding(bigEndian: true, byteOrderMark: true, throwOnInvalidBytes: true),
        _ => null,
    };

    /// <summary>
    /// Whether text that was read as Windows-1252 looks like something else: another alphabet, which comes out as runs of accented
    /// letters, or UTF-8 pasted in.
    /// </summary>
    public static bool LooksGarbled(ReadOnlySpan<char> text)
    {
        var (run, previous) = (0, ' ');
        foreach (var c in text)
        {
            run = char.IsAscii(c) ? 0 : run + 1;
            if (run == 4 || (run > 1 && (run == text.Length || previous is 'Ã' or 'Â' && c is not (>= 'À' and <= 'ÿ')))
                || (run > 0 && char.IsControl(c)))
            {
                return true;
            }

            previous = c;
        }

        return false;
    }

    /// <summary>Cells may be padded with zeros, but column names and titles are not.</summary>
    private static bool IsBinary(ReadOnlySpan<byte> start) => start.IndexOfAny("\0\r\n"u8) is >= 0 and var first && start[first] == 0;

    public static Encoding Named(string file, string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var number = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
        try
        {
            return int.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out var page)
                ? Encoding.GetEncoding(page, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback)
                : Spelling.Fold(name) switch
                {
                    "utf8" or "utf8sig" => Utf8Only,
                    "latin1" => Western,
                    _ => Encoding.GetEncoding(name, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback),
                };
        }
        catch (Exception unknown) when (unknown is ArgumentException or NotSupportedException)
        {
            throw new InputException(
                $"{file}: \"encoding\" is {Spelling.Quote(name)}, which Svor does not know. Give a name such as utf-8 or windows-1250.");
        }
    }
}

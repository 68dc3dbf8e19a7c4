using System.Buffers;
using System.Globalization;
using System.Text;
using Svor.Files.Tables.Times;
using Svor.Model.Demand;

namespace Svor.Files.Tables.Csv;

/// <summary>
/// Writes cells straight to UTF-8, with no string for any. A large plan has hundreds of millions, so the usual numbers are written
/// digit by digit, and all others by .NET's formats, with the same result.
/// </summary>
internal sealed class CsvWriter(Stream stream)
{
    // More than any number takes.
    private const int NumberBytes = 128;
    private const int CoordinateDecimals = 7;

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",\"\r\n");

    private readonly byte[] buffer = new byte[1 << 16];
    private int length;

    /// <summary>Quoted as RFC 4180 says, where it must be.</summary>
    public void Text(string? text)
    {
        text = text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text!.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text ?? "";
        if (Encoding.UTF8.TryGetBytes(text, buffer.AsSpan(length), out var written))
        {
            length += written;
            return;
        }

        Flush();
        stream.Write(Encoding.UTF8.GetBytes(text));
    }

    /// <summary>Adds a comma or a line end.</summary>
    public void Mark(char mark)
    {
        MakeRoom();
        buffer[length++] = (byte)mark;
    }

    public void Whole(long? number)
    {
        if (number is { } known)
        {
            Formatted(known, null);
        }
    }

    /// <summary>The shortest text that reads back as the same number.</summary>
    public void Coordinate(double? degrees)
    {
        // Nearer to zero, .NET writes an exponent.
        if (degrees is { } known && Math.Round(Math.Abs(known) * 1e7) is >= 1e4 and < 1e10 and var units && units / 1e7 == Math.Abs(known))
        {
            Digits(known < 0, (ulong)units, CoordinateDecimals, leastDecimals: 0);
        }
        else if (degrees is { } other)
        {
            Formatted(other, null);
        }
    }

    public void Number(decimal? number, DecimalFormat format)
    {
        if (number is not { } known)
        {
            return;
        }

        var rounded = Math.Round(known, format.MostDecimals, MidpointRounding.AwayFromZero);
        Span<int> bits = stackalloc int[4];
        decimal.GetBits(rounded, bits);
        if (format.IsPlain && bits[2] == 0)
        {
            var units = ((ulong)(uint)bits[1] << 32) | (uint)bits[0];
            Digits(decimal.IsNegative(rounded) && units > 0, units, rounded.Scale, format.LeastDecimals);
        }
        else
        {
            Formatted(known, format.Text);
        }
    }

    /// <summary>To three decimals.</summary>
    public void Minutes(int? seconds)
    {
        if (seconds is { } known)
        {
            Digits(known < 0, (ulong)((Math.Abs((long)known) * 1000) + 30) / 60, decimals: 3, leastDecimals: 0);
        }
    }

    public void Time(int? seconds)
    {
        if (seconds is >= 0 and < 100 * SurveyClock.Hour and { } time)
        {
            MakeRoom();
            TwoDigits(time / SurveyClock.Hour);
            buffer[length++] = (byte)':';
            TwoDigits(time / 60 % 60);
            buffer[length++] = (byte)':';
            TwoDigits(time % 60);
        }
        else if (seconds is { } other)
        {
            Text(ClockTime.Format(other));
        }
    }

    /// <summary>Hands what has been written to the stream.</summary>
    public void Flush()
    {
        stream.Write(buffer, 0, length);
        length = 0;
    }

    private void MakeRoom()
    {
        if (length > buffer.Length - NumberBytes)
        {
            Flush();
        }
    }

    private void TwoDigits(int number)
    {
        buffer[length++] = (byte)('0' + (number / 10));
        buffer[length++] = (byte)('0' + (number % 10));
    }

    /// <summary>Writes a count of units of the last of so many decimals, with no more zeros at its end than are asked for.</summary>
    private void Digits(bool isNegative, ulong units, int decimals, int leastDecimals)
    {
        for (; decimals > leastDecimals && units % 10 == 0; decimals--)
        {
            units /= 10;
        }

        MakeRoom();
        var text = buffer.AsSpan(length, NumberBytes);
        var start = text.Length;
        for (var place = Math.Min(0, decimals - leastDecimals); place <= decimals || units > 0; place++)
        {
            if (place == decimals && start < text.Length)
            {
                text[--start] = (byte)'.';
            }

            (units, var digit) = place < 0 ? (units, 0) : Math.DivRem(units, 10);
            text[--start] = (byte)('0' + digit);
        }

        if (isNegative)
        {
            text[--start] = (byte)'-';
        }

        text[start..].CopyTo(text);
        length += text.Length - start;
    }

    private void Formatted<T>(T number, string? format)
        where T : IUtf8SpanFormattable
    {
        MakeRoom();
        length += number.TryFormat(buffer.AsSpan(length), out var written, format, CultureInfo.InvariantCulture)
            ? written
            : throw new FormatException($"The format {format} is too long for a cell.");
    }
}

/// <summary>One of .NET's formats for numbers.</summary>
internal sealed class DecimalFormat(string text)
{
    public string Text => text;

    /// <summary>Whether it is such as 0.00 or 0.###, and says no more than how many decimals there are.</summary>
    public bool IsPlain { get; } = text is ['0', '.', _, ..] && text[2..].TrimStart('0').TrimStart('#').Length == 0;

    public int LeastDecimals { get; } = Math.Max(0, text.Count('0') - 1);

    public int MostDecimals { get; } = Math.Clamp(text.Length - 2, 0, 28);
}

using System.Text;
using Svor.Model;

namespace Svor.Files.Tables.Csv;

/// <summary>
/// Splits text into rows and cells by RFC 4180, with any line ends. Unless strict, it takes a stray quote as text wherever that cannot
/// swallow a row. The library Sep lets any quote open a cell, and has no limits on a row that could be set.
/// </summary>
internal sealed class DelimitedRows(string file, Stream stream, Encoding encoding, char delimiter, bool strict = false) : RawRows(file)
{
    private const int End = -1;

    private readonly StreamReader reader = new(stream, encoding, detectEncodingFromByteOrderMarks: strict, bufferSize: 1 << 16);
    private readonly char[] buffer = new char[1 << 15];
    private int position;
    private int available;

    /// <summary>The rest of a row is passed over.</summary>
    public int MostCells { get; init; } = int.MaxValue;

    public override void Dispose() => reader.Dispose();

    protected override bool ReadRow()
    {
        if (Peek() == End)
        {
            return false;
        }

        if (MostCells == int.MaxValue && ReadPlainLine())
        {
            return true;
        }

        int after;
        do
        {
            ReadCell();
            EndCell();
            after = Peek();
            position += after == End ? 0 : 1;
        }
        while (after == delimiter && Count < MostCells);

        after = after == delimiter ? SkipRow() : after;
        if (after == '\r' && Peek() == '\n')
        {
            position++;
        }

        return true;
    }

    /// <summary>Reads past the first line end that is outside quotes, and returns it.</summary>
    private int SkipRow()
    {
        var isQuoted = false;
        while (Peek() != End)
        {
            var stop = buffer.AsSpan(position, available - position).IndexOfAny('"', '\r', '\n');
            position = stop < 0 ? available : position + stop + 1;
            if (stop >= 0 && buffer[position - 1] != '"' && !isQuoted)
            {
                return buffer[position - 1];
            }

            isQuoted ^= stop >= 0 && buffer[position - 1] == '"';
        }

        return isQuoted ? throw BrokenQuoting() : End;
    }

    /// <summary>Takes a row in one go if it has no quote and lies whole in the buffer, as nearly all do.</summary>
    private bool ReadPlainLine()
    {
        var rest = buffer.AsSpan(position, available - position);
        var end = rest.IndexOfAny('"', '\r', '\n');
        if (end < 0 || rest[end] == '"' || (IsPadding(delimiter) && delimiter != '\t'))
        {
            return false;
        }

        Split(rest[..end], delimiter);
        position += end + 1;
        if (rest[end] == '\r' && Peek() == '\n')
        {
            position++;
        }

        return true;
    }

    private void ReadCell()
    {
        SkipPadding();
        if (Peek() == '"')
        {
            position++;
            var spansLines = ReadQuoted();
            SpansLines |= spansLines;
            if (delimiter != ' ')
            {
                SkipPadding();
            }

            if ((strict || spansLines) && Peek() is not (End or '\r' or '\n') && Peek() != delimiter)
            {
                throw BrokenQuoting();
            }
        }

        while (Peek() != End)
        {
            var rest = buffer.AsSpan(position, available - position);
            var stop = rest.IndexOfAny(delimiter, '\r', '\n');
            var part = stop < 0 ? rest : rest[..stop];
            Append(strict && part.Contains('"') ? throw BrokenQuoting() : part);
            position += part.Length;
            if (stop >= 0)
            {
                return;
            }
        }
    }

    /// <summary>Reads past the closing quote, and says whether a line ended on the way.</summary>
    private bool ReadQuoted()
    {
        var spansLines = false;
        while (Peek() != End)
        {
            var rest = buffer.AsSpan(position, available - position);
            var quote = rest.IndexOf('"');
            var part = quote < 0 ? rest : rest[..quote];
            spansLines |= part.ContainsAny('\r', '\n');
            Append(part);
            position += part.Length;
            if (quote >= 0)
            {
                position++;
                if (Peek() != '"')
                {
                    return spansLines;
                }

                Append("\"");
                position++;
            }
        }

        throw BrokenQuoting();
    }

    // Padding is appended, to be trimmed later, so that it counts towards the limit on a cell.
    private void SkipPadding()
    {
        while (Peek() is var next && (next is ' ' or '\uFEFF' or '\u00A0' || (next == '\t' && delimiter != '\t')))
        {
            Append(" ");
            position++;
        }
    }

    private int Peek() => position < available || Refill() ? buffer[position] : End;

    private bool Refill()
    {
        try
        {
            position = 0;
            available = reader.Read(buffer);
            return available > 0;
        }
        catch (DecoderFallbackException)
        {
            var cure = strict ? "" : ", or give its encoding as \"encoding\" in mapping.json";
            throw new InputException($"{File} is not {encoding.WebName.ToUpperInvariant()} text. Save it as \"CSV UTF-8\"{cure}.");
        }
    }

    private InputException BrokenQuoting() => new(
        $"{File}, row {Row}, column {Count + 1}: a double quote is left open or out of place. " +
        "Quote the whole cell, and double any quote inside it.");
}

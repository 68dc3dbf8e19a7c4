using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Svor.Files.Tables;

/// <summary>Every row of a file or sheet as trimmed text, titles and blank rows included. It holds one row at a time.</summary>
internal abstract class RawRows(string file) : IDisposable
{
    private const string QuoteCure = "Look for a double quote that is left open, or for missing line ends.";

    private char[] text = new char[1024];
    private (int Start, int Length, int End)[] cells = new (int, int, int)[64];
    private int length;
    private int cellStart;
    private int filledRows;
    private long characters;

    public string File => file;

    /// <summary>What the table takes as it is stored, which bounds how much it can truly hold.</summary>
    public long PackedBytes { get; init; } = long.MaxValue;

    public int MostRows { get; init; } = Limits.Rows;

    /// <summary>As a spreadsheet numbers it: the first row is 1.</summary>
    public int Row { get; private set; }

    public int Count { get; protected set; }

    /// <summary>How many of the row's cells are not empty.</summary>
    public int Filled { get; protected set; }

    /// <summary>Whether a line of text ended inside one of the row's quoted cells.</summary>
    public bool SpansLines { get; protected set; }

    public virtual ReadOnlySpan<char> this[int index] =>
        (uint)index < (uint)Count ? text.AsSpan(cells[index].Start, cells[index].Length) : [];

    /// <summary>For a row that <see cref="SpansLines"/>.</summary>
    public ReadOnlySpan<char> Untrimmed(int index) => text.AsSpan((index == 0 ? 0 : cells[index - 1].End)..cells[index].End);

    public bool Next()
    {
        (Count, Filled, SpansLines, length, cellStart) = (0, 0, false, 0, 0);
        Row++;
        var found = ReadRow();
        if (Filled > 0)
        {
            filledRows++;
            CountText(length);
        }

        return found && Row > MostRows ? throw Limits.Passed(file, MostRows, "rows") : found;
    }

    /// <summary>Whether the file stores the cell as a number, so that its point is a decimal point in any country.</summary>
    public virtual bool IsNumber(int index) => false;

    public abstract void Dispose();

    /// <summary>Appends and ends each cell of the next row. False at the end of the file.</summary>
    protected abstract bool ReadRow();

    protected void CountText(int more) => Limits.CheckContent(file, filledRows, characters += more, PackedBytes);

    protected void Append(ReadOnlySpan<char> part)
    {
        var end = length + part.Length;
        if (end - cellStart > Limits.CellLength)
        {
            throw Limits.Passed($"{file}, row {Row}, column {Count + 1}", Limits.CellLength, "characters in a cell", QuoteCure);
        }

        if (end > text.Length)
        {
            Array.Resize(ref text, end <= Limits.RowLength
                ? Math.Min(2 * end, Limits.RowLength)
                : throw Limits.Passed($"{file}, row {Row}", Limits.RowLength, "characters in a row", QuoteCure));
        }

        part.CopyTo(text.AsSpan(length));
        length = end;
    }

    /// <summary>Makes the row of a line that is shorter than a cell may be, in which every delimiter ends a cell.</summary>
    protected void Split(ReadOnlySpan<char> line, char delimiter)
    {
        Append(line);
        var at = 0;
        for (; at <= line.Length - Vector128<ushort>.Count; at += Vector128<ushort>.Count)
        {
            var part = Vector128.Create(MemoryMarshal.Cast<char, ushort>(line[at..]));
            var found = Vector128.Equals(part, Vector128.Create((ushort)delimiter)).ExtractMostSignificantBits();
            for (; found != 0; found &= found - 1)
            {
                EndCell(at + BitOperations.TrailingZeroCount(found), gap: 1);
            }
        }

        for (; at <= line.Length; at++)
        {
            if (at == line.Length || line[at] == delimiter)
            {
                EndCell(at, gap: 1);
            }
        }

        length -= Count - 1;
    }

    protected void EndCell() => EndCell(length, gap: 0);

    private void EndCell(int stop, int gap)
    {
        if (Count == cells.Length)
        {
            Array.Resize(ref cells, Count < Limits.Columns
                ? Math.Min(2 * Count, Limits.Columns)
                : throw Limits.Passed($"{file}, row {Row}", Limits.Columns, "columns"));
        }

        var (start, end) = (cellStart, stop);
        while (start < end && IsPadding(text[start]))
        {
            start++;
        }

        while (start < end && IsPadding(text[end - 1]))
        {
            end--;
        }

        cells[Count++] = (start, end - start, stop);
        Filled += end > start ? 1 : 0;
        cellStart = stop + gap;
    }

    // Joined files leave byte order marks inside, web pages zero-width spaces, fixed-width exports NULs, and DOS a Ctrl-Z.
    protected static bool IsPadding(char c) =>
        c is <= ' ' or > '~' && (char.IsWhiteSpace(c) || c is '\uFEFF' or '\u200B' or '\0' or '\u001A');
}

using System.Numerics;

namespace Svor.Model.Fleet.Bounds;

/// <summary>A relation between requests, a bit for each pair. A set of requests has the form of one row.</summary>
internal sealed class BitMatrix
{
    private readonly ulong[] bits;
    private readonly int words;

    public BitMatrix(int size, Func<int, int, bool> related)
        : this(size)
    {
        for (var a = 0; a < size; a++)
        {
            for (var b = 0; b < size; b++)
            {
                bits[(a * words) + (b / 64)] |= a != b && related(a, b) ? 1UL << b : 0;
            }
        }
    }

    private BitMatrix(int size)
    {
        Size = size;
        words = (size + 63) / 64;
        bits = new ulong[size * words];
    }

    public int Size { get; }

    public bool this[int a, int b] => Contains(Row(a), b);

    /// <summary>Asks about each pair once.</summary>
    public static BitMatrix Symmetric(int size, Func<int, int, bool> related, RunContext run)
    {
        var matrix = new BitMatrix(size);
        var (bits, words) = (matrix.bits, matrix.words);

        // A job has 64 rows and the one word of each earlier row that mirrors them, so no two write to the same word.
        run.ForEach(words, block =>
        {
            for (var a = 64 * block; a < Math.Min(size, 64 * (block + 1)); a++)
            {
                for (var b = 0; b < a; b++)
                {
                    var bit = related(a, b) ? 1UL : 0;
                    bits[(a * words) + (b / 64)] |= bit << b;
                    bits[(b * words) + block] |= bit << a;
                }
            }
        });
        return matrix;
    }

    public static bool Contains(ReadOnlySpan<ulong> set, int member) => ((set[member >> 6] >> member) & 1) != 0;

    public static void Add(Span<ulong> set, int member) => set[member >> 6] |= 1UL << member;

    public static void Remove(Span<ulong> set, int member) => set[member / 64] &= ~(1UL << member);

    public static ulong[] EmptySet(int size) => new ulong[(size + 63) / 64];

    public ReadOnlySpan<ulong> Row(int a) => bits.AsSpan(a * words, words);

    /// <summary>Adds all that are related to <paramref name="a"/> to the set.</summary>
    public void AddRow(int a, Span<ulong> set)
    {
        var row = Row(a);
        var word = 0;
        for (; word <= row.Length - Vector<ulong>.Count; word += Vector<ulong>.Count)
        {
            (new Vector<ulong>(set[word..]) | new Vector<ulong>(row[word..])).CopyTo(set[word..]);
        }

        for (; word < row.Length; word++)
        {
            set[word] |= row[word];
        }
    }

    /// <summary>How many members of the set are related to <paramref name="a"/>.</summary>
    public int CountIn(int a, ReadOnlySpan<ulong> set)
    {
        var row = Row(a);
        var count = 0;
        for (var word = 0; word < row.Length; word++)
        {
            count += BitOperations.PopCount(row[word] & set[word]);
        }

        return count;
    }

    /// <summary>The first member of the set that is related to <paramref name="a"/>, or -1.</summary>
    public int FirstIn(int a, ReadOnlySpan<ulong> set)
    {
        var row = Row(a);
        for (var word = 0; word < row.Length; word++)
        {
            if ((row[word] & set[word]) != 0)
            {
                return (word * 64) + BitOperations.TrailingZeroCount(row[word] & set[word]);
            }
        }

        return -1;
    }
}

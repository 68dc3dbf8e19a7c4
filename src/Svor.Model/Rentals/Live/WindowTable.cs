using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Svor.Model.Rentals.Live;

/// <summary>A free window in 64 bytes, one cache line. Times count from the start of its date, and places are numbered.</summary>
internal readonly record struct WindowRow(
    Vector128<short> FreeToLandmarks, Vector128<short> LandmarksToDue,
    int Free, int Due, int LeavesAt, int LastPickup, int From, int To, int Direct, int Vehicle);

/// <summary>Rows in no order, with their times copied into columns that are tested many at once. Not thread-safe.</summary>
internal sealed class WindowTable
{
    public const int BlockSize = 64;

    private readonly List<WindowRow> rows = [];
    private readonly List<(int From, int To)> exact = [];
    private readonly List<int> free = [];
    private readonly List<int> due = [];
    private readonly Stack<int> spare = [];

    /// <summary>A whole number of blocks, in which spare rows never overlap anything.</summary>
    public ReadOnlySpan<WindowRow> Rows => CollectionsMarshal.AsSpan(rows);

    /// <summary>The places that a row's own stand for.</summary>
    public (int From, int To) ExactPlaces(int index) => exact[index];

    /// <summary>Takes another table's rows in place of its own. A large table's memory is costly to get and to free.</summary>
    public WindowTable Refill(WindowTable other)
    {
        Copy(other.rows, rows);
        Copy(other.exact, exact);
        Copy(other.free, free);
        Copy(other.due, due);
        spare.Clear();
        other.spare.Reverse().ToList().ForEach(spare.Push);
        return this;

        static void Copy<T>(List<T> from, List<T> to)
        {
            to.Clear();
            to.AddRange(from);
        }
    }

    public int Add(in WindowRow row, (int From, int To) exactPlaces)
    {
        if (spare.Count == 0)
        {
            rows.AddRange(new WindowRow[BlockSize]);
            exact.AddRange(new (int, int)[BlockSize]);
            free.AddRange(Enumerable.Repeat(int.MaxValue, BlockSize));
            due.AddRange(new int[BlockSize]);
            Enumerable.Range(1, BlockSize).ToList().ForEach(fromEnd => spare.Push(rows.Count - fromEnd));
        }

        var index = spare.Pop();
        exact[index] = exactPlaces;
        (rows[index], free[index], due[index]) = (row, row.Free, row.Due);
        return index;
    }

    public void Remove(int index)
    {
        free[index] = int.MaxValue;
        spare.Push(index);
    }

    /// <summary>A bit for each row of the block at this index: set if it is free by the one time and not due before the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ulong Overlapping(int start, int freeBy, int dueFrom)
    {
        ReadOnlySpan<int> frees = CollectionsMarshal.AsSpan(free).Slice(start, BlockSize);
        ReadOnlySpan<int> dues = CollectionsMarshal.AsSpan(due).Slice(start, BlockSize);
        var bits = 0UL;
        for (var i = 0; i < BlockSize; i += Vector256<int>.Count)
        {
            var overlap = Vector256.LessThanOrEqual(Vector256.Create(frees[i..]), Vector256.Create(freeBy))
                & Vector256.GreaterThanOrEqual(Vector256.Create(dues[i..]), Vector256.Create(dueFrom));
            bits |= (ulong)overlap.ExtractMostSignificantBits() << i;
        }

        return bits;
    }
}

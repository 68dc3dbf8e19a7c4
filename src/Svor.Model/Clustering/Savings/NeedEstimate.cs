using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Svor.Model.Clustering.Savings;

/// <summary>
/// A quick stand-in for the vehicles that households need on shifted days: on each day, the most requests that all conflict with each
/// other. Such a set is grown greedily from every conflicting pair, on all days at once. Not thread-safe.
/// </summary>
internal sealed class NeedEstimate(Block block, ShiftedConflicts conflicts)
{
    private readonly int[] present = new int[block.Owners.Length];

    // The requests that conflict with the one being added, and on which days.
    private readonly int[] rivals = new int[block.Owners.Length];
    private readonly Vector256<ulong>[] rivalDays = new Vector256<ulong>[block.Owners.Length];

    // The rivals that have joined a pair, on which days, and the days on which more than none, more than one, and so on have.
    private readonly int[] joined = new int[block.Owners.Length];
    private readonly Vector256<ulong>[] joinedDays = new Vector256<ulong>[block.Owners.Length];
    private readonly Vector256<ulong>[] joinedAbove = new Vector256<ulong>[block.Owners.Length];

    /// <summary>Pairs looked at so far: a measure of work that is the same on every machine.</summary>
    public long Work { get; private set; }

    /// <summary>Finds the need of the households, without the one at a position if there is one there.</summary>
    public void Measure(DailyNeed need, List<int> households, int without)
    {
        need.Clear();
        var count = 0;
        for (var i = 0; i < households.Count; i++)
        {
            foreach (var request in i == without ? [] : block.Days[households[i]])
            {
                Add(need, request, count);
                present[count++] = request;
            }
        }
    }

    /// <summary>Adds a newcomer to such a need. False, with a need of no use, as soon as that exceeds the limit in vehicle-days.</summary>
    public bool TryAdd(DailyNeed need, List<int> households, int without, int newcomer, int limit)
    {
        var count = 0;
        for (var i = 0; i < households.Count; i++)
        {
            foreach (var request in i == without ? [] : block.Days[households[i]])
            {
                present[count++] = request;
            }
        }

        foreach (var request in block.Days[newcomer])
        {
            Add(need, request, count);
            present[count++] = request;
            if (need.VehicleDays > limit)
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(DailyNeed need, int request, int others)
    {
        var entries = conflicts.EntriesOf(request);
        var days = conflicts.DaysByEntry;
        var any = Vector256<ulong>.Zero;
        var count = 0;
        foreach (var other in present.AsSpan(0, others))
        {
            // A request that is no rival is overwritten, which spares a branch that no processor could predict.
            var entry = entries[other];
            rivals[count] = other;
            any |= rivalDays[count] = days[entry];
            count += -entry >>> 31;
        }

        Work += 10 + others;
        need.Raise(1, Vector256<ulong>.AllBitsSet);
        need.Raise(2, any);
        for (var first = 0; first < count - 1; first++)
        {
            Grow(need, first, count);
        }
    }

    /// <summary>Lets each later rival join the new request and one rival, on the days on which it conflicts with all that have.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow(DailyNeed need, int first, int count)
    {
        var withFirst = conflicts.EntriesOf(rivals[first]);
        var days = conflicts.DaysByEntry;
        var (size, most) = (0, 0);
        for (var next = first + 1; next < count; next++)
        {
            var joins = rivalDays[first] & rivalDays[next] & days[withFirst[rivals[next]]];
            if (joins == Vector256<ulong>.Zero)
            {
                continue;
            }

            var withNext = conflicts.EntriesOf(rivals[next]);
            for (var i = 0; i < size; i++)
            {
                joins &= ~joinedDays[i] | days[withNext[joined[i]]];
            }

            joined[size] = rivals[next];
            joinedDays[size++] = joins;
            joinedAbove[most] = Vector256<ulong>.Zero;
            for (var level = most; level > 0; level--)
            {
                joinedAbove[level] |= joinedAbove[level - 1] & joins;
            }

            joinedAbove[0] |= joins;
            most += joinedAbove[most] == Vector256<ulong>.Zero ? 0 : 1;
        }

        Work += (2 * (count - first)) + (size * size);
        for (var level = 0; level < most; level++)
        {
            need.Raise(level + 3, joinedAbove[level]);
        }
    }
}

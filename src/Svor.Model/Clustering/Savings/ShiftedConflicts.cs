using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Svor.Model.Fleet.Problem;

namespace Svor.Model.Clustering.Savings;

/// <summary>
/// For each two of a block's requests, the shifted days on which no vehicle could serve both, with a bit for each day. That depends
/// only on how far one household has moved against the other, so no day has to be routed. Time and memory are quadratic in the requests.
/// </summary>
internal sealed class ShiftedConflicts
{
    public const int Days = 256;

    /// <summary>The most requests to put in one table (64 MB, and about as much for the days).</summary>
    public const int MostRequests = 4000;

    private static readonly double[] Quantiles = [.. Enumerable.Range(0, Days).Select(day => Normal.Quantile((day + 0.5) / Days))];

    // The stops of two requests, numbered as nodes: one after the other, and then aboard together.
    private static readonly int[][] InTurn = [[0, 1, 2, 3], [2, 3, 0, 1]];
    private static readonly int[][] Together = [[0, 2, 1, 3], [0, 2, 3, 1], [2, 0, 3, 1], [2, 0, 1, 3]];

    private readonly Block block;
    private readonly int size;
    private readonly int[] entries;
    private readonly List<Vector256<ulong>> days = [Vector256<ulong>.Zero];

    // For the two households in hand: the seconds by which the second has moved against the first on each day.
    private readonly int[] lags = new int[Days];
    private readonly Request[] pair = new Request[2];

    private ShiftedConflicts(Block block)
    {
        this.block = block;
        size = block.Owners.Length;
        entries = new int[size * size];
    }

    /// <summary>The days of each entry. Entry zero has none.</summary>
    public ReadOnlySpan<Vector256<ulong>> DaysByEntry => CollectionsMarshal.AsSpan(days);

    /// <summary>Null if the deadline passes first.</summary>
    public static ShiftedConflicts? Of(Block block, double shiftMinutes, RunContext run)
    {
        // A Latin hypercube: every household makes the same moves, each in an order of its own.
        int[][] shifts = [.. block.Days.Select(_ => Array.ConvertAll(Quantiles, z => (int)Math.Round(60 * shiftMinutes * z)))];
        Array.ForEach(shifts, own => block.Random.Shuffle(own.AsSpan()));
        var conflicts = new ShiftedConflicts(block);
        for (var first = 0; first < shifts.Length; first++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            if (run.Deadline is { HasPassed: true })
            {
                return null;
            }

            for (var second = first; second < shifts.Length; second++)
            {
                conflicts.Compare(first, second, shifts);
            }
        }

        return conflicts;
    }

    /// <summary>A request's entry with each other request.</summary>
    public ReadOnlySpan<int> EntriesOf(int request) => entries.AsSpan(request * size, size);

    private void Compare(int first, int second, int[][] shifts)
    {
        var widest = 0;
        for (var day = 0; day < Days; day++)
        {
            lags[day] = shifts[second][day] - shifts[first][day];
            widest = Math.Max(widest, Math.Abs(lags[day]));
        }

        foreach (var a in block.Days[first])
        {
            foreach (var b in block.Days[second])
            {
                if (a < b && Conflict(a, b, widest) is var found && found != Vector256<ulong>.Zero)
                {
                    entries[(a * size) + b] = entries[(b * size) + a] = days.Count;
                    days.Add(found);
                }
            }
        }
    }

    private Vector256<ulong> Conflict(int a, int b, int widest)
    {
        pair[0] = block.Problem.Requests[a];
        pair[1] = block.Problem.Requests[b];
        var rate = (block.TicksPerSecond[a] + block.TicksPerSecond[b]) / 2;
        var (after, before) = (LagsFor(InTurn[0], rate).Least, LagsFor(InTurn[1], rate).Most);
        if (after <= -widest || before >= widest)
        {
            return Vector256<ulong>.Zero;
        }

        var conflict = DaysWithin(before + 1, after - 1);
        if (pair[0].Group == pair[1].Group && pair[0].Load + pair[1].Load <= block.Problem.Capacity)
        {
            foreach (var order in Together)
            {
                var (least, most) = LagsFor(order, rate);
                conflict = least <= most ? conflict & ~DaysWithin(least, most) : conflict;
            }
        }

        return conflict;
    }

    /// <summary>The lags at which the pair's stops can be made in this order. There are none if the least is above the most.</summary>
    private (int Least, int Most) LagsFor(int[] order, double ticksPerSecond)
    {
        var (least, most) = (-Request.Unlimited, Request.Unlimited);

        // For each request: when it was picked up, and the first and last start of the route that its stops so far allow.
        Span<int> pickups = [0, 0];
        Span<int> firsts = [-Request.Unlimited, -Request.Unlimited];
        Span<int> lasts = [Request.Unlimited, Request.Unlimited];
        var previous = Node.VisitOf(pair, order[0]) with { Service = 0 };
        var elapsed = 0;
        var isShared = Node.IsPickup(order[1]);
        foreach (var node in order)
        {
            var (own, visit) = (Node.RequestOf(node), Node.VisitOf(pair, node));
            elapsed += previous.Service + block.Problem.Time(previous.Place, visit.Place);
            previous = visit;
            if (Node.IsPickup(node))
            {
                pickups[own] = elapsed;
            }
            else
            {
                elapsed = Math.Max(elapsed, pickups[own] + pair[own].MinRide);
                if (isShared && (elapsed - pickups[own] > pair[own].MaxRide || firsts[own] > visit.Late - elapsed))
                {
                    return (1, 0);
                }
            }

            firsts[own] = Math.Max(firsts[own], visit.Early - elapsed);
            lasts[own] = visit.Late - elapsed;
            least = own == 1 ? Math.Max(least, firsts[0] - lasts[1]) : least;
            most = own == 0 ? Math.Min(most, lasts[0] - firsts[1]) : most;
        }

        return (int.CreateSaturating(least / ticksPerSecond), int.CreateSaturating(most / ticksPerSecond));
    }

    private Vector256<ulong> DaysWithin(int leastLag, int mostLag)
    {
        Span<byte> bits = stackalloc byte[Days / 8];
        var (least, most) = (Vector256.Create(leastLag), Vector256.Create(mostLag));
        var eights = MemoryMarshal.Cast<int, Vector256<int>>(lags.AsSpan());
        for (var i = 0; i < bits.Length; i++)
        {
            var within = Vector256.GreaterThanOrEqual(eights[i], least) & Vector256.LessThanOrEqual(eights[i], most);
            bits[i] = (byte)within.ExtractMostSignificantBits();
        }

        return Vector256.Create<byte>(bits).AsUInt64();
    }
}

using System.Runtime.CompilerServices;
using Svor.Model.Fleet.Bounds;
using Svor.Model.Fleet.Problem;
using Svor.Model.Fleet.Search;

namespace Svor.Model.Fleet.Peak;

/// <summary>
/// Looks for routes that are worth more than their vehicle at the present prices. It cuts a string out of a route in use, and fills
/// the room with the dearest requests that fit. That proves nothing, but costs microseconds where an exact search would cost seconds.
/// </summary>
internal sealed class ColumnPricing(DenseProblem problem, ColumnPool pool, SeededRandom random)
{
    private const float LeastValue = 0.03f;
    private const float LeastPrice = 1e-3f;
    private const int TriesPerColumn = 6;
    private const int LongestString = 6;
    private const int BlinkOdds = 10;

    private readonly Inserter inserter = new(problem, random);
    private readonly Route route = new(problem);
    private readonly int[] kept = new int[2 * problem.Requests.Length];
    private readonly int[] candidates = new int[problem.Requests.Length];

    // Pairs that no vehicle could serve both of. In a peak, they rule most requests out of a route unseen.
    private readonly BitMatrix conflicts =
        new(problem.Requests.Length, new Compatibility(problem, OptimisticTimes.Direct(problem)).Conflict);

    private readonly ulong[] barred = BitMatrix.EmptySet(problem.Requests.Length);

    public long Work => inserter.Work;

    public void AddColumns(float[] prices)
    {
        int[] dearestFirst =
            [.. Enumerable.Range(0, prices.Length).Where(request => prices[request] > LeastPrice).OrderBy(request => -prices[request])];
        foreach (var column in pool.Columns.FindAll(column => column.Value > LeastValue))
        {
            for (var i = 0; i < TriesPerColumn; i++)
            {
                if (Cut(column.Nodes, prices) is { } left && left + Fill(dearestFirst, prices) > 1)
                {
                    pool.Add(new Column(route.ToNodes()));
                }
            }
        }
    }

    /// <summary>Starts the route from the nodes less a string of them. Returns its worth, or null if it runs late.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float? Cut(int[] nodes, float[] prices)
    {
        var length = 1 + random.Next(LongestString);
        var start = random.Next(nodes.Length) - (length / 2);
        var cut = nodes.AsSpan(Math.Max(0, start)..Math.Min(nodes.Length, start + length));
        var (count, worth) = (0, 0f);
        Array.Clear(barred);

        // One of those cut stays out, or the same route would often come back.
        BitMatrix.Add(barred, Node.RequestOf(cut[random.Next(cut.Length)]));
        foreach (var node in nodes)
        {
            var request = Node.RequestOf(node);
            if (!cut.ContainsAny(Node.Pickup(request), Node.Dropoff(request)))
            {
                kept[count++] = node;
                worth += Node.IsPickup(node) ? Bar(request, prices) : 0;
            }
        }

        inserter.Work += 20 + (2 * nodes.Length);
        return route.Assign(kept.AsSpan(0, count)) && route.KeepsRideLimits() ? worth : null;
    }

    /// <summary>Returns the worth that it adds to the route.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Fill(int[] dearestFirst, float[] prices)
    {
        // Sifted without a branch, since no processor could predict this one.
        var count = 0;
        foreach (var request in dearestFirst)
        {
            candidates[count] = request;
            count += BitMatrix.Contains(barred, request) ? 0 : 1;
        }

        var worth = 0f;
        foreach (var request in candidates.AsSpan(0, count))
        {
            if (!BitMatrix.Contains(barred, request) && inserter.Cheapest(request, route) is { Exists: true } insertion
                && random.Next(BlinkOdds) != 0)
            {
                route.Insert(request, insertion.PickupAfter, insertion.DropoffAfter);
                worth += Bar(request, prices);
                inserter.Work += 4 + route.Length;
            }
        }

        inserter.Work += dearestFirst.Length / 16;
        return worth;
    }

    /// <summary>Rules out a request of the route and all that conflict with it, and returns its price.</summary>
    private float Bar(int request, float[] prices)
    {
        BitMatrix.Add(barred, request);
        conflicts.AddRow(request, barred);
        return prices[request];
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using Svor.Model.Fleet.Bounds;
using Svor.Model.Fleet.Problem;
using Svor.Model.Fleet.Search;

namespace Svor.Model.Fleet.Peak;

/// <summary>Cuts a string out of a route, and fills the room with the dearest requests that fit. Not thread-safe.</summary>
/// <param name="problem">The requests.</param>
/// <param name="conflicts">Pairs that no vehicle could serve both of. In a peak, they rule most requests out of a route unseen.</param>
/// <param name="costs">What a route must be worth.</param>
/// <param name="random">For this one alone.</param>
internal sealed class Refiller(DenseProblem problem, BitMatrix conflicts, RouteCost costs, SeededRandom random)
{
    private const int LongestString = 4;
    private const int BlinkOdds = 10;

    private readonly Inserter inserter = new(problem, random);
    private readonly Route route = new(problem);
    private readonly int[] kept = new int[2 * problem.Requests.Length];
    private readonly ulong[] barred = BitMatrix.EmptySet(problem.Requests.Length);
    private readonly ulong[] ranks = BitMatrix.EmptySet(problem.Requests.Length);

    public long Work => inserter.Work;

    /// <summary>A route like this one that is worth more than it costs, if one try finds it.</summary>
    public Column? Refill(int[] nodes, PriceList list) =>
        Cut(nodes, list.Prices) is { } left && left + Fill(list) > costs.Of(route.Driving)
            ? new Column(route.ToNodes(), costs.Of(route.Driving))
            : null;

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
    private float Fill(PriceList list)
    {
        // Sorts the requests that are left by price, in time that grows with their number alone.
        var (priced, rankOf, left) = (list.Priced, list.Ranks, 0);
        Array.Clear(ranks);
        for (var word = 0; word < barred.Length; word++)
        {
            for (var open = priced[word] & ~barred[word]; open != 0; open &= open - 1, left++)
            {
                BitMatrix.Add(ranks, rankOf[(64 * word) + BitOperations.TrailingZeroCount(open)]);
            }
        }

        var worth = 0f;
        for (var word = 0; word < ranks.Length; word++)
        {
            for (var open = ranks[word]; open != 0; open &= open - 1)
            {
                var request = list.DearestFirst[(64 * word) + BitOperations.TrailingZeroCount(open)];
                if (!BitMatrix.Contains(barred, request) && inserter.Cheapest(request, route) is { Exists: true } insertion
                    && insertion.Cost * costs.PerSecond < list.Prices[request] && random.Next(BlinkOdds) != 0)
                {
                    route.Insert(request, insertion.PickupAfter, insertion.DropoffAfter);
                    worth += Bar(request, list.Prices);
                    inserter.Work += 4 + route.Length;
                }
            }
        }

        inserter.Work += (ranks.Length + left) / 4;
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

using System.Numerics;
using System.Runtime.CompilerServices;
using Svor.Model.Fleet.Problem;

namespace Svor.Model.Fleet.Search;

/// <summary>Where a request could go: after which slots of which route, and how much driving that adds.</summary>
internal readonly record struct Insertion(int Route, int PickupAfter, int DropoffAfter, int Cost)
{
    public static Insertion None => new(-1, 0, 0, int.MaxValue);

    public bool Exists => Route >= 0;
}

/// <summary>
/// Finds a request's cheapest feasible position, at constant time for each pair of slots that its windows reach. It may overlook a
/// position that only a breach of the triangle inequality makes feasible, but it never accepts an infeasible one.
/// </summary>
internal sealed class Inserter(DenseProblem problem, SeededRandom random)
{
    // The new start times of the slots that the request would ride through.
    private int[] delayed = new int[64];
    private int blinkOdds;

    /// <summary>Steps taken so far: the search's measure of work, which is the same on every machine.</summary>
    public long Work { get; set; }

    /// <summary>The cheapest position in any of the listed routes.</summary>
    /// <param name="request">What to insert.</param>
    /// <param name="routes">All routes.</param>
    /// <param name="candidates">The numbers of those to try.</param>
    /// <param name="bound">Only a position that adds less driving than this counts.</param>
    /// <param name="blinkOdds">One in this many better positions is passed over, which varies what a greedy repair builds.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Insertion Cheapest(
        int request, ReadOnlySpan<Route> routes, ReadOnlySpan<int> candidates, int bound = int.MaxValue, int blinkOdds = 0)
    {
        this.blinkOdds = blinkOdds;
        var pickup = problem.Requests[request].Pickup;
        ReadOnlySpan<int> toPickup = problem.To(pickup.Place), fromPickup = problem.From(pickup.Place);
        var best = Insertion.None with { Cost = bound };
        var steps = 4;
        foreach (var index in candidates)
        {
            var route = routes[index];
            ref readonly var gaps = ref route.Gaps;
            var first = Math.Max(0, route.FirstOpenAt(pickup.Early + pickup.Service) - 1);
            do
            {
                steps += 2;
                for (var open = gaps.Screen(first, pickup, toPickup, fromPickup, best.Cost); open != 0; open &= open - 1)
                {
                    steps += TryAfter(BitOperations.TrailingZeroCount(open) + first, request, route, index, ref best);
                }

                first += Gaps.Width;
            }
            while (gaps.Leaves(first) <= pickup.Late);
        }

        Work += steps;
        return best;
    }

    /// <summary>Tries each position for the drop-off, given a slot after which the pick-up is in time. Returns the steps taken.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int TryAfter(int i, int request, Route route, int index, ref Insertion best)
    {
        ref readonly var r = ref problem.Requests[request];
        var pickup = r.Pickup;
        var dropoff = r.Dropoff;
        var room = problem.Capacity - r.Load;
        var slots = route.Slots;
        var latest = route.Latest;
        ref readonly var before = ref slots[i];
        var fromPickup = problem.From(pickup.Place);
        ReadOnlySpan<int> toDropoff = problem.To(dropoff.Place), fromDropoff = problem.From(dropoff.Place);
        var approach = problem.To(pickup.Place)[before.Place];
        var direct = fromPickup[dropoff.Place];
        var next = slots[i + 1].Place;
        var start = Math.Max(pickup.Early, before.Earliest + before.Service + approach);
        var end = Math.Max(dropoff.Early, start + Math.Max(pickup.Service + direct, r.MinRide));
        var detour = approach + fromPickup[next] - before.Leg;
        var arrival = start + pickup.Service + fromPickup[next];
        if ((end > dropoff.Late) | (detour >= best.Cost) | !HasRoom(before, room, r.Group))
        {
            return 2;
        }

        var cost = approach + direct + fromDropoff[next] - before.Leg;
        if ((cost < best.Cost) & (end + dropoff.Service + fromDropoff[next] <= latest[i + 1]) && Accepts(route, request, i, i))
        {
            best = new Insertion(index, i, i, cost);
        }

        if (slots.Length > delayed.Length)
        {
            delayed = new int[2 * slots.Length];
        }

        var j = i + 1;
        for (; j < slots.Length - 1; j++)
        {
            ref readonly var via = ref slots[j];
            var time = Math.Max(via.Earliest, arrival);
            if (via.HeldFrom > i)
            {
                time = Math.Max(time, delayed[via.HeldFrom] + problem.Requests[Node.RequestOf(via.Node)].MinRide);
            }

            var dropped = Math.Max(end, time + via.Service + toDropoff[via.Place]);
            if ((time > latest[j]) | (dropped > dropoff.Late) | !HasRoom(via, room, r.Group))
            {
                break;
            }

            (delayed[j], arrival) = (time, time + via.Service + via.Leg);
            var onward = fromDropoff[slots[j + 1].Place];
            cost = detour + toDropoff[via.Place] + onward - via.Leg;
            if ((cost < best.Cost) & (dropped + dropoff.Service + onward <= latest[j + 1]) && Accepts(route, request, i, j))
            {
                best = new Insertion(index, i, j, cost);
            }
        }

        return 2 + j - i;
    }

    /// <summary>The cheapest position in one route, whose number in the result is zero.</summary>
    public Insertion Cheapest(int request, Route route) => Cheapest(request, new ReadOnlySpan<Route>(in route), [0]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasRoom(in Slot slot, int room, int group) => (slot.Load <= room) & ((slot.Group == group) | (slot.Load == 0));

    private bool Accepts(Route route, int request, int pickupAfter, int dropoffAfter)
    {
        Work += problem.HasMaxRides ? 4 * route.Length : 0;
        return (blinkOdds == 0 || random.Next(blinkOdds) != 0) && route.KeepsRideLimitsWith(request, pickupAfter, dropoffAfter);
    }
}

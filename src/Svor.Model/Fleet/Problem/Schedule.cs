using Svor.Model.Travel;

namespace Svor.Model.Fleet.Problem;

/// <summary>
/// Times for a fixed order of nodes. Windows, drives and ride limits are all difference constraints, so there is one earliest and one
/// latest schedule, found by Bellman-Ford sweeps: a single one without maximum ride times, and at most one for each request with them.
/// </summary>
/// <param name="requests">What the nodes refer to.</param>
/// <param name="nodes">Both ends of each request served, in driving order.</param>
/// <param name="legs">The drive to each node from the one before.</param>
/// <param name="timed">Takes the place of the legs where drives depend on the time of day.</param>
internal readonly ref struct Schedule(Request[] requests, ReadOnlySpan<int> nodes, ReadOnlySpan<int> legs, TimedStops? timed = null)
{
    private readonly ReadOnlySpan<int> nodes = nodes;
    private readonly ReadOnlySpan<int> legs = legs;

    /// <summary>
    /// Finds the earliest times when the vehicle reaches the first node at <paramref name="ready"/>; false if there are none.
    /// </summary>
    public bool TryEarliest(int ready, Span<int> times)
    {
        for (var i = 0; i < nodes.Length; i++)
        {
            times[i] = VisitAt(i).Early;
        }

        times[0] = Math.Max(times[0], ready);
        for (var sweep = 0; sweep <= nodes.Length; sweep++)
        {
            var settled = true;
            for (var i = 0; i < nodes.Length; i++)
            {
                times[i] = NoSoonerThan(times[i], i, times);
                if (times[i] > VisitAt(i).Late)
                {
                    return false;
                }

                var maxRide = RequestAt(i).MaxRide;
                if (maxRide < Request.Unlimited && !Node.IsPickup(nodes[i]) && times[i] - times[PickupOf(i)] > maxRide)
                {
                    times[PickupOf(i)] = times[i] - maxRide;
                    settled = false;
                }
            }

            if (settled)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Finds the latest times that start the last node by <paramref name="lastBy"/>. Such times must exist.</summary>
    public void Latest(int lastBy, Span<int> times)
    {
        for (var i = 0; i < nodes.Length; i++)
        {
            times[i] = VisitAt(i).Late;
        }

        times[nodes.Length - 1] = Math.Min(times[nodes.Length - 1], lastBy);
        for (var settled = false; !settled;)
        {
            settled = true;
            for (var i = nodes.Length - 1; i > 0; i--)
            {
                var drive = timed?.DriveArriving(i, times[i]) ?? legs[i];
                times[i - 1] = Timing.LatestStart(times[i - 1], VisitAt(i - 1).Service, drive, times[i]);
                if (!Node.IsPickup(nodes[i]))
                {
                    ref var pickup = ref times[PickupOf(i)];
                    pickup = Math.Min(pickup, times[i] - RequestAt(i).MinRide);
                }
            }

            for (var i = 1; i < nodes.Length; i++)
            {
                if (!Node.IsPickup(nodes[i]) && times[i] - times[PickupOf(i)] > RequestAt(i).MaxRide)
                {
                    times[i] = times[PickupOf(i)] + RequestAt(i).MaxRide;
                    settled = false;
                }
            }
        }
    }

    /// <summary>The earliest times of a feasible route.</summary>
    public int[] Earliest()
    {
        var times = new int[nodes.Length];
        return TryEarliest(0, times)
            ? times
            : throw new InvalidOperationException("The fleet solver produced a route that cannot be driven in time.");
    }

    /// <summary>
    /// The times to publish for a feasible route. Each fragment ends as early as it can; within it, pick-ups are as late and drop-offs
    /// as early as that allows, so nobody waits aboard who could have been picked up later.
    /// </summary>
    public int[] Comfortable()
    {
        var times = Earliest();
        for (int first = 0, aboard = 0, last = 0; last < nodes.Length; last++)
        {
            aboard += Node.IsPickup(nodes[last]) ? 1 : -1;
            if (aboard == 0)
            {
                var fragment = first..(last + 1);
                new Schedule(requests, nodes[fragment], timed is null ? legs[fragment] : [], timed?.From(first))
                    .Latest(times[last], times.AsSpan(fragment));
                first = last + 1;
            }
        }

        for (var i = 1; i < nodes.Length; i++)
        {
            times[i] = Node.IsPickup(nodes[i]) ? times[i] : NoSoonerThan(VisitAt(i).Early, i, times);
        }

        return times;
    }

    private int NoSoonerThan(int time, int i, ReadOnlySpan<int> times)
    {
        if (i > 0)
        {
            var free = times[i - 1] + VisitAt(i - 1).Service;
            time = Timing.EarliestStart(free, timed?.DriveLeaving(i, free) ?? legs[i], time);
        }

        var minRide = RequestAt(i).MinRide;
        return minRide > 0 && !Node.IsPickup(nodes[i]) ? Math.Max(time, times[PickupOf(i)] + minRide) : time;
    }

    private int PickupOf(int dropoff) => nodes[..dropoff].LastIndexOf(nodes[dropoff] - 1);

    private Visit VisitAt(int i) => Node.VisitOf(requests, nodes[i]);

    private ref readonly Request RequestAt(int i) => ref requests[Node.RequestOf(nodes[i])];
}

using Svor.Model.Fleet.Bounds;
using Svor.Model.Fleet.Problem;
using Svor.Model.Travel;

namespace Svor.Model.Fleet.Exact;

/// <summary>
/// Lists every fragment that an optimal solution could need, by depth-first search over next stops. Exponential in principle, but a
/// narrow window overlaps few others. A branch ends once someone aboard cannot arrive in time, or an earlier branch reached the same
/// state at least as well.
/// </summary>
internal sealed class FragmentEnumeration
{
    /// <summary>The most requests that a fragment's bits can hold.</summary>
    public const int MostRequests = 128;

    private readonly DenseProblem problem;
    private readonly OptimisticTimes quickest;
    private readonly UInt128[] companions;
    private readonly Dictionary<(UInt128 Requests, int First, int Last), List<Fragment>> found = [];
    private readonly Dictionary<(UInt128 Served, UInt128 Aboard, int First, int Last), List<Prefix>> reached = [];
    private readonly int[] nodes;
    private readonly int[] legs;
    private readonly int[] times;
    private readonly Prefix[] atPickup;
    private readonly UInt128 timedRides;
    private readonly RunContext run;
    private long stepsLeft;

    private FragmentEnumeration(DenseProblem problem, long steps, RunContext run)
    {
        var size = problem.Requests.Length;
        this.problem = problem;
        stepsLeft = steps;
        this.run = run;
        quickest = new OptimisticTimes(problem);
        (nodes, legs, times) = (new int[2 * size], new int[2 * size], new int[2 * size]);
        (atPickup, companions) = (new Prefix[size], new UInt128[size]);
        var compatibility = new Compatibility(problem, quickest);
        for (var a = 0; a < size; a++)
        {
            timedRides |= problem.Requests[a].MinRide > 0 ? Bit(a) : 0;
            for (var b = 0; b < size; b++)
            {
                companions[a] |= a != b && compatibility.CanShare(a, b) ? Bit(b) : 0;
            }
        }
    }

    /// <summary>The undominated fragments, or null if listing them takes more than the steps or the time allowed.</summary>
    public static List<Fragment>? List(DenseProblem problem, long steps, RunContext run)
    {
        var search = new FragmentEnumeration(problem, steps, run);
        for (var request = 0; request < problem.Requests.Length; request++)
        {
            search.Visit(Node.Pickup(request), 0, 0, 0, new Prefix(0, 0, Request.Unlimited, 0, 0, 0));
        }

        return search.stepsLeft < 0 ? null : [.. search.found.Values.SelectMany(loads => loads)];
    }

    private static UInt128 Bit(int request) => UInt128.One << request;

    private static int Lowest(UInt128 requests) => (int)UInt128.TrailingZeroCount(requests);

    private void Visit(int node, int depth, UInt128 served, UInt128 aboard, Prefix before)
    {
        if ((--stepsLeft & 0xFFF) == 0 && (run.Cancellation.IsCancellationRequested || run.Deadline is { HasPassed: true }))
        {
            stepsLeft = -1;
        }

        if (stepsLeft < 0 || Extend(before, node, depth) is not { } now)
        {
            return;
        }

        served = served | Bit(Node.RequestOf(node));
        aboard = aboard ^ Bit(Node.RequestOf(node));
        if (aboard == 0)
        {
            Keep(depth + 1, served, now);
            return;
        }

        var joiners = ~served;
        for (var rest = aboard; rest != 0; rest &= rest - 1)
        {
            joiners &= companions[Lowest(rest)];
            if (!CanStillArrive(Lowest(rest), node, now))
            {
                return;
            }
        }

        if (IsDominated(served, aboard, node, now))
        {
            return;
        }

        for (var rest = aboard | joiners; rest != 0; rest &= rest - 1)
        {
            var request = Lowest(rest);
            Visit((aboard & Bit(request)) != 0 ? Node.Dropoff(request) : Node.Pickup(request), depth + 1, served, aboard, now);
        }
    }

    private Prefix? Extend(Prefix before, int node, int depth)
    {
        ref readonly var request = ref problem.Requests[Node.RequestOf(node)];
        var visit = problem.VisitOf(node);
        var previous = depth == 0 ? default : problem.VisitOf(nodes[depth - 1]);
        (nodes[depth], legs[depth]) = (node, depth == 0 ? 0 : problem.Time(previous.Place, visit.Place));
        var gap = previous.Service + legs[depth];
        var earliest = Timing.EarliestStart(before.Earliest, gap, visit.Early);
        var duration = before.Duration + gap;
        if (!Node.IsPickup(node))
        {
            var pickup = atPickup[Node.RequestOf(node)];
            earliest = Math.Max(earliest, pickup.Earliest + request.MinRide);
            duration = Math.Max(duration, pickup.Duration + request.MinRide);
        }

        var load = before.Load + (Node.IsPickup(node) ? request.Load : -request.Load);
        var latestStart = Timing.LatestStart(before.LatestStart, duration, 0, visit.Late);
        var now = new Prefix(earliest, duration, latestStart, before.Driving + legs[depth], before.Busy + gap, load);
        if (Node.IsPickup(node))
        {
            atPickup[Node.RequestOf(node)] = now;
        }

        return earliest <= visit.Late && load <= problem.Capacity ? now : null;
    }

    private bool CanStillArrive(int request, int node, Prefix now)
    {
        ref readonly var r = ref problem.Requests[request];
        var here = problem.VisitOf(node);
        var rest = here.Service + quickest.Between(here.Place, r.Dropoff.Place);
        return Timing.IsInTime(now.Earliest, rest, r.Dropoff.Late) && now.Busy - atPickup[request].Busy + rest <= r.MaxRide;
    }

    private bool IsDominated(UInt128 served, UInt128 aboard, int node, Prefix now)
    {
        // A ride limit ties the future to when each person got in, which a prefix does not sum up.
        if (problem.HasMaxRides || (aboard & timedRides) != 0 || UInt128.PopCount(served) < 2)
        {
            return false;
        }

        var here = problem.VisitOf(node);
        now = now with { Earliest = now.Earliest + here.Service, Duration = now.Duration + here.Service };
        var key = (served, aboard, problem.VisitOf(nodes[0]).Place, here.Place);
        if (!reached.TryGetValue(key, out var others))
        {
            reached[key] = others = [];
        }

        foreach (var other in others)
        {
            if (other.Driving <= now.Driving && other.Earliest <= now.Earliest
                && other.Duration <= now.Duration && other.LatestStart >= now.LatestStart)
            {
                return true;
            }
        }

        others.Add(now);
        return false;
    }

    private void Keep(int length, UInt128 served, Prefix prefix)
    {
        var schedule = new Schedule(problem.Requests, nodes.AsSpan(0, length), legs);
        if (!schedule.TryEarliest(0, times))
        {
            return;
        }

        var (first, last) = (problem.VisitOf(nodes[0]), problem.VisitOf(nodes[length - 1]));
        var earliestEnd = times[length - 1] + last.Service;
        schedule.Latest(Request.Unlimited, times);
        var latestStart = times[0];
        _ = schedule.TryEarliest(latestStart, times);
        var duration = times[length - 1] + last.Service - latestStart;
        var load = new Fragment(nodes[..length], served, first.Place, last.Place, prefix.Driving, latestStart, earliestEnd, duration);
        if (!found.TryGetValue((served, first.Place, last.Place), out var rivals))
        {
            found[(served, first.Place, last.Place)] = rivals = [];
        }

        if (!rivals.Exists(rival => rival.Dominates(load)))
        {
            rivals.RemoveAll(load.Dominates);
            rivals.Add(load);
        }
    }

    /// <summary>
    /// The stops so far, leaving out maximum ride times. Started at t, no later than the latest start, the last one begins at
    /// max(Earliest, t + Duration). Busy is the driving and boarding up to it.
    /// </summary>
    private readonly record struct Prefix(int Earliest, int Duration, int LatestStart, int Driving, int Busy, int Load);
}

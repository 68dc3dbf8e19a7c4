using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Fleet.Problem;
using Svor.Model.Travel;

namespace Svor.Model.Clustering.Overlap;

/// <summary>
/// The degree of compatibility of two households (§5.2 of the paper): how many pairs of their parties, one of each, a single vehicle
/// could serve, one after the other or together. Each pair is scheduled by the fleet solver's rules.
/// </summary>
internal sealed class TripOverlap
{
    private const int MostPlacesTabulated = 5000;

    private readonly FleetProblem problem;
    private readonly Request[] requests;
    private readonly int[] firstRequest;
    private readonly int[]? table;
    private readonly int places;

    // No drive from one place to another is longer than the drive from the one to a hub and on to the other.
    private readonly int[] toHub;
    private readonly int[] fromHub;

    public TripOverlap(IReadOnlyList<Party[]> days, ITravelModel travel, FleetSettings settings)
    {
        problem = new PartyProblem([.. days.SelectMany(day => day)], travel, settings).Problem;
        requests = problem.Requests;
        places = problem.Times.PlaceCount;
        firstRequest = new int[days.Count + 1];
        for (var household = 0; household < days.Count; household++)
        {
            firstRequest[household + 1] = firstRequest[household] + days[household].Length;
        }

        int[] all = [.. Enumerable.Range(0, places)];
        table = places <= MostPlacesTabulated ? problem.Times.Table(all) : null;
        int[] sample = [.. all.Where(place => place % (1 + (places / 100)) == 0)];
        var hub = sample.DefaultIfEmpty().MinBy(place => sample.Sum(other => (long)Drive(place, other)));
        toHub = [.. all.Select(place => problem.Times.ObeysTriangleInequality ? Drive(place, hub) : Request.Unlimited)];
        fromHub = [.. all.Select(place => Drive(hub, place))];
    }

    public int Parties(int household) => firstRequest[household + 1] - firstRequest[household];

    public long Degree(int first, int second)
    {
        long degree = 0;
        for (var a = firstRequest[first]; a < firstRequest[first + 1]; a++)
        {
            for (var b = firstRequest[second]; b < firstRequest[second + 1]; b++)
            {
                degree += CanFollow(requests[a], requests[b]) || CanFollow(requests[b], requests[a]) || CanShare(a, b) ? 1 : 0;
            }
        }

        return degree;
    }

    private int Drive(int from, int to) => table is null ? problem.Times.Between(from, to) : table[(from * places) + to];

    private bool CanFollow(in Request first, in Request second)
    {
        // Most pairs are settled without a drive: by the clock alone, or by the longer way through the hub.
        var free = first.Dropoff.Early + first.Dropoff.Service;
        var due = second.Pickup.Late;
        var (from, to) = (first.Dropoff.Place, second.Pickup.Place);
        if (free > due)
        {
            return false;
        }

        if (Timing.IsInTime(free, (long)toHub[from] + fromHub[to], due))
        {
            return true;
        }

        // Without the triangle inequality, the windows do not yet allow for the rides themselves.
        if (!problem.Times.ObeysTriangleInequality)
        {
            free = Timing.EarliestStart(first.Pickup.Early, Ride(first), first.Dropoff.Early) + first.Dropoff.Service;
            due = Timing.LatestStart(due, 0, Ride(second), second.Dropoff.Late);
        }

        return Timing.IsInTime(free, Drive(from, to), due);
    }

    private int Ride(in Request request) => request.Pickup.Service + Drive(request.Pickup.Place, request.Dropoff.Place);

    private bool CanShare(int a, int b) =>
        requests[a].Group == requests[b].Group && requests[a].Load + requests[b].Load <= problem.Capacity
        && requests[a].Pickup.Early <= requests[b].Dropoff.Late && requests[b].Pickup.Early <= requests[a].Dropoff.Late
        && (CanJoin(a, b) || CanJoin(b, a));

    /// <summary>Whether the second can get in while the first is aboard, with either getting out first.</summary>
    private bool CanJoin(int first, int second)
    {
        var (start, join) = (requests[first].Pickup, requests[second].Pickup);
        var free = start.Early + start.Service;
        return free <= join.Late && Timing.IsInTime(free, Drive(start.Place, join.Place), join.Late)
            && (CanDrive([Node.Pickup(first), Node.Pickup(second), Node.Dropoff(first), Node.Dropoff(second)])
                || CanDrive([Node.Pickup(first), Node.Pickup(second), Node.Dropoff(second), Node.Dropoff(first)]));
    }

    private bool CanDrive(ReadOnlySpan<int> nodes)
    {
        Span<int> legs = stackalloc int[4], times = stackalloc int[4];
        for (var i = 1; i < nodes.Length; i++)
        {
            legs[i] = Drive(problem.PlaceOf(nodes[i - 1]), problem.PlaceOf(nodes[i]));
        }

        return new Schedule(requests, nodes, legs).TryEarliest(0, times);
    }
}

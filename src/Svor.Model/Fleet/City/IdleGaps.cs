using Svor.Model.Fleet.Problem;
using Svor.Model.Travel;

namespace Svor.Model.Fleet.City;

/// <summary>
/// Puts requests where a vehicle stands idle. Outside the busy hours that is nearly all of them, and takes no table and no search.
/// It sweeps through the day with each vehicle's next gap at hand, so a busy vehicle costs a request two comparisons.
/// </summary>
internal sealed class IdleGaps(FleetProblem problem, TimedRoute[] routes)
{
    private const int Nowhere = -1;

    private readonly Gap[] gaps = [.. routes.Select(_ => new Gap { Due = int.MinValue })];

    /// <summary>Changes the routes, and returns the requests that fit no gap.</summary>
    public static List<int> Fill(FleetProblem problem, TimedRoute[] routes, IEnumerable<int> requests)
    {
        var idle = new IdleGaps(problem, routes);
        return [.. requests.OrderBy(idle.EarliestOver).Where(request => !idle.TryPlace(request))];
    }

    private int Ride(in Request request) =>
        Math.Max(request.MinRide, request.Pickup.Service + problem.Times.Between(request.Pickup.Place, request.Dropoff.Place));

    private int EarliestOver(int request)
    {
        ref readonly var one = ref problem.Requests[request];
        return Math.Max(one.Dropoff.Early, one.Pickup.Early + Ride(one)) + one.Dropoff.Service;
    }

    private bool TryPlace(int request)
    {
        var (pickup, dropoff, _, _, _, _) = problem.Requests[request];
        var (ride, over) = (Ride(problem.Requests[request]), EarliestOver(request));
        var (best, least) = (-1, int.MaxValue);
        for (var index = 0; index < gaps.Length; index++)
        {
            ref var gap = ref gaps[index];
            if (gap.Due < over)
            {
                gap = FirstOpenAt(routes[index], over);
            }

            if (gap.Free > pickup.Late)
            {
                continue;
            }

            var fetch = gap.From == Nowhere ? 0 : problem.Times.Between(gap.From, pickup.Place);
            var starts = Timing.EarliestStart(gap.Free, fetch, pickup.Early);
            var ends = Timing.EarliestStart(starts, ride, dropoff.Early);
            if (fetch >= least || starts > pickup.Late || ends > dropoff.Late)
            {
                continue;
            }

            var onward = gap.To == Nowhere ? 0 : problem.Times.Between(dropoff.Place, gap.To);
            if (fetch + onward < least && Timing.IsInTime(ends + dropoff.Service, onward, gap.Due))
            {
                (best, least) = (index, fetch + onward);
            }
        }

        if (best >= 0 && (routes[best].Nodes, gaps[best].At) is var (nodes, at))
        {
            routes[best] = new TimedRoute(problem, [.. nodes[..at], Node.Pickup(request), Node.Dropoff(request), .. nodes[at..]]);
            gaps[best] = FirstOpenAt(routes[best], over);
        }

        return best >= 0;
    }

    private Gap FirstOpenAt(TimedRoute route, int time)
    {
        var at = route.CutBefore(time);
        var last = at > 0 ? Node.VisitOf(problem.Requests, route.Nodes[at - 1]) : new Visit(Nowhere, 0, 0, 0);
        var (to, due) = at < route.Nodes.Length ? (problem.PlaceOf(route.Nodes[at]), route.Latest[at]) : (Nowhere, int.MaxValue);
        return new Gap(at, last.Place, at > 0 ? route.Earliest[at - 1] + last.Service : 0, to, due);
    }

    /// <summary>Before a position in a route, its vehicle is free from one place and time, and due at another.</summary>
    private readonly record struct Gap(int At, int From, int Free, int To, int Due);
}

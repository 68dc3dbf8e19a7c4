using Svor.Model.Fleet.Problem;
using Svor.Model.Travel;

namespace Svor.Model.Fleet.City;

/// <summary>
/// Puts requests where a vehicle stands idle. Outside the busy hours that is nearly all of them, and takes no table and no search.
/// A request costs a binary search of each route.
/// </summary>
internal static class IdleGaps
{
    /// <summary>Changes the routes, and returns the requests that fit no gap.</summary>
    public static List<int> Fill(FleetProblem problem, TimedRoute[] routes, IEnumerable<int> requests) =>
        [.. requests.Where(request => !TryPlace(problem, routes, request))];

    private static bool TryPlace(FleetProblem problem, TimedRoute[] routes, int request)
    {
        var (pickup, dropoff, _, _, minRide, _) = problem.Requests[request];
        var ride = Math.Max(minRide, pickup.Service + problem.Times.Between(pickup.Place, dropoff.Place));
        var (best, bestAt, least) = (-1, 0, int.MaxValue);
        for (var index = 0; index < routes.Length; index++)
        {
            var route = routes[index];
            var at = route.CutBefore(Math.Max(dropoff.Early, pickup.Early + ride) + dropoff.Service);
            if (at > 0 && route.Earliest[at - 1] > pickup.Late)
            {
                continue;
            }

            var last = at > 0 ? Node.VisitOf(problem.Requests, route.Nodes[at - 1]) : pickup with { Service = 0 };
            var fetch = problem.Times.Between(last.Place, pickup.Place);
            var starts = Timing.EarliestStart((at > 0 ? route.Earliest[at - 1] : 0) + last.Service, fetch, pickup.Early);
            var ends = Timing.EarliestStart(starts, ride, dropoff.Early);
            if (starts > pickup.Late || ends > dropoff.Late)
            {
                continue;
            }

            var (next, due) = at < route.Nodes.Length
                ? (problem.PlaceOf(route.Nodes[at]), route.Latest[at])
                : (dropoff.Place, int.MaxValue);
            var onward = problem.Times.Between(dropoff.Place, next);
            if (fetch + onward < least && Timing.IsInTime(ends + dropoff.Service, onward, due))
            {
                (best, bestAt, least) = (index, at, fetch + onward);
            }
        }

        if (best >= 0 && routes[best].Nodes is var nodes)
        {
            routes[best] = new TimedRoute(problem, [.. nodes[..bestAt], Node.Pickup(request), Node.Dropoff(request), .. nodes[bestAt..]]);
        }

        return best >= 0;
    }
}

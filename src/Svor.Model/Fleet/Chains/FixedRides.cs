using Svor.Model.Fleet.Bounds;
using Svor.Model.Fleet.Problem;
using Svor.Model.Travel;
using Svor.Model.Travel.TimeOfDay;

namespace Svor.Model.Fleet.Chains;

/// <summary>
/// A problem in which a request that rides alone ends at one time, however it is served. If no two can be aboard together either, every
/// route is a chain of direct rides, and a <see cref="PathCover"/> gives the least fleet.
/// </summary>
internal sealed class FixedRides
{
    // Pairs of rides that overlap in time, of which it is asked whether they can share.
    private const long MostCompared = 5_000_000;

    private readonly Link[] links;
    private readonly ITravelTimes times;
    private readonly Func<int, int, bool>? confirms;

    private FixedRides(Link[] links, ITravelTimes times, Func<int, int, bool>? confirms = null) =>
        (this.links, this.times, this.confirms) = (links, times, confirms);

    /// <summary>Null unless times are fixed and no two requests can be aboard together.</summary>
    public static FixedRides? Of(FleetProblem problem) => LinksOf(
        problem,
        (request, leaves) => leaves + problem.Times.Between(request.Pickup.Place, request.Dropoff.Place),
        (request, due) => due - problem.Times.Between(request.Pickup.Place, request.Dropoff.Place)) is { } links
        ? new FixedRides(links, problem.Times)
        : null;

    /// <summary>The same where drives depend on the time of day. The problem has the true clock, and times that no hour beats.</summary>
    public static FixedRides? Of(FleetProblem problem, TimedTravel travel, IReadOnlyList<GeoPoint> places)
    {
        var links = LinksOf(
            problem,
            (request, leaves) => travel.Arrival(places[request.Pickup.Place], places[request.Dropoff.Place], leaves),
            (request, due) => travel.Departure(places[request.Pickup.Place], places[request.Dropoff.Place], due));
        if (links is null)
        {
            return null;
        }

        // On a profile's own clock the quickest times are nearly the true ones, so they rule out more pairs.
        var onClock = travel is ProfileTravel
            ? Array.ConvertAll(links, link => link with { Start = travel.Clock.TickAt(link.Start), End = travel.Clock.TickAt(link.End) })
            : links;
        return new FixedRides(onClock, problem.Times, (first, next) =>
            travel.Arrival(places[links[first].To], places[links[next].From], links[first].End) <= links[next].Start);
    }

    /// <param name="limits">Effort scales the work on driving, and on the fleet only where times break the triangle inequality.</param>
    /// <param name="otherBound">Asked for if the fleet is not proven.</param>
    public FleetSolution Solve(SolverLimits limits, Func<int> otherBound)
    {
        var cover = new PathCover(links, times, start: null, limits.Run, confirms);
        var isLeast = cover.CutVehicles(cover.IsQuick ? long.MaxValue : (long)(10 * PathCover.BriefWork * limits.Effort));
        var bound = isLeast ? cover.Chains().Count : otherBound();
        var drivesLeast = cover.CutDriving(rounds: (int)Math.Clamp(2 + Math.Log2(limits.Effort), 1, 6));
        var routes = cover.Chains().ConvertAll(chain => chain.SelectMany(r => new[] { Node.Pickup(r), Node.Dropoff(r) }).ToArray());
        return new FleetSolution(routes, bound, isLeast && drivesLeast);
    }

    private static Link[]? LinksOf(FleetProblem problem, Func<Request, int, int> arrival, Func<Request, int, int> departure)
    {
        List<Link> links = [];
        foreach (var request in problem.Requests)
        {
            var (pickup, dropoff) = (request.Pickup, request.Dropoff);
            var latest = Math.Min(pickup.Late, Math.Min(dropoff.Late - request.MinRide, departure(request, dropoff.Late) - pickup.Service));
            var ends = Ends(latest);
            if (problem.Depot is not null || Ends(pickup.Early) != ends)
            {
                return null;
            }

            links.Add(new Link(pickup.Place, latest, dropoff.Place, ends + dropoff.Service));

            int Ends(int starts) => Math.Max(dropoff.Early, Math.Max(starts + request.MinRide, arrival(request, starts + pickup.Service)));
        }

        return MayShare(problem) ? null : [.. links];
    }

    /// <summary>Whether some two requests may be aboard together. Also true if there are too many pairs to tell.</summary>
    private static bool MayShare(FleetProblem problem)
    {
        var requests = problem.Requests;
        var compatibility = new Compatibility(
            requests, problem.Capacity, problem.Times.ObeysTriangleInequality ? problem.Times.Between : (_, _) => 0);
        var lightest = requests.Select(request => request.Load).DefaultIfEmpty().Min();
        var inOrder = Enumerable.Range(0, requests.Length)
            .Where(r => requests[r].Load + lightest <= problem.Capacity)
            .OrderBy(r => (requests[r].Group, requests[r].Pickup.Early))
            .ToArray();
        var compared = 0L;
        for (var i = 0; i < inOrder.Length; i++)
        {
            var first = requests[inOrder[i]];
            foreach (var other in inOrder.AsSpan(i + 1))
            {
                if (requests[other].Group != first.Group || requests[other].Pickup.Early > first.Dropoff.Late)
                {
                    break;
                }

                if (++compared > MostCompared || compatibility.CanShare(inOrder[i], other))
                {
                    return true;
                }
            }
        }

        return false;
    }
}

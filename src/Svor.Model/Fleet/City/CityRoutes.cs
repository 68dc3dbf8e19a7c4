using Svor.Model.Fleet.Chains;
using Svor.Model.Fleet.Problem;

namespace Svor.Model.Fleet.City;

/// <summary>What is done to all of a city's routes between rounds.</summary>
internal static class CityRoutes
{
    public static TimedRoute[] Timed(FleetProblem problem, IReadOnlyList<int[]> routes, RunContext run)
    {
        var timed = new TimedRoute[routes.Count];
        Parallel.For(0, timed.Length, run.ParallelOptions, i => timed[i] = new TimedRoute(problem, routes[i]));
        return timed;
    }

    /// <summary>The routes' fragments in as few chains as their present times allow.</summary>
    public static List<int[]> Chained(FleetProblem problem, TimedRoute[] routes, RunContext run)
    {
        var (fragments, links, chains) = (new List<int[]>(), new List<Link>(), new List<int[]>());
        foreach (var (nodes, cuts) in routes.Select(route => (route.Nodes, route.Cuts)))
        {
            var times = new Schedule(problem.Requests, nodes, problem.Legs(nodes)).Comfortable();
            chains.Add([.. Enumerable.Range(links.Count, cuts.Count - 1)]);
            foreach (var (start, end) in cuts.Zip(cuts.Skip(1)))
            {
                var last = Node.VisitOf(problem.Requests, nodes[end - 1]);
                fragments.Add(nodes[start..end]);
                links.Add(new Link(problem.PlaceOf(nodes[start]), times[start], last.Place, times[end - 1] + last.Service));
            }
        }

        return PathCover.Fewest([.. links], problem.Times, chains, run)
            .ConvertAll(chain => chain.SelectMany(link => fragments[link]).ToArray());
    }

    /// <summary>Where times break the triangle inequality, pieces may not fit together. The fragments that run late are unserved.</summary>
    public static TimedRoute[] Mended(FleetProblem problem, TimedRoute[] routes, List<int> unserved) => Array.ConvertAll(routes, route =>
    {
        if (route.IsFeasible)
        {
            return route;
        }

        List<int> kept = [];
        var (place, free) = (0, 0);
        foreach (var nodes in route.Cuts.Zip(route.Cuts.Skip(1), (start, end) => route.Nodes[start..end]))
        {
            var times = new int[nodes.Length];
            var ready = kept.Count == 0 ? 0 : free + problem.Times.Between(place, problem.PlaceOf(nodes[0]));
            if (new Schedule(problem.Requests, nodes, problem.Legs(nodes)).TryEarliest(ready, times))
            {
                var last = Node.VisitOf(problem.Requests, nodes[^1]);
                kept.AddRange(nodes);
                (place, free) = (last.Place, times[^1] + last.Service);
            }
            else
            {
                unserved.AddRange(Node.RequestsIn([nodes]));
            }
        }

        return new TimedRoute(problem, [.. kept]);
    });
}

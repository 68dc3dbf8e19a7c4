using Svor.Model.Fleet.Problem;

namespace Svor.Model.Fleet.Search;

/// <summary>
/// Guided ejection (Nagata and Kobayashi; Curtois et al.): makes room for a request by ejecting the one or two requests that have
/// been easiest to place so far. It costs a route update for each candidate that could beat the best.
/// </summary>
internal sealed class Ejection(WorkingSolution solution, int[] absences)
{
    private readonly Route trial = new(solution.Problem);
    private readonly List<int> blockers = [];
    private (long Weight, int Route, int First, int Second) best;

    /// <summary>
    /// Inserts the request in one of the routes and adds those it ejects to <paramref name="unserved"/>; false if no pair makes room.
    /// </summary>
    public bool Force(int request, ReadOnlySpan<int> routes, List<int> unserved)
    {
        best = (long.MaxValue, -1, -1, -1);
        var offset = solution.Random.Next(routes.Length);
        for (var size = 1; size <= 2 && best.Route < 0; size++)
        {
            for (var k = 0; k < routes.Length; k++)
            {
                var route = routes[(k + offset) % routes.Length];
                FindBlockers(request, solution.Routes[route]);
                for (var a = 0; a < blockers.Count; a++)
                {
                    for (var b = size == 1 ? a : a + 1; b < (size == 1 ? a + 1 : blockers.Count); b++)
                    {
                        Try(request, route, blockers[a], blockers[b]);
                    }
                }
            }
        }

        if (best.Route < 0)
        {
            return false;
        }

        ReadOnlySpan<int> ejected = best.First == best.Second ? [best.First] : [best.First, best.Second];
        unserved.AddRange(ejected);
        solution.Remove(best.Route, ejected);
        return solution.TryPlace(request, [best.Route]);
    }

    /// <summary>Lists the route's requests with a stop during the newcomer's windows or next to them.</summary>
    private void FindBlockers(int request, Route route)
    {
        blockers.Clear();
        ref readonly var r = ref solution.Problem.Requests[request];
        for (var i = Math.Max(1, route.FirstOpenAt(r.Pickup.Early) - 2); i <= route.Length; i++)
        {
            var other = Node.RequestOf(route.Slots[i].Node);
            if (absences[other] < best.Weight && !solution.Problem.IsAnchor(other) && !blockers.Contains(other))
            {
                blockers.Add(other);
            }

            if (route.Slots[i - 1].Earliest > r.Dropoff.Late)
            {
                break;
            }
        }

        solution.Inserter.Work += 4 + blockers.Count;
    }

    private void Try(int request, int route, int first, int second)
    {
        var weight = absences[first] + (first == second ? 0L : absences[second]);
        if (weight >= best.Weight)
        {
            return;
        }

        trial.CopyFrom(solution.Routes[route]);
        solution.Inserter.Work += 4 + trial.Length;
        if (trial.Remove([first, second]) && solution.Inserter.Cheapest(request, trial).Exists)
        {
            best = (weight, route, first, second);
        }
    }
}

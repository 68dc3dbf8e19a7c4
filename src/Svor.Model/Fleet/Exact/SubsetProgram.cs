using System.Numerics;
using Svor.Model.Fleet.Problem;

namespace Svor.Model.Fleet.Exact;

/// <summary>
/// Solves the smallest problems by dynamic programming over subsets of requests: first the cheapest single route for each subset, by
/// chaining fragments, then the best way to split all requests into such subsets. At most 3^n steps.
/// </summary>
internal static class SubsetProgram
{
    public const int MostRequests = 12;

    /// <summary>About the most steps that a problem takes: each subset's chains, times the fragments that might extend them.</summary>
    public static double Steps(int requests, int fragments) =>
        requests > MostRequests ? double.PositiveInfinity : Math.Pow(2, requests) * requests * fragments;

    public static List<int[]> Solve(DenseProblem problem, List<Fragment> fragments)
    {
        var (routes, driving) = CheapestRoutes(problem, fragments);
        var best = new (int Vehicles, long Driving, int Route)[routes.Length];
        for (var set = 1; set < best.Length; set++)
        {
            // Some route serves the set's lowest request; trying only those avoids meeting each split many times.
            var lowest = 1 << BitOperations.TrailingZeroCount(set);
            best[set] = (int.MaxValue, 0, 0);
            for (var others = set ^ lowest; ; others = (others - 1) & (set ^ lowest))
            {
                var route = others | lowest;
                if (routes[route] is not null)
                {
                    var vehicles = best[set ^ route].Vehicles + 1;
                    var total = best[set ^ route].Driving + driving[route];
                    if (vehicles < best[set].Vehicles || (vehicles == best[set].Vehicles && total < best[set].Driving))
                    {
                        best[set] = (vehicles, total, route);
                    }
                }

                if (others == 0 || best[set].Vehicles == 1)
                {
                    break;
                }
            }
        }

        List<int[]> chosen = [];
        for (var set = best.Length - 1; set != 0; set ^= best[set].Route)
        {
            chosen.Add(routes[best[set].Route]!.Nodes());
        }

        return chosen;
    }

    private static (Chain?[] Routes, long[] Driving) CheapestRoutes(DenseProblem problem, List<Fragment> fragments)
    {
        var chains = new List<Chain>?[1 << problem.Requests.Length];
        var routes = new Chain?[chains.Length];
        var driving = new long[chains.Length];
        chains[0] = [new Chain(null, null, 0, problem.Depot.Early, 0)];
        Fragment[] latestFirst = [.. fragments.OrderByDescending(fragment => fragment.LatestStart)];
        for (var set = 0; set < chains.Length; set++)
        {
            foreach (var chain in chains[set] ?? [])
            {
                var home = problem.Time(chain.Place, 0);
                if (set != 0 && chain.Free + home <= problem.Depot.Late && (routes[set] is null || chain.Driving + home < driving[set]))
                {
                    (routes[set], driving[set]) = (chain, chain.Driving + home);
                }

                for (var i = 0; i < latestFirst.Length && latestFirst[i].LatestStart >= chain.Free; i++)
                {
                    var fragment = latestFirst[i];
                    var leg = problem.Time(chain.Place, fragment.FirstPlace);
                    if (((int)fragment.Requests & set) == 0 && chain.Free + leg <= fragment.LatestStart)
                    {
                        var free = fragment.EndFrom(chain.Free + leg);
                        var longer = new Chain(chain, fragment, fragment.LastPlace, free, chain.Driving + leg + fragment.Driving);
                        KeepUndominated(chains[set | (int)fragment.Requests] ??= [], longer);
                    }
                }
            }
        }

        return (routes, driving);
    }

    private static void KeepUndominated(List<Chain> chains, Chain chain)
    {
        foreach (var other in chains)
        {
            if (other.Dominates(chain))
            {
                return;
            }
        }

        chains.RemoveAll(chain.Dominates);
        chains.Add(chain);
    }

    /// <summary>Fragments in sequence, after which the vehicle is free at a place and time.</summary>
    private sealed record Chain(Chain? Before, Fragment? Last, int Place, int Free, long Driving)
    {
        public bool Dominates(Chain other) => Place == other.Place && Free <= other.Free && Driving <= other.Driving;

        public int[] Nodes() => Before is null ? [] : [.. Before.Nodes(), .. Last!.Nodes];
    }
}

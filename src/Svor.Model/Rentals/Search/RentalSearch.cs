namespace Svor.Model.Rentals.Search;

/// <summary>
/// Improves on Algorithm 1: first the worth of what the owners serve, then the provider's fleet, then empty driving. It starts from
/// Algorithm 1's routes, and ends with no less worth and no more provider vehicles. Work grows in line with the requests.
/// </summary>
internal sealed class RentalSearch(RentalProblem problem, int seed, double effort, RunContext run, int areas = 1)
{
    private const int RoundsWhenSplit = 3;

    private readonly SeededRandom random = new((ulong)seed);
    private readonly ILookup<int, Prize> prizesOf =
        problem.Prizes.SelectMany(prize => prize.Requests, (prize, id) => (id, prize)).ToLookup(pair => pair.id, pair => pair.prize);

    private delegate RentalRoute[] PartSearch(RentalProblem part, RentalSolution solution, SeededRandom random, double work);

    public RentalRoutes Improve(RentalRoutes start)
    {
        // The more requests are left over, the more there is to gain, and the harder it is to find.
        var leftOver = start.Provider.Sum(route => route.Length) / Math.Max(1.0, problem.Requests.Length);
        var owners = leftOver == 0 ? start.Owners : InParts(start.Owners, Work(Math.Min(10, 1 + (50 * leftOver))), Cover);
        var gained = problem.Objective(owners) > problem.Objective(start.Owners);
        var better = CutFleetAndDeadhead(gained ? problem.WithProvider(owners, run.Cancellation) : start);

        // Fewer requests left over can still need more vehicles, if they are at the same hour.
        return better.Provider.Length <= start.Provider.Length ? better : CutFleetAndDeadhead(start);
    }

    /// <summary>The second and third aims alone.</summary>
    public RentalRoutes CutFleetAndDeadhead(RentalRoutes start)
    {
        var routes = InParts([.. start.Owners, .. start.Provider], Work(1), (_, solution, random, work) =>
        {
            var search = new FleetAndDeadheadSearch(solution, random);
            search.ShrinkFleet(new WorkBudget(solution, work / 2, run));
            search.CutEmptyDriving(new WorkBudget(solution, work - solution.Work, run));
            return solution.Routes;
        });
        return new RentalRoutes(routes[..start.Owners.Length], routes[start.Owners.Length..]);
    }

    /// <summary>Some allowances, which a survey's areas share and a small one does not need in full, and more for each request.</summary>
    private double Work(double allowances) =>
        effort * ((allowances * Math.Min(25e6, 100_000.0 * problem.Requests.Length) / areas) + (3000.0 * problem.Requests.Length));

    private RentalRoute[] Cover(RentalProblem part, RentalSolution solution, SeededRandom partRandom, double work) =>
        new CoverageSearch(solution, partRandom).Run(part.Prizes.Sum(prize => (long)prize.Weight), new WorkBudget(solution, work, run));

    private int[][] InParts(int[][] start, double work, PartSearch search)
    {
        var owners = problem.Windows.Length;
        int[][] routes = [.. start];
        for (var (round, rounds) = (0, 1); round < rounds && run.Deadline?.HasPassed != true; round++)
        {
            var parts = RentalPart.Split(problem, routes, random);
            rounds = round == 0 && parts.Count > 1 ? RoundsWhenSplit : rounds;
            var workPerRequest = work / rounds / problem.Requests.Length;
            SeededRandom[] randoms = [.. parts.Select(_ => random.Fork())];
            var byOwners = new bool[problem.Requests.Length];
            foreach (var id in routes.Take(owners).SelectMany(route => route))
            {
                byOwners[id] = true;
            }

            run.ForEach(parts.Count, i =>
            {
                if (run.Deadline?.HasPassed != true)
                {
                    var (windows, requests) = parts[i];
                    var (part, partRoutes) = parts[i].Cut(problem, routes, prizesOf, byOwners);
                    var solution = new RentalSolution(part, windows.Count(window => window < owners), partRoutes) { Work = 0 };
                    foreach (var (window, route) in windows.Zip(search(part, solution, randoms[i], workPerRequest * requests.Length)))
                    {
                        routes[window] = Array.ConvertAll(route.Requests, id => requests[id]);
                    }
                }
            });
            routes = [.. routes.Where((route, window) => window < owners || route.Length > 0)];
        }

        return routes;
    }
}

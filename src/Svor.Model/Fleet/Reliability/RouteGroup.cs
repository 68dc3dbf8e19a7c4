using Svor.Model.Fleet.Problem;
using Svor.Model.Fleet.Search;

namespace Svor.Model.Fleet.Reliability;

/// <summary>Routes that are made more punctual together: a cluster's or, if those are too many for one table of times, a part.</summary>
internal sealed class RouteGroup
{
    private const int RequestsInPart = 1200;

    private readonly FleetProblem problem;
    private readonly int[] requests;
    private readonly SeededRandom random;

    private RouteGroup(FleetProblem problem, List<int[]> routes, SeededRandom random)
    {
        this.problem = problem;
        this.random = random;
        requests = [.. Node.RequestsIn(routes)];
        Routes = routes;
    }

    public List<int[]> Routes { get; private set; }

    public int Requests => requests.Length;

    /// <summary>The late trips that one more vehicle would surely save, as of the last search.</summary>
    public double Gain { get; private set; }

    public static List<RouteGroup> Of(FleetProblem problem, List<int[]> routes, SeededRandom random) =>
        problem.Times.PlaceCount <= DenseProblem.MaxPlaces
            ? [new RouteGroup(problem, routes, random)]
            : new Partition(problem, random).OfRoutes(routes, [], 1 + (problem.Requests.Length / RequestsInPart))
                .ConvertAll(part => new RouteGroup(problem, part.Routes, random.Fork()));

    /// <summary>Adds vehicles, and searches. The table is made anew each time, so that a city's parts need not all hold one.</summary>
    public void Improve(int vehicles, long steps, double variability, double grace, RunContext run)
    {
        var table = new DenseProblem(problem, requests);
        var numbers = requests.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        var solution = new WorkingSolution(table, Node.Renumber(Routes, request => numbers[request]), random);
        var search = new PunctualSearch(solution, new Lateness(table, variability, grace));
        for (var added = 0; added < vehicles; added++)
        {
            search.AddVehicle();
        }

        // A small cluster has little to find, and must not lose what it has.
        search.Improve(steps, heat: solution.Routes.Length < 10 ? 0 : 1, run);
        Gain = search.Neediest().Gain;
        Routes = Node.Renumber(solution.ToRoutes(), number => requests[number]);
    }
}

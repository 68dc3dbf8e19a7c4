using Svor.Model.Fleet.Bounds;
using Svor.Model.Fleet.Problem;
using Svor.Model.Fleet.Search;

namespace Svor.Model.Fleet.TimeExpanded;

/// <summary>
/// Solves a cluster the paper's way. Off the grid the answer is feasible but proves nothing, since rounding forbids some plans.
/// </summary>
internal static class TimeExpandedSolver
{
    /// <summary>The work that CP-SAT may do on one cluster, in its own units, which are roughly seconds.</summary>
    public const double Work = 20;

    private const int MostRequests = 150;
    private const long MostVehicleLinks = 2_000_000;

    public static FleetSolution Solve(FleetProblem problem, int intervalSeconds, SolverLimits limits)
    {
        var size = problem.Requests.Length;
        var table = size <= MostRequests ? new DenseProblem(problem) : throw TooLarge(size);
        var grid = new Grid(problem, table, intervalSeconds);
        var gridTable = new DenseProblem(grid.Problem);

        // A stop has at most one link to each station in each interval of its window, and half of the stations lie in its past.
        var linkCount = 2L * size * gridTable.Requests.Sum(request => 1L + request.Pickup.Late - request.Pickup.Early);

        // A quick search says how many vehicles the program needs, and stands in if the program finds nothing in time.
        var quick = FleetSearch.WarmStart(grid.Problem, gridTable, 1, limits.Share(0.1));
        var lowerBound = VehicleBound.Of(problem, table, limits.Run);
        if (limits.Run.Deadline is { HasPassed: true })
        {
            return new FleetSolution(quick, lowerBound, Optimal: false);
        }

        var links = linkCount * quick.Count <= MostVehicleLinks ? new LinkSets(gridTable) : throw TooLarge(size);
        var (routes, optimal) = new TimeExpandedProgram(gridTable, links, quick.Count)
            .Solve((from, to) => table.Time(table.VisitOf(from).Place, table.VisitOf(to).Place), Work * limits.Effort, limits.Run);
        routes = new[] { routes, quick }.OfType<List<int[]>>().MinBy(problem.Cost)!;
        optimal &= grid.IsExact;
        return new FleetSolution(routes, optimal ? routes.Count : lowerBound, optimal);
    }

    private static InputException TooLarge(int size) => new(
        $"A cluster of {size} trips is too large for the time-expanded method. "
        + "Use smaller clusters, a longer interval or the default method.");
}

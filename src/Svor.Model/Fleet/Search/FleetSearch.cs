using Svor.Model.Fleet.City;
using Svor.Model.Fleet.Peak;
using Svor.Model.Fleet.Problem;

namespace Svor.Model.Fleet.Search;

/// <summary>
/// The heuristic for problems too large to prove: build routes, take vehicles out, pack the peak, then cut driving. Each step works on
/// the whole solution while that pays, and on parts beyond. Taking a vehicle out needs every other vehicle's help, so it stays whole
/// for longer.
/// </summary>
internal static class FleetSearch
{
    // Shares of the search: a short one, and those at which two of its steps end.
    private const double Spell = 0.05;
    private const double PeakPacked = 0.6;
    private const double VehiclesCut = 0.85;

    private const int MostToEliminateWhole = 5000;
    private const int MostToAnnealWhole = 700;

    /// <summary>Searches for as much work as the problem's size earns, or until the deadline.</summary>
    public static List<int[]> Solve(FleetProblem problem, DenseProblem? table, int lowerBound, SolverLimits limits)
    {
        if (CitySearch.Suits(problem))
        {
            return new CitySearch(problem, table, limits.Effort).Solve(limits.Resumed ?? CityState.Start, limits);
        }

        var size = problem.Requests.Length;
        var steps = limits.Run.Deadline is null ? SearchSize.Steps(size, limits.Effort) : double.PositiveInfinity;
        return Solve(new SearchRun(problem, table, steps, SearchSize.Workers(size, limits.Run), limits), lowerBound);
    }

    /// <summary>Searches just long enough to give an exact method a good start.</summary>
    public static List<int[]> WarmStart(FleetProblem problem, DenseProblem table, int lowerBound, SolverLimits limits) =>
        Solve(new SearchRun(problem, table, SearchSize.BriefSteps(problem.Requests.Length), workers: 1, limits), lowerBound);

    /// <summary>As short a search for few vehicles, whatever they drive. The bound is asked for only if there is more than one.</summary>
    public static List<int[]> FewVehicles(FleetProblem problem, DenseProblem table, Func<int> lowerBound, SolverLimits limits)
    {
        var search = new SearchRun(problem, table, 2 * SearchSize.BriefSteps(problem.Requests.Length), workers: 1, limits);
        var routes = Construction.Routes(search, [.. Enumerable.Range(0, problem.Requests.Length)]);
        return routes.Count == 1
            ? routes
            : new WholeSearch(search, Cooling.For(problem, routes)).CutVehicles(routes, lowerBound(), until: 1);
    }

    private static List<int[]> Solve(SearchRun search, int lowerBound)
    {
        var size = search.Table is null ? int.MaxValue : search.Problem.Requests.Length;
        var routes = Construction.Routes(search, [.. Enumerable.Range(0, search.Problem.Requests.Length)]);
        var cooling = Cooling.For(search.Problem, routes);
        var (whole, split) = (new WholeSearch(search, cooling), new SplitSearch(search, cooling));
        IElimination elimination = size <= MostToEliminateWhole ? whole : split;
        var (peak, isPacked) = (new PeakSearch(search, cooling), false);
        if (peak.Suits(routes.Count, PeakPacked - Spell))
        {
            // A first spell of elimination shows where the peak is.
            var before = elimination.CutVehicles(routes, lowerBound, search.Progress() + Spell);
            routes = peak.CutVehicles(before, elimination.Absences, lowerBound, PeakPacked);
            isPacked = routes.Count < before.Count;
        }

        // After a packing that gained, more than a spell is seldom of use.
        routes = elimination.CutVehicles(routes, lowerBound, isPacked ? Math.Min(VehiclesCut, search.Progress() + Spell) : VehiclesCut);
        return size <= MostToAnnealWhole ? whole.CutDriving(routes, isPacked) : split.CutDriving(routes);
    }
}

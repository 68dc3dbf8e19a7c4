using Svor.Model.Fleet.Bounds;
using Svor.Model.Fleet.Chains;
using Svor.Model.Fleet.Exact;
using Svor.Model.Fleet.Problem;
using Svor.Model.Fleet.Search;

namespace Svor.Model.Fleet;

/// <summary>Solves a fleet problem by the method that suits its size. The result is always feasible, and its bound always valid.</summary>
internal static class ProblemSolver
{
    // What a proof may cost at an effort of one. Wide windows exhaust these early, and the search takes over.
    private const double EnumerationSteps = 400_000;
    private const double SubsetSteps = 1e8;
    private const double MostFragments = 4000;
    private const double ProofWork = 0.5;

    // Under a deadline, each of these seconds counts as an effort of one.
    private const double SecondsPerEffort = 2;
    private const double MostEffortOnProof = 20;

    public static FleetSolution Solve(FleetProblem problem, SolverLimits limits)
    {
        var size = problem.Requests.Length;
        if (size == 0)
        {
            return new FleetSolution([], 0, Optimal: true);
        }

        if (size > SubsetProgram.MostRequests && FixedRides.Of(problem) is { } rides)
        {
            return rides.Solve(limits, () => limits.KnownBound ?? VehicleBound.Of(problem, table: null, limits.Run));
        }

        var table = DenseProblem.IfSmallEnough(problem);
        var tried = table is not null && size <= FragmentEnumeration.MostRequests ? Prove(problem, table, limits) : null;
        if (tried is not null && (tried.Optimal || limits.ProofOnly))
        {
            return tried;
        }

        var lowerBound = tried?.LowerBound ?? limits.KnownBound ?? VehicleBound.Of(problem, table, limits.Run);
        var routes = limits.ProofOnly && table is not null
            ? FleetSearch.WarmStart(problem, table, lowerBound, limits)
            : FleetSearch.Solve(problem, table, lowerBound, limits);
        return tried is not null && problem.Cost(tried.Routes).CompareTo(problem.Cost(routes)) < 0
            ? tried
            : new FleetSolution(routes, lowerBound, Optimal: false);
    }

    /// <summary>Tries the exact methods. Null if the windows are so wide that there are too many fragments.</summary>
    private static FleetSolution? Prove(FleetProblem problem, DenseProblem table, SolverLimits limits)
    {
        var effort = limits.Run.Deadline?.Remaining.TotalSeconds / SecondsPerEffort ?? limits.Effort;
        var scale = Math.Clamp(effort, 1, MostEffortOnProof);
        if (FragmentEnumeration.List(table, (long)(EnumerationSteps * scale), limits.Share(0.1).Run) is not { } fragments)
        {
            return null;
        }

        if (SubsetProgram.Steps(table.Requests.Length, fragments.Count) <= SubsetSteps * scale)
        {
            var routes = SubsetProgram.Solve(table, fragments);
            return new FleetSolution(routes, routes.Count, Optimal: true);
        }

        if (fragments.Count > MostFragments * scale || limits.Run.Deadline is { HasPassed: true })
        {
            return null;
        }

        var lowerBound = VehicleBound.Of(problem, table, limits.Run);
        var warmStart = new FleetSolution(FleetSearch.WarmStart(problem, table, lowerBound, limits.Share(0.2)), lowerBound, Optimal: false);
        var driving = problem.Driving(warmStart.Routes);
        return FragmentProgram.Solve(table, fragments, warmStart, driving, ProofWork * effort, limits.Share(0.4).Run);
    }
}

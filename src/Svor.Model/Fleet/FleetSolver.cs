using Svor.Model.Demand;
using Svor.Model.Fleet.Bounds;
using Svor.Model.Fleet.Exact;
using Svor.Model.Fleet.Problem;
using Svor.Model.Fleet.Search;
using Svor.Model.Fleet.TimeExpanded;
using Svor.Model.Settings;
using Svor.Model.Travel;

namespace Svor.Model.Fleet;

/// <summary>Finds the fewest vehicles, and then the least driving, that serve each cluster's essential trips (paper §3.2).</summary>
internal static class FleetSolver
{
    // Under a deadline, how many times its share of the time a cluster may take for a proof. Most take a fraction of theirs.
    private const double ProofOverdraft = 20;

    /// <summary>Solves one set of parties. Without a deadline, the result depends on nothing but the parties and the settings.</summary>
    public static ClusterFleet Solve(
        IReadOnlyList<Party> parties, ITravelModel travel, FleetSettings settings, RunContext run, bool proofOnly = false) => Solve(
        new PartyProblem(parties, travel, settings),
        settings,
        new SolverLimits(settings.Effort, settings.Seed, run) { ProofOnly = proofOnly });

    /// <summary>The same, for parties that have been made into a problem.</summary>
    public static ClusterFleet Solve(PartyProblem cluster, FleetSettings settings, SolverLimits limits) => cluster.ToFleet(
        cluster is { IsTimed: true, Size: > 0 }
            ? SolveByTimeOfDay(cluster, settings, limits)
            : SolveFixed(cluster.Problem, settings, limits));

    /// <summary>Solves each cluster's parties in parallel, and returns their fleets in the same order.</summary>
    public static IReadOnlyList<ClusterFleet> SolveAll(
        IReadOnlyList<IReadOnlyList<Party>> clusters, ITravelModel travel, FleetSettings settings, RunContext run)
    {
        var fleets = new ClusterFleet?[clusters.Count];
        double[] expected = [.. clusters.Select(cluster => ExpectedSeconds(cluster.Count, settings))];
        var done = 0;
        void SolveOne(int index, RunContext share, bool proofOnly)
        {
            var fleet = fleets[index] = Better(fleets[index], Solve(clusters[index], travel, settings, share, proofOnly));
            if (fleet.Optimal || !proofOnly)
            {
                run.Progress?.Invoke(new StageProgress(Stage.Fleets, Interlocked.Increment(ref done), clusters.Count));
            }
        }

        run.Progress?.Invoke(new StageProgress(Stage.Fleets, 0, clusters.Count));
        var all = Enumerable.Range(0, clusters.Count);
        if (run.Deadline is not null && settings.Method == FleetMethod.Auto && clusters.Count > 1)
        {
            // Proofs first, so that the time goes to the clusters that turn out to need it.
            var provable = all.Where(i => clusters[i].Count <= FragmentEnumeration.MostRequests).ToList();
            var proofs = run.Share(ProofOverdraft * provable.Sum(i => expected[i]) / expected.Sum());
            WorkShares.Run(provable, expected, ProofOverdraft, proofs, (i, share) => SolveOne(i, share, proofOnly: true));
        }

        var open = all.Where(i => fleets[i]?.Optimal != true).ToList();
        WorkShares.Run(open, expected, overdraft: 1, run, (i, share) => SolveOne(i, share, proofOnly: false));
        return fleets!;
    }

    /// <summary>A rough estimate of the processor time that a cluster of so many parties takes, for sharing out work.</summary>
    public static double ExpectedSeconds(int size, FleetSettings settings)
    {
        if (settings.Method == FleetMethod.TimeExpanded)
        {
            return 0.01 + Math.Min(2e-4 * size * size * size, 2 * TimeExpandedSolver.Work * settings.Effort);
        }

        return size <= SubsetProgram.MostRequests ? 5e-5 * (1 + size)
            : size <= FragmentEnumeration.MostRequests ? 3e-5 * size * size
            : SearchSize.Steps(size, settings.Effort) / SearchSize.StepsPerSecond;
    }

    private static FleetSolution SolveFixed(FleetProblem problem, FleetSettings settings, SolverLimits limits) =>
        settings.Method == FleetMethod.TimeExpanded && problem.Requests.Length > 0
            ? TimeExpandedSolver.Solve(problem, (int)Math.Round(settings.Interval * 60), limits)
            : ProblemSolver.Solve(problem, limits);

    /// <summary>
    /// A small cluster's relaxation is solved first, and its best routes can nearly always be driven, which proves them best. Otherwise
    /// the routes come from the safe problem, and only the bound from the relaxation.
    /// </summary>
    private static FleetSolution SolveByTimeOfDay(PartyProblem cluster, FleetSettings settings, SolverLimits limits)
    {
        var relaxation = cluster.Relaxation();
        if (relaxation.Requests.Length > FragmentEnumeration.MostRequests && settings.Method == FleetMethod.Auto
            && cluster.TimedRides() is { } rides)
        {
            return rides.Solve(limits, () => VehicleBound.Of(relaxation, table: null, limits.Run));
        }

        var relaxed = relaxation.Requests.Length <= FragmentEnumeration.MostRequests && settings.Method == FleetMethod.Auto
            ? ProblemSolver.Solve(relaxation, limits.Share(0.5) with { Effort = limits.Effort, ProofOnly = true })
            : null;
        var drivable = relaxed?.Routes.All(cluster.CanBeDriven) == true ? relaxed : null;
        if (drivable is not null && (drivable.Optimal || limits.ProofOnly))
        {
            return drivable;
        }

        var bound = relaxed?.LowerBound ?? VehicleBound.Of(relaxation, DenseProblem.IfSmallEnough(relaxation), limits.Run);
        var routes = SolveFixed(cluster.Problem, settings, limits with { KnownBound = bound }).Routes;
        var asGood = relaxed is { Optimal: true } && relaxation.Cost(routes) == relaxation.Cost(relaxed.Routes);
        return drivable?.Routes.Count < routes.Count ? drivable : new FleetSolution(routes, bound, asGood);
    }

    private static ClusterFleet Better(ClusterFleet? first, ClusterFleet second)
    {
        var better = new[] { second, first }.OfType<ClusterFleet>().MinBy(fleet => (fleet.Itineraries.Count, fleet.DriveSeconds))!;
        return better with { LowerBound = Math.Max(first?.LowerBound ?? 0, second.LowerBound) };
    }
}

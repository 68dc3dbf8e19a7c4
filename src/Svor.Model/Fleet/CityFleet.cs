using Svor.Model.Demand;
using Svor.Model.Fleet.Chains;
using Svor.Model.Fleet.City;
using Svor.Model.Fleet.Problem;
using Svor.Model.Settings;
using Svor.Model.Travel;

namespace Svor.Model.Fleet;

/// <summary>
/// One large cluster's fleet, for a host that shares the rounds of its search out among processes. The result is that of
/// <see cref="FleetSolver"/>. Thread-safe.
/// </summary>
internal sealed class CityFleet
{
    private readonly PartyProblem cluster;
    private readonly FleetSettings settings;

    private CityFleet(PartyProblem cluster, FleetSettings settings)
    {
        this.cluster = cluster;
        this.settings = settings;
        Search = new CitySearch(cluster.Problem, DenseProblem.IfSmallEnough(cluster.Problem), settings.Effort);
    }

    public CitySearch Search { get; }

    /// <summary>Null unless the solver would search these parties as a city.</summary>
    public static CityFleet? For(IReadOnlyList<Party> parties, ITravelModel travel, FleetSettings settings) =>
        settings.Method == FleetMethod.Auto && new PartyProblem(parties, travel, settings) is var cluster
        && CitySearch.Suits(cluster.Problem) && (cluster.TimedRides() ?? FixedRides.Of(cluster.Problem)) is null
            ? new CityFleet(cluster, settings)
            : null;

    public SolverLimits LimitsOf(RunContext run) => new(settings.Effort, settings.Seed, run);

    /// <summary>The fleet and its bound, once the search is over.</summary>
    public ClusterFleet Finish(CityState state, RunContext run) =>
        FleetSolver.Solve(cluster, settings, LimitsOf(run) with { Resumed = state });
}

using Svor.Model.Demand;
using Svor.Model.Fleet.Bounds;
using Svor.Model.Fleet.Exact;
using Svor.Model.Fleet.Problem;
using Svor.Model.Fleet.Search;
using Svor.Model.Travel;

namespace Svor.Model.Fleet;

/// <summary>Few vehicles for some parties, by search alone, for when many days have to be solved and none has to be proven.</summary>
internal sealed class QuickFleet
{
    private readonly IReadOnlyList<Party> parties;
    private readonly PartyProblem cluster;
    private readonly DenseProblem? table;
    private readonly List<int[]> routes = [];

    public QuickFleet(IReadOnlyList<Party> parties, ITravelModel travel, FleetSettings settings, RunContext run)
    {
        this.parties = parties;
        cluster = new PartyProblem(parties, travel, settings);
        if (parties.Count == 0)
        {
            return;
        }

        var problem = cluster.Problem;
        var limits = new SolverLimits(settings.Effort, settings.Seed, run);
        table = DenseProblem.IfSmallEnough(problem);
        routes = table is not null && parties.Count <= FragmentEnumeration.MostRequests
            ? FleetSearch.FewVehicles(problem, table, () => VehicleBound.Of(problem, table), limits)
            : FleetSearch.Solve(problem, table, lowerBound: 1, limits);
    }

    public int Vehicles => routes.Count;

    /// <summary>The busiest vehicles, with as many of the others' parties as fit in, and the parties that do not.</summary>
    public (IReadOnlyList<Itinerary> Kept, IReadOnlyList<Party> Spilled) CutTo(int vehicles)
    {
        List<int[]> busiest = [.. routes.OrderByDescending(route => route.Length)];
        List<int[]> kept = [.. busiest.Take(vehicles)];
        List<int> spilled = [.. Node.RequestsIn(busiest.Skip(vehicles))];
        if (table is not null && spilled.Count > 0)
        {
            var solution = new WorkingSolution(table, kept, new SeededRandom(0));
            spilled.RemoveAll(request => solution.TryPlace(request, solution.All));
            kept = solution.ToRoutes();
        }

        return (cluster.ToFleet(new FleetSolution(kept, 0, Optimal: false)).Itineraries, spilled.ConvertAll(request => parties[request]));
    }
}

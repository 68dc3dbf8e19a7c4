using Svor.Model.Fleet;
using Svor.Model.Fleet.Bounds;
using Svor.Model.Fleet.Exact;
using Svor.Model.Fleet.Problem;
using Svor.Model.Fleet.Search;

namespace Svor.Model.Tests.Fleet;

[Trait("Category", "Slow")]
public class ExactMethodTests
{
    [Fact]
    public void The_default_method_finds_and_proves_the_brute_force_optimum()
    {
        for (var seed = 0; seed < 600; seed++)
        {
            var cluster = RandomCluster.Make(seed, 1 + (seed / 2 % 6));

            var fleet = cluster.Solve();

            cluster.Rules.AssertFeasible(fleet);
            Assert.Equal((seed, cluster.Rules.Optimum(), true), (seed, (fleet.Itineraries.Count, fleet.DriveSeconds), fleet.Optimal));
        }
    }

    [Fact]
    public void CP_SAT_reaches_the_optimum_of_the_subset_program_from_a_car_for_each_trip()
    {
        for (var seed = 0; seed < 150; seed++)
        {
            var cluster = RandomCluster.Make(seed, 2 + (seed / 2 % 8));
            var converted = cluster.Converted;
            var table = new DenseProblem(converted.Problem);
            var loads = FragmentEnumeration.List(table, long.MaxValue, new())!;
            int[][] alone = [.. cluster.Parties.Select((_, r) => new[] { Node.Pickup(r), Node.Dropoff(r) })];

            var fleet = converted.ToFleet(
                FragmentProgram.Solve(table, loads, new(alone, 1, false), converted.Problem.Driving(alone), 60, new()));

            cluster.Rules.AssertFeasible(fleet);
            var best = cluster.Solve();
            Assert.Equal(
                (seed, best.Itineraries.Count, best.DriveSeconds, true),
                (seed, fleet.Itineraries.Count, fleet.DriveSeconds, fleet.Optimal));
        }
    }

    [Fact]
    public void With_a_depot_CP_SAT_and_the_subset_program_agree_and_the_search_never_beats_them()
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var problem = RandomCluster.Make(seed, 7).Converted.Problem;
            var requests = Array.ConvertAll(problem.Requests, r => r with { Pickup = Later(r.Pickup), Dropoff = Later(r.Dropoff) });
            problem = problem with { Requests = requests, Depot = new Visit(0, 0, requests.Max(r => r.Dropoff.Late) + 600, 0) };
            var table = new DenseProblem(problem);
            var loads = FragmentEnumeration.List(table, long.MaxValue, new())!;
            var warmStart = FleetSearch.WarmStart(problem, table, 1, new SolverLimits(1, seed, new()));

            var proven = FragmentProgram.Solve(table, loads, new(warmStart, 1, false), problem.Driving(warmStart), 60, new());

            Assert.True(proven.Optimal);
            Assert.Equal(problem.Cost(SubsetProgram.Solve(table, loads)), problem.Cost(proven.Routes));
        }

        static Visit Later(Visit visit) => visit with { Early = visit.Early + 600, Late = visit.Late + 600 };
    }

    [Fact]
    public void The_lower_bound_never_passes_the_optimum_and_mostly_meets_it()
    {
        var met = 0;
        for (var seed = 0; seed < 500; seed++)
        {
            var cluster = RandomCluster.Make(seed, 2 + (seed / 2 % 8));

            var bound = VehicleBound.Of(cluster.Converted.Problem, null);

            var fewest = cluster.Solve().Itineraries.Count;
            Assert.True(bound <= fewest, $"Seed {seed}: the bound is {bound}, but {fewest} vehicles suffice.");
            met += bound == fewest ? 1 : 0;
        }

        Assert.InRange(met, 300, 500);
    }
}

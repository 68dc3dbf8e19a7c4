using Svor.Model.Clustering;
using Svor.Model.Fleet;
using Svor.Model.Fleet.Problem;
using Svor.Model.Fleet.Search;

namespace Svor.Model.Tests.Fleet;

[Trait("Category", "Slow")]
public class SearchTests
{
    [Fact]
    public void The_search_alone_is_always_feasible_and_nearly_always_finds_the_optimal_fleet()
    {
        var optimal = 0;
        for (var seed = 0; seed < 100; seed++)
        {
            var cluster = RandomCluster.Make(seed, 9);
            var converted = cluster.Converted;
            var limits = new SolverLimits(1, seed, new());

            var fleet = converted.ToFleet(
                new(FleetSearch.Solve(converted.Problem, new DenseProblem(converted.Problem), 1, limits), 1, false));

            cluster.Rules.AssertFeasible(fleet);
            optimal += fleet.Itineraries.Count == cluster.Solve().Itineraries.Count ? 1 : 0;
        }

        Assert.InRange(optimal, 95, 100);
    }

    [Theory]
    [InlineData(40, 10, 8)]
    [InlineData(200, 30, 12)]
    [InlineData(900, 50, 6)]
    [InlineData(5200, 50, 1)]
    [InlineData(2400, 50_000, 1)]
    public void Clusters_of_every_size_get_feasible_fleets_that_do_not_depend_on_the_threads(int size, int places, int seeds)
    {
        for (var seed = 0; seed < seeds; seed++)
        {
            var cluster = RandomCluster.Make(seed, size, places: places);
            cluster = cluster with { Settings = cluster.Settings with { Effort = 0.01 } };

            var fleet = cluster.Solve(threads: 1);

            cluster.Rules.AssertFeasible(fleet);
            Assert.Equal(
                fleet.Itineraries.SelectMany(car => car.Stops), cluster.Solve(threads: 3).Itineraries.SelectMany(car => car.Stops));
        }
    }

    [Theory]
    [InlineData(5)]
    [InlineData(40)]
    [InlineData(300)]
    [InlineData(2000)]
    public void A_deadline_that_has_already_passed_still_gives_a_feasible_and_modest_fleet(int size)
    {
        var cluster = RandomCluster.Make(seed: 4, size);
        var run = new RunContext { Deadline = new Deadline(TimeProvider.System, TimeSpan.Zero) };

        var fleet = FleetSolver.Solve(cluster.Parties, cluster.Travel, cluster.Settings, run);

        cluster.Rules.AssertFeasible(fleet);
        Assert.InRange(fleet.Itineraries.Count, 1, (3 * fleet.LowerBound) + 5);
    }

    [Fact]
    public void Under_a_generous_deadline_every_small_cluster_is_still_proven()
    {
        var source = RandomCluster.Make(seed: 6, size: 64);
        Cluster[] clusters = [.. source.Parties.Chunk(16).Select((parties, i) => new Cluster($"c{i}", [], parties))];
        var run = new RunContext { Deadline = new Deadline(TimeProvider.System, TimeSpan.FromHours(1)) };

        var fleets = FleetSolver.SolveAll([.. clusters.Select(one => one.Parties)], source.Travel, source.Settings, run);

        var withoutDeadline = FleetSolver.SolveAll([.. clusters.Select(one => one.Parties)], source.Travel, source.Settings, new());
        Assert.Equal(
            withoutDeadline.Select(fleet => (true, fleet.DriveSeconds)), fleets.Select(fleet => (fleet.Optimal, fleet.DriveSeconds)));
    }

    [Fact]
    public void A_bound_above_a_solution_is_a_fault_and_no_proof() =>
        Assert.Throws<InvalidOperationException>(() => new FleetSolution([[0, 1]], LowerBound: 2, Optimal: true));

    [Fact]
    public void Cancelling_ends_the_search()
    {
        var cluster = RandomCluster.Make(seed: 1, size: 300);
        using var cancellation = new CancellationTokenSource(50);
        var run = new RunContext { Cancellation = cancellation.Token };

        Assert.ThrowsAny<OperationCanceledException>(
            () => FleetSolver.Solve(cluster.Parties, cluster.Travel, cluster.Settings with { Effort = 1000 }, run));
    }
}

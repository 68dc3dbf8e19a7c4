using System.Text.Json;
using Svor.Model.Fleet;
using Svor.Model.Fleet.City;

namespace Svor.Model.Tests.Fleet.City;

/// <summary>The search for a city, on synthetic clusters that are far smaller than those it is chosen for.</summary>
[Trait("Category", "Slow")]
public sealed class CitySearchTests
{
    [Theory]
    [InlineData(3, 6, 12)]
    [InlineData(60, 6, 24)]
    [InlineData(300, 5000, 8)]
    public void Every_awkward_cluster_gets_a_feasible_fleet(int size, int places, int seeds)
    {
        for (var seed = 0; seed < seeds; seed++)
        {
            var cluster = RandomCluster.Make(seed, size, places: places);

            cluster.Rules.AssertFeasible(Solve(cluster, effort: 0.03));
        }
    }

    [Fact]
    public void It_comes_near_a_planted_optimum_and_nearer_than_its_first_round()
    {
        var (first, last, least) = (0, 0, 0);
        for (var seed = 0; seed < 6; seed++)
        {
            var planted = KnownOptimum.Planted(seed, vehicles: 30, size: 600);
            var fleet = Solve(planted.Cluster, effort: 0.05);

            planted.Cluster.Rules.AssertFeasible(fleet);
            first += Solve(planted.Cluster, effort: 1e-6).Itineraries.Count;
            last += fleet.Itineraries.Count;
            least += planted.Vehicles;
        }

        Assert.InRange(last, least, Math.Min(first - 1, least * 1.1));
    }

    [Fact]
    public void Pieces_of_any_cut_join_up_as_the_days_they_were()
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var (problem, random) = (RandomCluster.Make(seed, 80).Converted.Problem, new Random(seed));
            var routes = new CitySearch(problem, null, 1e-6).Solve(CityState.Start, new SolverLimits(1, seed, new()));
            int[] times = [.. Enumerable.Range(0, seed).Select(_ => random.Next(80 * 4 * 60)).Distinct().Order()];

            var cut = new DayCut(problem, CityRoutes.Timed(problem, routes, new()), times);

            var pieces = cut.Windows.SelectMany(window => window).OrderBy(_ => random.Next()).ToList();
            Assert.Equal(routes.OrderBy(route => route[0]), cut.Join(pieces).OrderBy(route => route[0]));
        }
    }

    [Fact]
    public void A_search_that_another_process_takes_up_after_every_round_ends_the_same()
    {
        var problem = RandomCluster.Make(seed: 4, size: 260, places: 30).WithPeaks(4).Converted.Problem;
        var limits = new SolverLimits(0.3, 7, new() { Threads = 1 });
        var state = CityState.Start;

        while (!CitySearch.IsOver(state))
        {
            var search = new CitySearch(problem, null, limits.Effort);
            var round = search.RoundOf(state, limits);
            var results = Enumerable.Range(0, round.Parts.Count).Reverse().Select(part => Stored(round.Search(part, limits.Run))).Reverse();
            state = Stored(search.After(state, round, [.. results], limits));
        }

        Assert.InRange(state.Round, 5, 100);
        Assert.NotEqual(0, state.PackedVehicles);
        Assert.Equal(new CitySearch(problem, null, limits.Effort).Solve(CityState.Start, limits with { Run = new() }), state.Best);
    }

    [Fact]
    public void A_deadline_that_has_passed_still_gives_a_feasible_fleet()
    {
        var cluster = RandomCluster.Make(seed: 3, size: 900, places: 40);

        cluster.Rules.AssertFeasible(Solve(cluster, 1, new RunContext { Deadline = new Deadline(TimeProvider.System, TimeSpan.Zero) }));
    }

    private static ClusterFleet Solve(RandomCluster cluster, double effort, RunContext? run = null)
    {
        var (converted, limits) = (cluster.Converted, new SolverLimits(effort, cluster.Settings.Seed, run ?? new()));
        return converted.ToFleet(new(new CitySearch(converted.Problem, null, effort).Solve(CityState.Start, limits), 1, false));
    }

    private static T Stored<T>(T value) => JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(value))!;
}

using Svor.Model.Settings;

namespace Svor.Model.Tests.Fleet;

[Trait("Category", "Slow")]
public class TimeExpandedTests
{
    [Fact]
    public void On_its_grid_it_proves_the_optimum_of_brute_force_and_of_the_default_method()
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var cluster = RandomCluster.Make(seed, 1 + (seed / 2 % 6), step: 300);

            var fleet = TimeExpanded(cluster, interval: 5).Solve();

            cluster.Rules.AssertFeasible(fleet);
            var byDefault = cluster.Solve();
            Assert.Equal((seed, cluster.Rules.Optimum(), true), (seed, (fleet.Itineraries.Count, fleet.DriveSeconds), fleet.Optimal));
            Assert.Equal((byDefault.Itineraries.Count, byDefault.DriveSeconds), (fleet.Itineraries.Count, fleet.DriveSeconds));
        }
    }

    [Fact]
    public void Off_its_grid_it_is_feasible_and_claims_no_proof()
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var cluster = RandomCluster.Make(seed, 3 + (seed / 2 % 4), step: 77);

            var fleet = TimeExpanded(cluster, interval: 5).Solve();

            cluster.Rules.AssertFeasible(fleet);
            Assert.False(fleet.Optimal);
            Assert.InRange(cluster.Rules.Optimum().Vehicles, fleet.LowerBound, fleet.Itineraries.Count);
        }
    }

    [Fact]
    public void A_cluster_too_large_for_it_is_refused_with_the_cure()
    {
        var problem = Assert.Throws<InputException>(() => TimeExpanded(RandomCluster.Make(1, 200), interval: 5).Solve());

        Assert.Contains("Use smaller clusters", problem.Message, StringComparison.Ordinal);
    }

    private static RandomCluster TimeExpanded(RandomCluster cluster, double interval) =>
        cluster with { Settings = cluster.Settings with { Method = FleetMethod.TimeExpanded, Interval = interval } };
}

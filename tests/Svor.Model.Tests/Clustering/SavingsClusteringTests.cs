using Svor.Model.Clustering;
using Svor.Model.Settings;
using static Svor.Model.Tests.Demand.Equator;

namespace Svor.Model.Tests.Clustering;

public class SavingsClusteringTests
{
    private static readonly PlanSettings Savings = MinuteAKm with { Clustering = ClusteringMethod.Savings };

    [Fact]
    public void Days_that_complement_each_other_share_a_car() => Assert.Equal(
        ["h0 h3", "h1 h2"],
        Town.Groups(Town.Of(
            Savings with { MaxHouseholds = 2, Ridesharing = false },
            Within(0, 10, "8:00", "8:10"), Within(50, 60, "8:00", "8:10"),
            Within(60, 70, "8:10", "8:20"), Within(10, 20, "8:10", "8:20"))));

    [Theory]
    [InlineData(1, true, 3)]
    [InlineData(2, false, 3)]
    [InlineData(3, true, 4)]
    [InlineData(4, false, 2)]
    public void A_small_town_needs_no_more_vehicles_than_under_the_best_of_all_partitions(int seed, bool sharing, int most)
    {
        var demand = Town.Random(seed, 8, Savings with { Ridesharing = sharing, MaxHouseholds = most });
        var least = new int[256];
        for (var set = 1; set < least.Length; set++)
        {
            var ids = Enumerable.Range(0, 8).Where(i => (set >> i) % 2 == 1).Select(i => $"h{i}").ToList();
            least[set] = ids.Count > most ? 99 : Town.Vehicles(demand, [.. demand.Parties.Where(party => ids.Contains(party.HouseholdId))]);
            for (var part = (set - 1) & set; part > 0; part = (part - 1) & set)
            {
                least[set] = Math.Min(least[set], least[part] + least[set ^ part]);
            }
        }

        Assert.Equal(least[^1], HouseholdClustering.Form(demand, new()).Sum(cluster => Town.Vehicles(demand, cluster.Parties)));
    }

    // Only h2 can follow h0. The others each need a car at 8:00, so any other pair of three clusters would need a fourth.
    [Fact]
    public void Under_a_count_the_households_that_save_a_car_stay_together() => Assert.Equal(
        ["h0 h2", "h1", "h3"],
        Town.Groups(Town.Of(
            Savings with { Clusters = 3, Ridesharing = false },
            Within(0, 10, "8:00", "8:10"), Within(50, 60, "8:00", "8:10"),
            Within(10, 20, "8:10", "8:20"), Within(80, 90, "8:00", "8:10"))));

    [Theory]
    [InlineData(1)]
    [InlineData(301)]
    [InlineData(749)]
    public void A_count_holds_across_blocks(int count) =>
        Assert.Equal(count, Town.Groups(Town.Random(1, 750, Savings with { Effort = 0.001, Clusters = count })).Count());

    [Fact]
    public void Threads_do_not_change_the_clusters()
    {
        var demand = Town.Random(1, 750, Savings with { Effort = 0.02 });
        Assert.Equal(Town.Groups(demand, new() { Threads = 1 }), Town.Groups(demand, new() { Threads = 4 }));
    }

    [Fact]
    public void Cancellation_ends_the_search() => Assert.ThrowsAny<OperationCanceledException>(
        () => Town.Groups(Town.Random(1, 30, Savings), new() { Cancellation = new CancellationToken(canceled: true) }));
}

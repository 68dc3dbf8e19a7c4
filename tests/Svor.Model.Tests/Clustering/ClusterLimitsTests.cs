using Svor.Model.Clustering;
using Svor.Model.Settings;
using static Svor.Model.Tests.Demand.Equator;

namespace Svor.Model.Tests.Clustering;

public class ClusterLimitsTests
{
    [Theory]
    [InlineData("Residence", 2, null)]
    [InlineData("Overlap", 1, null)]
    [InlineData("Residence", 2, 6)]
    [InlineData("Overlap", 1, 4)]
    [InlineData("Savings", 1, null)]
    [InlineData("Savings", 1, 4)]
    public void Every_possible_count_comes_out_exactly_and_balanced(string method, int timesMean, int? most)
    {
        for (var count = most is null ? 1 : 10; count <= 40; count++)
        {
            var settings = By(method) with { Clusters = count, MaxHouseholds = most, Effort = 0.02 };
            var clusters = HouseholdClustering.Form(Town.Random(count, 40, settings), new());
            var largest = Math.Min(most ?? 40, Math.Ceiling(timesMean * 40.0 / count));

            Assert.Equal(count, clusters.Count);
            Assert.Equal(40, clusters.Sum(cluster => cluster.HouseholdIds.Count));
            Assert.All(clusters, cluster => Assert.InRange(cluster.HouseholdIds.Count, 1, largest));
        }
    }

    [Theory]
    [InlineData("Household", 3, null, null, "only with residence, overlap and savings")]
    [InlineData("Residence", 21, null, null, "number 20")]
    [InlineData("Overlap", 3, 5, null, "--max-households 5")]
    [InlineData("Residence", 2, null, 0.5, "--radius 0.5")]
    [InlineData("Overlap", 2, null, 0.5, "--radius 0.5")]
    [InlineData("Savings", 2, null, 0.5, "--radius 0.5")]
    public void An_impossible_count_is_refused_with_its_cause(string method, int count, int? most, double? radius, string cause)
    {
        var demand = Town.Random(1, 20, By(method) with { Clusters = count, MaxHouseholds = most, Radius = radius });
        Assert.Contains(cause, Assert.Throws<InputException>(() => Town.Groups(demand)).Message);
    }

    [Theory]
    [InlineData("Overlap", false)]
    [InlineData("Savings", false)]
    [InlineData("Overlap", true)]
    [InlineData("Savings", true)]
    public void A_given_radius_and_size_bind_even_when_time_is_up(string method, bool late)
    {
        var demand = Town.Random(2, 50, By(method) with { Radius = 1.5, MaxHouseholds = 3, Effort = 0.05 });
        var homes = demand.Survey.Households.ToDictionary(household => household.Id, household => household.Home);
        var clusters =
            HouseholdClustering.Form(demand, new() { Deadline = late ? new Deadline(TimeProvider.System, TimeSpan.Zero) : null });

        Assert.Equal(3, clusters.Max(cluster => cluster.HouseholdIds.Count));
        Assert.Equal(50, clusters.Sum(cluster => cluster.HouseholdIds.Count));
        Assert.All(
            clusters.SelectMany(cluster => cluster.HouseholdIds.SelectMany(a => cluster.HouseholdIds.Except([a]).Select(b => (a, b)))),
            pair => Assert.InRange(homes[pair.a]!.Value.MetresTo(homes[pair.b]!.Value), 0, 1500));
    }

    [Theory]
    [InlineData("Overlap")]
    [InlineData("Savings")]
    public void Households_that_only_rent_form_no_clusters(string method) =>
        Assert.Empty(Town.Groups(Town.Of(By(method), Drive(0, 5, "8:00") with { Essential = false })));

    private static PlanSettings By(string method) => MinuteAKm with { Clustering = Enum.Parse<ClusteringMethod>(method) };
}

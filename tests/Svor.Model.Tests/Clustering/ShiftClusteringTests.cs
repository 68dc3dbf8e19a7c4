using Svor.Model.Clustering;
using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Samples;
using Svor.Model.Settings;
using Svor.Model.Travel.TimeOfDay;
using static Svor.Model.Tests.Demand.Equator;

namespace Svor.Model.Tests.Clustering;

public class ShiftClusteringTests
{
    private static readonly PlanSettings Shifted = MinuteAKm with { Clustering = ClusteringMethod.Savings, Shift = 15, Effort = 0.1 };

    // Each pairing needs two cars on the survey's day. Only this one leaves half an hour between the trips of both pairs.
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Households_whose_trips_lie_furthest_apart_share_a_car(int seed) => Assert.Equal(
        ["h0 h2", "h1 h3"],
        Town.Groups(Town.Of(
            Shifted with { MaxHouseholds = 2, Ridesharing = false, Seed = seed },
            Within(0, 10, "8:00", "8:10"), Within(10, 0, "8:20", "8:30"),
            Within(10, 0, "8:40", "8:50"), Within(0, 10, "9:00", "9:10"))));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void On_unseen_days_they_need_fewer_cars_than_clusters_for_the_surveys_day(bool timed)
    {
        var (plain, shifted) = (Synthetic(null, timed), Synthetic(15, timed));
        Assert.InRange(Needed(shifted, minutes: 15), 1, 0.95 * Needed(plain, minutes: 15));
    }

    [Fact]
    public void Where_days_hardly_move_they_need_no_more() =>
        Assert.InRange(Needed(Synthetic(0.01), minutes: 0.01), 1, Needed(Synthetic(null), minutes: 0.01));

    [Fact]
    public void A_quick_fleet_is_within_a_percent_of_the_proven_one()
    {
        var demand = Synthetic(15);
        var days = Days(demand, minutes: 15, count: 3).ToList();
        var bound = days.Sum(day => FleetSolver.Solve(day, demand.Travel, demand.Settings, new(), proofOnly: true).LowerBound);
        Assert.InRange(days.Sum(day => new QuickFleet(day, demand.Travel, demand.Settings, new()).Vehicles), bound, 1.01 * bound);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(0)]
    [InlineData(200)]
    public void The_radius_and_the_size_bind_under_any_deadline(int? milliseconds)
    {
        var demand = Town.Random(2, 50, Shifted with { Radius = 1.5, MaxHouseholds = 3 });
        var homes = demand.Survey.Households.ToDictionary(household => household.Id, household => household.Home);
        var deadline = milliseconds is { } allowed ? new Deadline(TimeProvider.System, TimeSpan.FromMilliseconds(allowed)) : null;
        var clusters = HouseholdClustering.Form(demand, new() { Deadline = deadline });

        Assert.Equal(3, clusters.Max(cluster => cluster.HouseholdIds.Count));
        Assert.Equal(50, clusters.Sum(cluster => cluster.HouseholdIds.Count));
        Assert.All(
            clusters.SelectMany(cluster => cluster.HouseholdIds.SelectMany(a => cluster.HouseholdIds.Except([a]).Select(b => (a, b)))),
            pair => Assert.InRange(homes[pair.a]!.Value.MetresTo(homes[pair.b]!.Value), 0, 1500));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(17)]
    [InlineData(40)]
    public void A_count_holds(int count) =>
        Assert.Equal(count, Town.Groups(Town.Random(1, 40, Shifted with { Clusters = count, Effort = 0.02 })).Count());

    [Fact]
    public void Threads_do_not_change_the_clusters()
    {
        var demand = Town.Random(1, 750, Shifted with { Effort = 0.005 });
        Assert.Equal(Town.Groups(demand, new() { Threads = 1 }), Town.Groups(demand, new() { Threads = 4 }));
    }

    [Fact]
    public void Other_clusterings_do_not_depend_on_it()
    {
        var overlap = Shifted with { Clustering = ClusteringMethod.Overlap };
        Assert.Equal<ClusterSettings>(overlap with { Shift = null }, overlap);
        Assert.NotEqual<ClusterSettings>(Shifted with { Shift = null }, Shifted);
    }

    private static TravelDemand Synthetic(double? shift, bool timed = false) => DemandRules.Apply(
        SyntheticSurvey.Generate(120, seed: 1) with
        {
            Travel = timed ? new SpeedProfile([(0, 40), (At("7:00"), 25), (At("9:00"), 40)]) : null,
        },
        new PlanSettings { Clustering = ClusteringMethod.Savings, Speed = timed ? null : 30, Shift = shift, Effort = 0.1 });

    private static int Needed(TravelDemand demand, double minutes) =>
        Days(demand, minutes, count: 10).Sum(day => new QuickFleet(day, demand.Travel, demand.Settings, new()).Vehicles);

    /// <summary>Each cluster's parties on each of some days.</summary>
    private static IEnumerable<List<Party>> Days(TravelDemand demand, double minutes, int count) =>
        from cluster in HouseholdClustering.Form(demand, new())
        from day in Enumerable.Range(1, count)
        select new ShiftedDay((ulong)day << 40, minutes).Of(cluster.Parties, demand.Travel, demand.Settings.Boarding);
}

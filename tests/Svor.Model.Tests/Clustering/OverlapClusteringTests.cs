using Svor.Model.Clustering.Overlap;
using Svor.Model.Demand;
using Svor.Model.Settings;
using static Svor.Model.Tests.Demand.Equator;

namespace Svor.Model.Tests.Clustering;

public class OverlapClusteringTests
{
    private static readonly PlanSettings Overlap = MinuteAKm with { Clustering = ClusteringMethod.Overlap };

    [Theory]
    [InlineData("8:15", "8:20", 0, "h0 h1")]
    [InlineData("8:14:59", "8:19:59", 0, "h0|h1")]
    [InlineData("8:15", "8:20:01", 1, "h0|h1")]
    public void Trips_are_compatible_if_the_car_has_time_to_drive_between_them(string leave, string arrive, int boarding, string groups) =>
        Assert.Equal(groups.Split('|'), Town.Groups(
            Town.Of(Overlap with { Boarding = boarding }, Within(0, 10, "8:00", "8:11"), Within(15, 20, leave, arrive))));

    [Theory]
    [InlineData(true, 4, 0, null)]
    [InlineData(false, 4, 0, null)]
    [InlineData(true, 1, 0, null)]
    [InlineData(true, 4, 60, 1.2)]
    public void The_degree_counts_the_pairs_for_which_the_fleet_solver_needs_one_vehicle(
        bool sharing, int seats, int boarding, double? ride)
    {
        var demand =
            Town.Random(1, 14, Overlap with { Ridesharing = sharing, Capacity = seats, Boarding = boarding, MaxRideFactor = ride });
        var days = Days(demand);
        var overlap = new TripOverlap(days, demand.Travel, demand.Settings);
        for (var first = 0; first < days.Length; first++)
        {
            for (var second = 0; second < first; second++)
            {
                Assert.Equal(
                    days[first].Sum(a => days[second].Count(b => Town.Vehicles(demand, [a, b]) == 1)), overlap.Degree(first, second));
            }
        }
    }

    [Theory]
    [InlineData(1, 2)]
    [InlineData(2, 6)]
    [InlineData(3, 25)]
    public void Clusters_equal_those_of_textbook_average_linkage(int seed, int most)
    {
        var demand = Town.Random(seed, 60, Overlap with { MaxHouseholds = most });
        var days = Days(demand);
        var overlap = new TripOverlap(days, demand.Travel, demand.Settings);
        var groups = Enumerable.Range(0, days.Length).OrderByDescending(i => days[i].Length).Select(i => new List<int> { i }).ToList();
        double Mean(List<int> a, List<int> b) => (double)a.Sum(x => b.Sum(y => overlap.Degree(x, y))) / (a.Count * b.Count);
        while (groups.SelectMany((a, i) => groups.Skip(i + 1).Select(b => (a, b, Mean: Mean(a, b))))
            .Where(pair => pair.Mean > 0 && pair.a.Count + pair.b.Count <= most)
            .OrderByDescending(pair => pair.Mean).FirstOrDefault() is ({ } kept, { } gone, _))
        {
            kept.AddRange(gone);
            groups.Remove(gone);
        }

        Assert.Equal(
            groups.OrderBy(group => group.Min()).Select(group => string.Join(' ', group.Order().Select(i => $"h{i}"))),
            Town.Groups(demand));
    }

    private static Party[][] Days(TravelDemand demand) =>
        [.. demand.Survey.Households.Select(household => demand.Parties.Where(party => party.HouseholdId == household.Id).ToArray())];
}

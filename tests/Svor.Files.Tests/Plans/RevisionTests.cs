using Svor.Files.Plans;
using Svor.Files.Verification;
using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Plans;
using Svor.Model.Samples;
using Svor.Model.Settings;

namespace Svor.Files.Tests.Plans;

[Trait("Category", "Slow")]
public sealed class RevisionTests
{
    private static readonly Survey Town = SyntheticSurvey.Generate(120, 4);

    [Theory]
    [InlineData(ClusteringMethod.Residence, 0)]
    [InlineData(ClusteringMethod.Residence, 1)]
    [InlineData(ClusteringMethod.Savings, 2)]
    [InlineData(ClusteringMethod.Single, 3)]
    [InlineData(ClusteringMethod.Household, 4)]
    public void Households_that_come_go_or_change_leave_the_others_their_clusters_and_cars(ClusteringMethod method, int seed)
    {
        var settings = new PlanSettings { Clustering = method, Radius = 4, Effort = 0.02 };
        string[] members = [.. Planner.Plan(Town, settings).Clusters.SelectMany(cluster => cluster.HouseholdIds)];
        new Random(seed).Shuffle(members);
        var (comes, goes, dropsTrip) = (members[0], members[1], members[2]);
        var first = Planner.Plan(Without(Town, comes), settings);
        var revised = Without(Town, goes);
        revised = revised with { Trips = [.. revised.Trips.Except([revised.Trips.Last(trip => trip.HouseholdId == dropsTrip)])] };

        var second = Following(first, revised, settings);

        // Only in the newcomer's cluster may a fresh fleet take over, and only to save a car.
        var joined = second.Clusters.Single(cluster => cluster.HouseholdIds.Contains(comes)).Id;
        var untouched = RidesOf(first).Where(ride => ride.Value.Household != goes && ride.Value.Household != dropsTrip).ToList();
        var now = RidesOf(second);
        Assert.InRange(untouched.Count, 100, 1000);
        Assert.All(untouched, ride => Assert.Equal(ride.Value.Cluster, now[ride.Key].Cluster));
        Assert.All(untouched.Where(ride => ride.Value.Cluster != joined), ride => Assert.Equal(ride.Value, now[ride.Key]));
        Assert.InRange(untouched.Count(ride => ride.Value.Car == now[ride.Key].Car), untouched.Count * 0.85, untouched.Count);
        Assert.Equal(first.Settings.Speed, second.Settings.Speed);
    }

    [Fact]
    public void The_same_survey_gives_the_same_files_and_another_is_planned_as_if_nothing_came_before()
    {
        var (first, other) = (Planner.Plan(Town), SyntheticSurvey.Generate(60, 5));

        Assert.Equal(Itineraries(first), Itineraries(Following(first, Town, new())));
        Assert.Equal(Itineraries(Planner.Plan(other)), Itineraries(Following(first, other, new())));
    }

    [Fact]
    public void A_fresh_clustering_needs_as_few_cars_as_a_first_plan_and_keeps_the_ids_that_it_can()
    {
        var first = Planner.Plan(Town);
        var gone = first.Clusters[0].HouseholdIds;
        var revised = gone.Aggregate(Town, Without);

        var second = Following(first, revised, new PlanSettings { Recluster = true });

        Assert.Equal(Planner.Plan(revised).Summary.Vehicles.Cluster, second.Summary.Vehicles.Cluster);
        Assert.Equal(first.Clusters.Skip(1).Select(cluster => cluster.Id), second.Clusters.Select(cluster => cluster.Id));
        Assert.DoesNotContain(second.Vehicles, vehicle => vehicle.Id == "v1");
    }

    private static Survey Without(Survey survey, string household) => survey with
    {
        Households = [.. survey.Households.Where(one => one.Id != household)],
        Trips = [.. survey.Trips.Where(trip => trip.HouseholdId != household)],
    };

    private static string Itineraries(Plan plan) => MemoryFolder.Of([ItinerariesCsv.Of(plan)]).Text(ItinerariesCsv.Name);

    private static Plan Following(Plan earlier, Survey survey, PlanSettings settings)
    {
        var stored = PlanReader.Read(MemoryFolder.Of(PlanFiles.Of(earlier)).Open);
        var plan = Planner.Plan(survey, settings, run: null, new RebuiltPlan(stored).AsEarlier());
        Assert.Empty(PlanVerifier.Verify(MemoryFolder.Of(PlanFiles.Of(plan)).Open));
        return plan;
    }

    private static Dictionary<string, (string Household, string? Cluster, string Car, int Pickup)> RidesOf(Plan plan)
    {
        var pickups = plan.Vehicles.SelectMany(vehicle => vehicle.Itinerary.Stops, (vehicle, stop) => (vehicle, stop))
            .Where(one => one.stop.Action == StopAction.Pickup).ToDictionary(one => one.stop.PartyId);
        return plan.Demand.Survey.Trips.Zip(plan.Trips).Where(trip => trip.Second is { Essential: true, Seats.Count: > 0 }).ToDictionary(
            trip => trip.First.Id,
            trip => pickups[trip.Second.Seats[0].PartyId] is var (vehicle, stop)
                ? (trip.First.HouseholdId, vehicle.ClusterId, vehicle.Id, stop.Time)
                : default);
    }
}

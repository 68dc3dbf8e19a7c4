using System.Collections.Concurrent;
using System.Text.Json;
using Svor.Model.Demand;
using Svor.Model.Plans;
using Svor.Model.Samples;
using Svor.Model.Settings;
using Svor.Model.Travel;

namespace Svor.Model.Tests;

public sealed class LibraryTests
{
    private static readonly GeoPoint Home = new(10, 20), Work = new(10.01, 20);

    private static readonly Survey Neighbours = new(
        [new Household("a", Home), new Household("b", Home)],
        [Commute("a", 8 * 3600), Commute("b", (8 * 3600) + 1800)]);

    [Fact]
    public void Progress_names_each_stage_in_order_and_reaches_every_cluster()
    {
        var steps = new ConcurrentQueue<StageProgress>();

        var plan = Planner.Plan(Neighbours, run: new RunContext { Progress = steps.Enqueue });

        Assert.Equal(Enum.GetValues<Stage>(), steps.Select(step => step.Stage).Distinct());
        Assert.Contains(new StageProgress(Stage.Fleets, plan.Clusters.Count, plan.Clusters.Count), steps);
    }

    [Fact]
    public void A_time_limit_ends_a_long_search_with_the_plan_so_far()
    {
        var settings = new PlanSettings { Clustering = ClusteringMethod.Single, Effort = 1000, TimeLimit = 0.01 };
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));

        var plan = Planner.Plan(SyntheticSurvey.Generate(200, 1), settings, new RunContext { Cancellation = patience.Token });

        Assert.True(plan.Summary.Vehicles.Cluster > plan.Summary.Vehicles.LowerBound);
        Assert.Equal(0.01, plan.Settings.TimeLimit);
    }

    [Theory]
    [InlineData(600, 1)]
    [InlineData(1500, 2)]
    public void A_callers_travel_model_decides_the_fleet(int seconds, int vehicles)
    {
        var plan = Planner.Plan(Neighbours with { TravelModel = new Ferry(seconds) });

        Assert.Equal((vehicles, vehicles), (plan.Summary.Vehicles.Cluster, plan.Summary.Vehicles.LowerBound));
        Assert.Equal(2 * 7, plan.Summary.Km.Before);
    }

    [Fact]
    public void Each_trip_leads_to_its_stops_by_its_party()
    {
        var plan = Planner.Plan(Neighbours);

        var party = plan.Parties[Assert.Single(plan.Trips[1].Seats).PartyId];
        var stops = plan.Vehicles.SelectMany(vehicle => vehicle.Itinerary.Stops).Where(stop => stop.PartyId == party.Id);
        Assert.Equal("b", party.HouseholdId);
        Assert.Equal([Home, Work], stops.Select(stop => stop.Place));
    }

    [Fact]
    public void Every_setting_out_of_range_is_named_with_its_cure()
    {
        var settings = new PlanSettings { Slack = double.NaN, Clustering = (ClusteringMethod)99, Capacity = 0 };

        Assert.Equal(
            [
                "The setting Slack cannot be 'NaN'. Use a number from 0 to 180.",
                "The setting Clustering cannot be '99'. Use one of: residence, overlap, savings, household, given, single.",
                "The setting Capacity cannot be '0'. Use a number from 1 to 100.",
            ],
            Assert.Throws<InputException>(() => Planner.Plan(Neighbours, settings)).Problems);
    }

    [Fact]
    public void A_repeated_household_is_refused() => Assert.Contains(
        "Two households have the id 'a'",
        Assert.Throws<InputException>(() => Planner.Plan(Neighbours with { Households = [new("a", Home), new("a", Work)] })).Message);

    [Fact]
    public void Values_that_make_no_sense_cannot_be_built()
    {
        Assert.Throws<ArgumentOutOfRangeException>("Depart", () => Commute("a", -1));
        Assert.Throws<ArgumentOutOfRangeException>("People", () => Commute("a", 0) with { People = 0 });
        Assert.Throws<ArgumentOutOfRangeException>("DurationSeconds", () => Commute("a", 0) with { DurationSeconds = int.MaxValue });
        Assert.Throws<ArgumentOutOfRangeException>("Threads", () => new RunContext { Threads = 0 });
    }

    [Fact]
    public void A_cancelled_run_ends_with_no_plan() => Assert.ThrowsAny<OperationCanceledException>(
        () => Planner.Plan(Neighbours, run: new RunContext { Cancellation = new CancellationToken(canceled: true) }));

    /// <summary>The service hands settings between activities as JSON, which by default omits internal properties.</summary>
    [Fact]
    public void Settings_that_the_library_hides_still_travel_as_json() => Assert.Equal(
        SettingCatalogue.All.Select(setting => setting.Key).Append("days").Order(),
        JsonSerializer.SerializeToElement(new PlanSettings(), JsonSerializerOptions.Web).EnumerateObject().Select(key => key.Name).Order());

    private static Trip Commute(string household, int depart) =>
        new(household, household) { Origin = Home, Destination = Work, Depart = depart, Purpose = Purpose.Work };

    private sealed class Ferry(int seconds) : ITravelModel
    {
        public int Seconds(GeoPoint origin, GeoPoint destination) => origin == destination ? 0 : seconds;

        public double Km(GeoPoint origin, GeoPoint destination) => origin == destination ? 0 : 7;
    }
}

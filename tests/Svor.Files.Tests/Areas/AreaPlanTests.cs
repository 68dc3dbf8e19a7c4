using System.Text.Json;
using System.Text.Json.Nodes;
using Svor.Files.Areas;
using Svor.Files.Plans;
using Svor.Files.Reports;
using Svor.Files.Verification;
using Svor.Model;
using Svor.Model.Plans;
using Svor.Model.Settings;
using static Svor.Files.Tests.Areas.AreaPlans;

namespace Svor.Files.Tests.Areas;

public sealed class AreaPlanTests
{
    private static readonly Lazy<MemoryFolder> Planned = new(() => Of(Town, Settings));

    [Fact]
    public void A_plan_in_areas_verifies_and_has_every_row_once()
    {
        var plan = PlanReader.Read(Planned.Value.Open);

        Assert.Empty(PlanVerifier.Verify(Planned.Value.Open));
        Assert.Equal(Town.Trips.Select(trip => trip.Id).Order(), plan.Trips.Select(trip => trip.Id).Order());
        Assert.Equal(Town.Households.Select(one => one.Id).Order(), plan.Households.Select(one => one.Id).Order());
    }

    [Fact]
    public void Read_as_one_plan_its_tables_and_summary_break_no_rule_but_that_of_one_pool_of_income()
    {
        var plan = PlanReader.ReadWithCosts(Planned.Value.Open);

        // Each area rounds its distances to a tenth of a kilometre.
        var violations = PlanVerifier.Verify(plan).Where(found => found.Rule != "distance").ToList();

        Assert.NotEmpty(violations);
        Assert.All(violations, found => Assert.Contains("income_share", found.Text));
    }

    [Fact]
    public void Today_and_the_travel_times_are_those_of_a_plan_in_one_piece()
    {
        var (whole, areas) = (Planner.Plan(Town, Settings with { Areas = 1 }), PlanReader.Read(Planned.Value.Open));

        Assert.Equal(whole.Today, areas.Summary.Today);
        Assert.Equal(whole.Summary.Region!.Today, areas.Summary.Region!.Today);
        Assert.Equal((whole.Settings.Speed, whole.Settings.Depot), (areas.Settings.Speed, areas.Settings.Depot));
    }

    [Fact]
    public void The_bytes_do_not_depend_on_the_threads() => Assert.Equal(Planned.Value, Of(Town, Settings, threads: 1));

    [Fact]
    public void The_map_is_one_collection_of_every_area_and_home()
    {
        var kinds = JsonElement.Parse(Planned.Value[PlanGeoJson.Name]).GetProperty("features").EnumerateArray()
            .CountBy(feature => feature.GetProperty("properties").GetProperty("kind").GetString()!).ToDictionary();

        Assert.Equal((3, Town.Households.Count), (kinds["planning_area"], kinds["home"]));
    }

    [Fact]
    public void The_report_sums_up_the_areas_and_names_no_household()
    {
        var report = Planned.Value.Text(PlanReport.Name);

        Assert.Contains("Each area is planned alone", report);
        Assert.Contains("""<th scope="row">a3</th>""", report);
        Assert.DoesNotContain("id=\"plan\"", report);
    }

    [Fact]
    public void A_plan_in_one_piece_leaves_out_timetables_that_would_make_its_report_too_large()
    {
        var plan = Reports.Examples.Street;

        Assert.Contains("to-school", Reports.Examples.Text(PlanReport.Of(plan)));
        Assert.DoesNotContain("to-school", Reports.Examples.Text(PlanReport.Of(plan, mostDataBytes: 100)));
    }

    [Theory]
    [InlineData("vehicles.total")]
    [InlineData("km.empty")]
    [InlineData("today.parkedAway")]
    [InlineData("rides.extraMinutes.p90")]
    [InlineData("operation.parkedAway")]
    [InlineData("costs.compared.plan")]
    [InlineData("costs.provider.km")]
    [InlineData("region.plan.cars.high")]
    [InlineData("stress.onTime")]
    [InlineData("settings.slack")]
    [InlineData("areas")]
    public void A_wrong_total_is_found(string key)
    {
        var summary = JsonNode.Parse(Planned.Value[SummaryJson.Name])!;
        var figure = key.Split('.').Aggregate(summary, (node, name) => node[name]!);
        figure.ReplaceWith((decimal)figure + 1);

        Assert.Contains(key, Changed(SummaryJson.Name, summary.ToJsonString())[0].Text);
    }

    [Fact]
    public void A_row_that_belongs_to_no_area_is_found()
    {
        var trips = Planned.Value.Text(TripsCsv.Name);

        Assert.Equal("areas", Assert.Single(Changed(TripsCsv.Name, trips + trips.Split('\n')[1] + "\n")).Rule);
    }

    [Fact]
    public void An_id_in_two_areas_is_found()
    {
        var rows = PlanReader.Read(Planned.Value.Open).Trips;
        string[] ends = [rows[0].Id, rows[^1].Id];
        var survey = Town with { Trips = [.. Town.Trips.Select(trip => ends.Contains(trip.Id) ? trip with { Id = "twice" } : trip)] };

        Assert.Contains("trip_id has 1 value in more", Assert.Single(PlanVerifier.Verify(Of(survey, Settings).Open)).Text);
    }

    [Fact]
    public void Given_clusters_stay_whole_wherever_their_members_live()
    {
        var survey = Town with { Households = [.. Town.Households.Select((one, i) => one with { ClusterId = $"club{i % 30}" })] };

        var folder = Of(survey, Settings with { Clustering = ClusteringMethod.Given });

        Assert.Empty(PlanVerifier.Verify(folder.Open));
        Assert.All(PlanReader.Read(folder.Open).Clusters, cluster => Assert.StartsWith("club", cluster.Id));
    }

    [Fact]
    public void A_revision_keeps_the_areas_clusters_and_cars_of_those_who_stay()
    {
        var gone = Town.Households.Take(15).Select(one => one.Id).ToHashSet();
        var survey = Town with
        {
            Households = [.. Town.Households.Where(one => !gone.Contains(one.Id))],
            Trips = [.. Town.Trips.Where(trip => !gone.Contains(trip.HouseholdId))],
        };

        var folder = Of(survey, Settings with { Areas = null }, follows: Planned.Value);

        Assert.Empty(PlanVerifier.Verify(folder.Open));
        Assert.Subset(Seats(Planned.Value), Seats(folder));

        static HashSet<(string, string?, string)> Seats(MemoryFolder folder) => PlanReader.Read(folder.Open) is var plan
            ? [.. plan.Stops.Join(plan.Trips.Where(trip => trip.Essential), stop => stop.TripId, trip => trip.Id, (stop, trip) =>
                (trip.Id, stop.ClusterId, stop.VehicleId))]
            : [];
    }

    [Fact]
    public void A_stress_test_covers_every_area()
    {
        var options = new Model.Stress.StressOptions(Variability: 0, Shift: 0, Days: 2);

        var result = AreaStress.Of(AreaIndex.Seeking(Planned.Value.Open), options, new RunContext());

        Assert.Equal((1, PlanReader.Read(Planned.Value.Open).Summary.Vehicles.Cluster), (result.OnTime, result.Vehicles.Mean));
    }

    [Theory]
    [InlineData(ClusteringMethod.Single, 3, "One operator's fleet serves every area")]
    [InlineData(ClusteringMethod.Residence, 500, "Set areas to fewer")]
    public void Areas_that_cannot_be_had_are_refused(ClusteringMethod clustering, int areas, string reason) => Assert.Contains(
        reason, Assert.Throws<InputException>(() => Of(Town, Settings with { Clustering = clustering, Areas = areas })).Message);

    private static IReadOnlyList<Violation> Changed(string name, string text) =>
        PlanVerifier.Verify(file => file == name ? MemoryFolder.Of((name, text)).Open(name) : Planned.Value.Open(file));
}

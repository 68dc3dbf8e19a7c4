using System.Globalization;
using Svor.Files.Plans;
using Svor.Files.Travel;
using Svor.Files.Verification;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Plans;
using Svor.Model.Settings;
using Svor.Model.Travel;

namespace Svor.Files.Tests.Plans;

[Trait("Category", "Slow")]
public sealed class PlanFilesTests
{
    private static readonly PlanSettings Settings = new() { Speed = 36, Detour = 1 };

    private static readonly Trip Commute = new("t", "h")
    {
        Origin = new GeoPoint(0, 0),
        Destination = new GeoPoint(0, 0.01),
        EarliestDeparture = 90_000,
        LatestArrival = 90_112,
        Essential = true,
    };

    [Fact]
    public void The_tables_of_a_party_that_fills_two_cars_are_as_worked_out_by_hand()
    {
        var plan =
            PlanOf(Commute with { People = 5 }, Commute with { Id = "bad", Flaw = new Reason("bad_time", "Say \"7:30\", please.") });

        Assert.Equal(PlanFiles.Names.Except([TravelBin.Name, "congestion.csv", StressJson.Name, PlanFiles.AreasName]), plan.Keys);
        Assert.Equal(
            """"
            t,h,true,5,0,0,0,0.01,25:00:00,25:01:52,served,,v1;v2,,0,unknown,,,false
            bad,h,true,1,0,0,0,0.01,,,skipped,"bad_time: Say ""7:30"", please.",,,,unknown,,,false

            """",
            plan.Text("trips.csv").Split('\n', 2)[1].Replace("v2;v1", "v1;v2", StringComparison.Ordinal));
        Assert.Equal(
            "cluster_id,households,trips,vehicles,lower_bound,drive_seconds,optimal\nc1,1,1,2,2,224,true\n", plan.Text("clusters.csv"));
        Assert.Equal("household_id,cluster_id,home_lat,home_lon,vehicles\nh,c1,0,0,2\nidle,,,,\n", plan.Text("households.csv"));
        Assert.Equal([1, 1, 4, 4], PlanReader.Read(plan.Open).Stops.Select(stop => stop.People).Order());
    }

    [Fact]
    public void A_plan_with_no_cluster_still_has_its_headers_and_verifies()
    {
        var plan = PlanOf(Commute with { Essential = false });

        Assert.Equal(ClustersCsv.Layout.Header + "\n", plan.Text("clusters.csv"));
        Assert.Empty(PlanVerifier.Verify(plan.Open));
    }

    [Theory]
    [InlineData("=1+1", "'=1+1,")]
    [InlineData("+1", "'+1,")]
    [InlineData("-1", "'-1,")]
    [InlineData("@a", "'@a,")]
    [InlineData("'=a", "''=a,")]
    [InlineData("'a", "'a,")]
    [InlineData("a,\"é\"\nb", "\"a,\"\"é\"\"\nb\",")]
    public void An_id_stays_text_in_a_spreadsheet_and_reads_back_unchanged(string id, string written)
    {
        var plan = PlanOf(Commute with { Id = id });

        Assert.StartsWith(written, plan.Text("trips.csv").Split('\n', 2)[1], StringComparison.Ordinal);
        Assert.Equal(id, PlanReader.Read(plan.Open).Stops[0].TripId);
        Assert.Equal(id, plan.ReadSurvey().Survey.Trips[0].Id);
    }

    [Fact]
    public void Places_and_holds_read_back_exactly_and_the_culture_changes_no_byte()
    {
        var random = new SeededRandom(3);
        var survey = RandomSurvey.Of(random);
        var plan = Planner.Plan(survey, Settings, new RunContext());
        var files = MemoryFolder.Of(PlanFiles.Of(plan));

        Assert.Equal(
            survey.Trips.Zip(plan.Demand.Trips, (trip, demand) => (trip.Origin, trip.Destination, demand.Window, demand.HoldSeconds)),
            PlanReader.Read(files.Open).Trips.Select(trip => (trip.Origin, trip.Destination, trip.Window, trip.HoldSeconds)));

        // The change ends with this test: xunit gives each its own execution context.
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "~" } };
        Assert.Equal(files, MemoryFolder.Of(PlanFiles.Of(plan)));
    }

    [Fact]
    public void A_plan_reads_back_as_a_survey_with_the_same_windows_and_outcomes()
    {
        var random = new SeededRandom(4);
        for (var round = 0; round < 30; round++)
        {
            var first =
                MemoryFolder.Of(PlanFiles.Of(Planner.Plan(RandomSurvey.Of(random), Settings with { Effort = 0.01 }, new RunContext())));
            var stored = PlanReader.Read(first.Open);

            var again = PlanReader.Read(first.Plan(stored.Settings).Open);

            Assert.Equal(stored.Households, again.Households);
            Assert.Equal(stored.Trips.Select(Outcome), again.Trips.Select(Outcome));
        }

        static object Outcome(StoredTrip trip) => (trip.Id, trip.Status, trip.Essential, trip.People, trip.Window);
    }

    private static MemoryFolder PlanOf(params Trip[] trips) => MemoryFolder.Of(PlanFiles.Of(
        Planner.Plan(
            new Survey([new Household("h", new GeoPoint(0, 0), 2), new Household("idle", null)], trips), Settings, new RunContext())));
}

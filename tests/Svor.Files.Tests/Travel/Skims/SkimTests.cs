using PureHDF;
using Svor.Files.Plans;
using Svor.Files.Surveys;
using Svor.Files.Travel;
using Svor.Files.Verification;
using Svor.Model;
using Svor.Model.Plans;
using Svor.Model.Travel;
using Svor.Model.Travel.Skims;

namespace Svor.Files.Tests.Travel.Skims;

public sealed class SkimTests
{
    private const string Pairs =
        "A,A,3,0.5\nA,B,10,0.8\nA,C,30,9\nB,A,12,0.9\nB,B,2,0.4\nB,C,5,2\nC,A,9999,9999\nC,B,5,2\nC,C,1,0.2\n";

    private static readonly GeoPoint A = GeoPoint.InZone("A"), B = GeoPoint.InZone("B"), C = GeoPoint.InZone("C");

    [Fact]
    public void Rows_are_origins_and_a_code_is_an_unreachable_pair()
    {
        var input = Zoned().ReadSurvey();
        var skims = (SkimData)input.Survey.Travel!;
        Assert.Equal([0, 600, 1800, 720, 0, 300, ITravelModel.Unreachable, 300, 0], skims.SecondsTable([A, B, C]));
        Assert.False(skims.ObeysTriangleInequality);
        Assert.Contains(input.Notes, note => note.Kind == NoteKind.Warning && note.Text.Contains("1 pair of zones is missing"));
    }

    [Theory]
    [InlineData("15", true)]
    [InlineData("15.1", false)]
    public void Skims_say_whether_a_third_zone_is_ever_a_short_cut(string minutes, bool obeys)
    {
        var pairs = $"from,to,minutes,km\nA,B,10,1\nB,A,10,1\nB,C,5,1\nC,B,5,1\nA,C,15,1\nC,A,{minutes},1\n";
        Assert.Equal(obeys, ((SkimData)Zoned().Put("skims.csv", pairs).ReadSurvey().Survey.Travel!).ObeysTriangleInequality);
    }

    [Fact]
    public void An_omx_file_names_its_zones_by_its_mapping()
    {
        var omx = new H5File
        {
            ["data"] = new H5Group { ["TIME"] = new[,] { { 1f, 0.1f }, { 3f, 4f } }, ["DIST"] = new[,] { { 1d, .1 }, { -1d, 4d } } },
            ["lookup"] = new H5Group { ["taz"] = Enumerable.Range(7, 2).ToArray() },
        };
        using var bytes = new MemoryStream();
        omx.Write(bytes);
        var survey = Zoned().Put("settings.json", """{"skims": "am.omx", "timeUnit": "minutes", "distanceUnit": "km"}""");
        survey["am.omx"] = bytes.ToArray();
        var skims = (SkimData)survey.ReadSurvey().Survey.Travel!;
        Assert.Equal([0, 6, ITravelModel.Unreachable, 0], skims.SecondsTable([GeoPoint.InZone("7"), GeoPoint.InZone("8")]));
        Assert.Contains("am.omx is not OMX", survey.Put("am.omx", "origin,destination").Refusal());
    }

    [Fact]
    public void Square_tables_are_read_in_their_stated_units()
    {
        var skims = (SkimData)Zoned()
            .Put("skims.csv", ",A,B,C\nA,0,60,90\nB,70,0,40\nC,90,40,0\n")
            .Put("far.csv", ",A,B,C\nA,0,1,1\nB,1,0,1\nC,1,1,0\n")
            .Put("settings.json", """{"skimDistance": "far.csv", "timeUnit": "seconds", "distanceUnit": "miles"}""")
            .ReadSurvey().Survey.Travel!;
        Assert.Equal((60, 70, true), (skims.Seconds(A, B), skims.Seconds(B, A), skims.ObeysTriangleInequality));
        Assert.Equal(1.609344, skims.Km(A, C), 5);
    }

    [Fact]
    public void A_file_of_distances_needs_the_same_zones_but_not_in_the_same_order()
    {
        var survey = Zoned().Put("settings.json", """{"skimDistance": "far.csv", "distanceUnit": "km"}""");
        var skims = (SkimData)survey.Put("far.csv", ",C,A,B\nC,0,1,2\nA,3,0,4\nB,5,6,0\n").ReadSurvey().Survey.Travel!;
        Assert.Equal([4, 3, 6, 5, 2], [skims.Km(A, B), skims.Km(A, C), skims.Km(B, A), skims.Km(B, C), skims.Km(C, B)]);
        Assert.Contains("has the zone 'C'", survey.Put("far.csv", ",A,B\nA,0,1\nB,1,0\n").Refusal());
    }

    [Fact]
    public void A_plan_that_is_read_back_without_its_skims_says_so()
    {
        var plan = Planned(Zoned());
        bool Warns() => plan.ReadSurvey().Notes.Any(note => note.Kind == NoteKind.Warning && note.Text.Contains(TravelBin.Name));
        Assert.True(Warns());

        plan["skims.csv"] = Zoned()["skims.csv"];
        Assert.False(Warns());
        Assert.Equal(plan.Text("itineraries.csv"), Planned(plan).Text("itineraries.csv"));
    }

    [Theory]
    [InlineData("time,distance", "{}", "Set timeUnit")]
    [InlineData("am_time,pm_time", "{}", "one of: am_time, pm_time")]
    [InlineData("time,distance", """{"skims": "../skims.csv"}""", "The survey has no")]
    public void What_is_unclear_or_outside_the_survey_is_refused(string columns, string settings, string cure) =>
        Assert.Contains(cure, Zoned().Put("skims.csv", $"origin,destination,{columns}\n{Pairs}").Put("settings.json", settings).Refusal());

    [Theory]
    [InlineData("residence")]
    [InlineData("overlap")]
    [InlineData("savings")]
    [InlineData("single")]
    public void A_survey_without_coordinates_plans_and_verifies(string clustering)
    {
        var folder = Planned(Zoned().Put("settings.json", $$"""{"clustering": "{{clustering}}"}"""));
        Assert.Empty(PlanVerifier.Verify(folder.Open));
        var plan = PlanReader.Read(folder.Open);
        Assert.Equal([null, null, "unreachable", null], plan.Trips.Select(trip => trip.Reason?.Code));
        Assert.Equal(180, plan.Trips[3].HoldSeconds);
        Assert.All(plan.Stops, stop => Assert.False(stop.Place.HasCoordinates));
        Assert.DoesNotContain("coordinates", folder.Text("plan.geojson"));
        Assert.All(folder.Keys, name => Assert.True(PlanFiles.IsOfPlan(name, folder.Open)));
    }

    [Theory]
    [InlineData("0.85", 2)]
    [InlineData("0.9", 1)]
    public void The_radius_is_in_skim_distance_the_longer_way(string radius, int clusters) =>
        Assert.Equal(clusters, PlanReader.Read(Planned(Zoned().Put("settings.json", $$"""{"radius": {{radius}}}""")).Open).Clusters.Count);

    [Fact]
    public void A_place_without_a_zone_takes_the_nearest_centroids()
    {
        var folder = Planned(Zoned()
            .Put("zones.csv", "zone_id,lat,lon\nA,48.1,11.5\nB,48.11,11.5\nC,48.13,11.5\n")
            .Put("households.csv", "household_id,home_lat,home_lon\nh1,48.101,11.5\nh2,48.108,11.5\n"));
        Assert.Empty(PlanVerifier.Verify(folder.Open));
        Assert.Equal(GeoPoint.InZone("B", new GeoPoint(48.108, 11.5)), PlanReader.Read(folder.Open).Households[1].Home);
    }

    [Fact]
    public void A_damaged_travel_file_is_a_violation()
    {
        var folder = Planned(Zoned());
        folder[TravelBin.Name][^3] ^= 1;
        Assert.Contains("travel.bin is damaged", Assert.Single(PlanVerifier.Verify(folder.Open)).ToString());
    }

    internal static MemoryFolder Zoned() => MemoryFolder.Of(
        ("skims.csv", $"origin,destination,time_minutes,distance_km\n{Pairs}"),
        ("households.csv", "household_id,home_zone\nh1,A\nh2,B\n"),
        ("trips.csv", "household_id,origin_zone,dest_zone,depart,purpose\n" +
            "h1,A,C,08:00,work\nh2,B,C,08:10,work\nh1,C,A,17:00,work\nh1,A,A,20:00,shopping\n"));

    private static MemoryFolder Planned(MemoryFolder survey)
    {
        var input = survey.ReadSurvey();
        return MemoryFolder.Of(PlanFiles.Of(Planner.Plan(input.Survey, input.Settings, new RunContext())));
    }
}

using System.Text;
using Svor.Files.Mappings;
using Svor.Files.Matsim;
using Svor.Files.Projections;
using Svor.Files.Surveys;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Travel;

namespace Svor.Files.Tests.Matsim;

public sealed class MatsimPlansTests
{
    private const string Home = """<activity type="home_3600.0" x="11.5" y="48.1" end_time="07:30:00"/>""";
    private const string Work = """<activity type="work" x="11.6" y="48.2"/>""";
    private const string Commute = $"""<plan>{Home}<leg mode="car"/>{Work}</plan>""";

    private readonly SurveyNotes notes = new();

    private string Notes => string.Join('\n', notes.All.Select(note => note.Text));

    [Fact]
    public void The_selected_plan_is_read_in_the_files_own_system_with_households_from_an_attribute()
    {
        var survey = Read(
            """
            <!DOCTYPE population SYSTEM "absent.dtd">
            <population><attributes><attribute name="coordinateReferenceSystem">EPSG:25832</attribute></attributes>
            <person id="007"><attributes><attribute name="age">9</attribute><attribute name="householdId">01</attribute></attributes>
              <plan selected="no"><activity type="home" x="1" y="1" end_time="05:00"/><leg mode="bike"/><activity type="shop"/></plan>
              <plan selected="yes"><activity type="home" x="691928.09" y="5335080.21" end_time="07:30:00"></activity>
                <leg mode="ride" dep_time="07:31:00"><route trav_time="00:10:00">1 2</route></leg>
                <activity type="educ_primary" x="692928" y="5335080"/></plan>
            </person></population>
            """,
            crs: null);

        var trip = Assert.Single(survey.Trips);
        Assert.Equal(("007-1", "01", "007", Mode.CarPassenger), (trip.Id, trip.HouseholdId, trip.PersonId, trip.Mode));
        Assert.Equal((27_060, 27_660, Purpose.Home, Purpose.School), (trip.Depart, trip.Arrive, trip.OriginPurpose, trip.Purpose));
        Assert.InRange(Assert.Single(survey.Households).Home!.Value.MetresTo(new GeoPoint(48.14, 11.58)), 0, 1);
    }

    [Theory]
    [InlineData("plans", "dur")]
    [InlineData("population", "max_dur")]
    public void A_duration_counts_from_the_arrival_in_older_versions(string root, string duration)
    {
        var survey = Read($"""
            <{root}><person id="1"><plan><act type="h" x="1" y="2" end_time="06:00"/><leg mode="car" trav_time="00:20"/>
            <act type="w" x="1.1" y="2" {duration}="08:00"/><leg mode="car" trav_time="undefined"/>
            <act type="l" x="1.2" y="2" {duration}="3600"/><leg mode="car"/><act type="h" x="1" y="2"/></plan></person></{root}>
            """);

        Assert.Equal([(21_600, 22_800), (51_600, null), (55_200, null)], survey.Trips.Select(trip => (trip.Depart, trip.Arrive)));
        Assert.Contains("1 trip timed by an activity's duration", Notes, StringComparison.Ordinal);
    }

    [Fact]
    public void Stages_are_one_trip_with_its_main_mode()
    {
        const string Stage = """<activity type="pt interaction" x="11.55" y="48.1" max_dur="00:00:00"/>""";
        var survey = Read($"""
            <population><person id="1"><plan>{Home}<leg mode="car" trav_time="00:05:00"/>{Stage}<leg mode="pt" trav_time="00:20:00"/>
            {Stage}<leg mode="transit_walk" trav_time="00:02:00"/>{Work}</plan></person></population>
            """);

        var trip = Assert.Single(survey.Trips);
        Assert.Equal((Mode.Transit, 27_000, 28_620, new GeoPoint(48.2, 11.6)), (trip.Mode, trip.Depart, trip.Arrive, trip.Destination));
    }

    [Fact]
    public void A_pattern_groups_persons_and_those_who_stay_at_home_keep_their_household()
    {
        var survey = Read(
            $"""<population><person id="aP1"><plan/></person><person id="bP1"/><person id="aP2">{Commute}</person></population>""",
            new MatsimOptions { HouseholdPattern = "^(.+)P" });

        Assert.Equal([new Household("a", new GeoPoint(48.1, 11.5)), new Household("b", null)], survey.Households);
    }

    [Fact]
    public void Given_words_come_first_and_unknown_ones_are_counted()
    {
        var survey = Read(
            $"""
            <population><person id="1">{Commute}</person>
            <person id="2"><plan>{Home}<leg mode="sledge"/><activity type="choir_600" x="11" y="48"/></plan></person></population>
            """,
            new MatsimOptions { Modes = new Dictionary<string, Mode> { ["Car"] = Mode.Van } });

        Assert.Equal([(Mode.Van, Purpose.Work), (Mode.Other, Purpose.Other)], survey.Trips.Select(trip => (trip.Mode, trip.Purpose)));
        Assert.Matches("choir. \\(1\\)(.|\n)*sledge. \\(1\\)", Notes);
    }

    [Theory]
    [InlineData("x='11' y='48' end_time='7:-15'", "bad_time")]
    [InlineData("x='11,5' y='48' end_time='7:00'", "bad_place")]
    [InlineData("link='5' end_time='7:00'", "missing_place")]
    [InlineData("x='11' y='48'", "missing_time")]
    public void A_flawed_activity_spoils_its_trip_and_names_its_line(string attributes, string code)
    {
        var survey = Read(
            $"<population><person id='1'><plan>\n<act type='h' {attributes}/>\n<leg mode='car'/>{Work}</plan></person></population>");

        Assert.Equal(code, survey.Trips[0].Flaw!.Code);
        Assert.StartsWith("plans.xml, line 2", survey.Trips[0].Flaw!.Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData($"<population>\n<person id='1'>{Commute}</person>", "line 2: the XML is damaged")]
    [InlineData("<!DOCTYPE population [<!ENTITY e 'x'>]>\n<population><person id='&e;'/></population>", "line 2: the XML is damaged")]
    [InlineData("<network/>", "not a MATSim population")]
    [InlineData("<population><person id='1'/>\n<person id='1'/></population>", "duplicate of line 1")]
    [InlineData($"<population><person id='1'><plan>{Home}\n<leg/></plan></person></population>", "line 2: a plan starts or ends")]
    [InlineData("<population/>", "has no trips")]
    public void A_flawed_file_is_refused(string xml, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(xml)).Message, StringComparison.Ordinal);

    [Fact]
    public void A_coordinate_system_is_never_guessed() => Assert.Contains(
        "Set crs in mapping.json",
        Assert.Throws<InputException>(() => Read($"<population><person id='1'>{Commute}</person></population>", crs: null)).Message,
        StringComparison.Ordinal);

    private Survey Read(string xml, MatsimOptions? options = null, string? crs = "EPSG:4326")
    {
        using var stream = new MemoryStream(Encoding.UTF8.GetBytes(xml));
        return MatsimPlans.Read(stream, "plans.xml", crs is null ? null : Projection.Parse(crs), options ?? new(), notes).Survey;
    }
}

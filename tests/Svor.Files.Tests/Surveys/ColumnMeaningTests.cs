using Svor.Files.Surveys;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Plans;
using Svor.Model.Travel;
using static Svor.Files.Tests.Surveys.SurveyReaderTests;

namespace Svor.Files.Tests.Surveys;

/// <summary>Columns whose names match while their meanings may not. All rows are invented.</summary>
public sealed class ColumnMeaningTests
{
    private const string Ends = "household_id,origin_lat,origin_lon,dest_lat,dest_lon";
    private const string Out = "007,10,20,10.05,20";
    private const string Skims = "origin,destination,time_minutes,distance_km\n" +
        "1,1,1,0.5\n1,2,4,2\n1,3,40,30\n2,1,4,2\n2,2,1,0.5\n2,3,38,29\n3,1,40,30\n3,2,38,29\n3,3,1,0.5";

    internal static string Notes(SurveyInput input) => string.Join('\n', input.Notes.Select(note => note.Text));

    internal static int Cars(MemoryFolder survey)
    {
        var input = survey.ReadSurvey();
        return Planner.Plan(input.Survey, input.Settings, new RunContext()).Summary.Vehicles.Cluster;
    }

    [Theory]
    [InlineData("3 3 3", "{}", "1 1 1")]
    [InlineData("4 4", "{}", "3 1")]
    [InlineData("3 1", "{}", "3 1")]
    [InlineData("3 3 3", """{"party": "row"}""", "3 3 3")]
    [InlineData("2 2 2", """{"party": "companions"}""", "1 1 1")]
    public void A_groups_size_on_every_row_counts_once(string parties, string mapping, string people) => Assert.Equal(
        people, string.Join(' ', Party(parties).Put("mapping.json", mapping).ReadSurvey().Survey.Trips.Select(trip => trip.People)));

    [Theory]
    [InlineData("3 3 3", "1 1 1", "3 riders, not 9")]
    [InlineData("4 4", "4 4", "which are added up")]
    public void Without_persons_a_size_counts_once_if_it_is_the_number_of_rows(string parties, string people, string note)
    {
        var input = Times("depart,party", parties.Split(' ').Select(party => $"8:00,{party}")).ReadSurvey();

        Assert.Equal(people, string.Join(' ', input.Survey.Trips.Select(trip => trip.People)));
        Assert.Contains(note, Notes(input), StringComparison.Ordinal);
    }

    [Fact]
    public void Full_width_words_are_read_and_an_unknown_purpose_warns_of_a_rental()
    {
        var input = Survey($"{Ends},depart,purpose,mode\n{Out},8:00,Ｗｏｒｋ,ｃａｒ＿ｄｒｉｖｅｒ\n{Out},9:00,通勤,car").ReadSurvey();

        Assert.Equal((Purpose.Work, Mode.CarDriver), (input.Survey.Trips[0].Purpose, input.Survey.Trips[0].Mode));
        Assert.Matches("rentals.*'通勤'", Assert.Single(input.Notes, note => note.Kind == NoteKind.Warning).Text);
    }

    [Theory]
    [InlineData("skim.csv", "'skim.csv' is not read, so travel")]
    [InlineData("zonas.csv", "'zonas.csv' is not read as zones.csv")]
    public void A_misnamed_file_is_pointed_out_once_even_if_the_reading_stops(string file, string warning)
    {
        var byZone = Survey("household_id,origin_zone,dest_zone,depart,purpose\n007,1,2,8:00,work");

        Assert.Contains(warning, byZone.Put(file, "a,b\n1,2").Refusal(), StringComparison.Ordinal);
        Assert.Single(Survey().Put(file, "a").ReadSurvey().Notes, note => note.Kind == NoteKind.Warning && note.Text.Contains(file));
    }

    [Fact]
    public void A_mapped_word_matches_however_its_accents_are_stored() => Assert.Equal(
        Purpose.School,
        Survey($"{Ends},depart,purpose\n{Out},8:00,Educacio\u0301n").Put("mapping.json", """{"purposes": {"Educación": "school"}}""")
            .ReadSurvey().Survey.Trips[0].Purpose);

    [Fact]
    public void A_misnamed_column_is_pointed_out_when_the_reading_stops() => Assert.Matches(
        "(?s)no trip starts or ends at home.*'orign_purpose' is not used",
        Survey($"{Ends},depart,purpose,orign_purpose\n{Out},8:00,work,home", "household_id\n007").Refusal());

    [Fact]
    public void Three_who_travel_together_need_one_car_and_the_reading_is_noted()
    {
        Assert.Equal(1, Cars(Party("3 3 3")));
        Assert.Contains("3 riders, not 9", Notes(Party("3 3 3").ReadSurvey()), StringComparison.Ordinal);
        Assert.Contains("companions", Party("0 0 1").Refusal(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", new[] { 15, 34, 16, 30 })]
    [InlineData(""", "periods": {"minutes": 30, "start": "00:00", "first": 0}""", new[] { 10, 29, 11, 25 })]
    public void ActivitySims_half_hours_are_found_or_given(string keys, int[] halfHours) =>
        Assert.Equal(halfHours, ActivitySim([10, 29, 11, 25], keys).ReadSurvey().Survey.Trips.Select(trip => trip.Depart!.Value / 1800));

    [Theory]
    [InlineData("maz.csv", "MAZ,TAZ\n1,1\n2,3\n3,2\n4,2", "", "3")]
    [InlineData("land_use.csv", "MAZ,TAZ,pop\n1,1,5\n2,3.0,5", "", "3")]
    [InlineData("link_up.csv", "a,b\n1,1\n2,3", """, "crosswalk": {"file": "link_up.csv", "from": "a", "to": "b"}""", "3")]
    [InlineData("maz.csv", "MAZ,TAZ\n1,1\n2,3", """, "crosswalk": null""", "2")]
    public void Micro_zones_reach_the_skims_through_a_crosswalk(string file, string text, string keys, string zone) => Assert.Equal(
        zone, ActivitySim([8], keys).Put("skims.csv", Skims).Put(file, text).ReadSurvey().Survey.Trips[0].Destination!.Value.Zone);

    [Fact]
    public void ActivitySims_input_households_give_their_micro_zone()
    {
        var survey = ActivitySim([8]).Put("final_households.csv", "HHID,MAZ\n1,2").Put("maz.csv", "MAZ,TAZ\n1,1\n2,3");

        Assert.Equal("3", survey.Put("skims.csv", Skims).ReadSurvey().Survey.Households[0].Home!.Value.Zone);
    }

    [Fact]
    public void Micro_zones_keep_centroids_of_their_own_but_never_pass_for_skim_zones()
    {
        var trip = ActivitySim([8]).Put("maz.csv", "MAZ,TAZ\n1,1\n2,1").ReadSurvey().Survey.Trips[0];

        Assert.Equal(new GeoPoint(10.05, 20), trip.Destination);
        Assert.Matches("micro-zones.*crosswalk", ActivitySim([8]).Put("skims.csv", Skims).Put("maz.csv", "MAZ\n1\n2").Refusal());
    }

    [Theory]
    [InlineData("depart_hour", "10 29 11 25", "{}", "hour 28 or later.*\"periods\"")]
    [InlineData("depart", "27000 63900", """{"timeFormat": "minutes"}""", "no time of day. The numbers fit \"seconds\"")]
    [InlineData("depart", "470 1065", """{"timeFormat": "seconds"}""", "every trip leaves by 00:17:45. The numbers fit \"minutes\"")]
    [InlineData("depart", "0730 1745", """{"timeFormat": "minutes"}""", "up to 29:05:00. The numbers fit \"hhmm\"")]
    [InlineData("depart", "6 15.3 19.45", "{}", "row 3, column depart: '15.3' could be 15:30:00 .* or 15:18:00")]
    public void Times_that_cannot_be_true_stop_and_name_the_reading_that_fits(
        string column, string cells, string mapping, string message) =>
        Assert.Matches(message, Times(column, cells.Split(' ')).Put("mapping.json", mapping).Refusal());

    [Fact]
    public void Late_hours_are_read_once_the_mapping_says_that_they_are_hours() => Assert.Equal(
        29, Times("depart", ["22", "29"]).Put("mapping.json", """{"timeFormat": "hours"}""")
            .ReadSurvey().Survey.Trips[1].Depart / 3600);

    [Fact]
    public void Two_days_on_one_clock_and_swapped_times_stop_the_reading()
    {
        Assert.Matches("more than one day", Times("depart", Enumerable.Range(4, 43).Select(hour => $"{hour}:10")).Refusal());
        Assert.Matches("swapped", Times("depart,arrive", Enumerable.Repeat("8:30,8:10", 20)).Refusal());
    }

    [Fact]
    public void An_arrival_days_later_is_a_flaw() => Assert.Equal(
        ["bad_time", null],
        Times("depart,arrive", ["2030-05-06 08:00,2030-05-08 08:10", "2030-05-06 23:50,2030-05-07 00:10"])
            .ReadSurvey().Survey.Trips.Select(trip => trip.Flaw?.Code));

    [Fact]
    public void UTC_far_from_Greenwich_stops_until_the_time_zone_is_given_or_the_mark_is_ignored()
    {
        Assert.Contains("--time-zone", Chicago("Z").Refusal(), StringComparison.Ordinal);
        Assert.Equal(8, Hour(Chicago("Z").Put("settings.json", """{"timeZone": "America/Chicago"}""")));
        Assert.Equal(13, Hour(Chicago("Z").Put("mapping.json", """{"offsets": "ignore"}""")));
        Assert.Equal(13, Hour(Chicago("-05:00")));

        static MemoryFolder Chicago(string mark) =>
            MemoryFolder.Of(("trips.csv", $"o_lat,o_lon,d_lat,d_lon,depart\n41.9,-87.7,41.95,-87.66,2030-05-06T13:00:00{mark}"));

        static int? Hour(MemoryFolder survey) => survey.ReadSurvey().Survey.Trips[0].Depart / 3600;
    }

    [Fact]
    public void Census_codes_are_padded_and_joined_and_an_unknown_one_is_shown_beside_its_twin()
    {
        var trips = Survey("household_id,s,c,dest_zone,depart,purpose\n007,6,73.0,6073,8:00,work")
            .Put("zones.csv", "zone_id,lat,lon\n06073,10,20")
            .Put("mapping.json", """{"trips": {"columns": {"origin_zone": {"parts": ["s", "c"], "separator": "", "widths": [2, 3]}}}}""")
            .ReadSurvey().Survey.Trips;

        Assert.Equal(new GeoPoint(10, 20), trips[0].Origin);
        Assert.Contains("'6073' is not '06073': they differ in leading zeros", trips[0].Flaw!.Text, StringComparison.Ordinal);
    }

    [Fact]
    public void Ignored_columns_and_files_in_another_language_are_pointed_out() => Assert.Matches(
        "(?s)'modo' is not used. If it is mode.*'zonas.csv' is not read as zones.csv",
        Notes(Times("depart,modo", ["8:00,1"]).Put("zonas.csv", "a,b\n1,2").ReadSurvey()));

    [Fact]
    public void Homes_are_taken_from_the_trips_where_the_households_have_none()
    {
        var survey = Survey(
            $"{Ends},depart,origin_purpose,purpose\na,10,20,10.05,20,8:00,home,work\nb,10.05,20,10.001,20,20:00,work,home",
            "household_id,vehicles\na,1\nb,1");

        Assert.Equal([new GeoPoint(10, 20), new GeoPoint(10.001, 20)], survey.ReadSurvey().Survey.Households.Select(one => one.Home));
        Assert.Contains("gives no homes", Notes(survey.ReadSurvey()), StringComparison.Ordinal);
        Assert.Equal(1, Cars(survey));
        Assert.Contains("no trip starts or ends at home", Survey(households: "household_id\n007").Refusal(), StringComparison.Ordinal);
    }

    [Fact]
    public void Households_with_no_trips_give_a_warning_and_no_saving()
    {
        var survey = Survey(
            $"{Ends},depart,purpose\n0,10,20,10.05,20,8:00,work",
            "household_id,home_lat,home_lon,vehicles\n" + string.Concat(Enumerable.Range(0, 10).Select(id => $"{id},10.00{id},20,1\n")));
        var input = survey.ReadSurvey();
        var plan = Planner.Plan(input.Survey, input.Settings, new RunContext());

        Assert.Contains("9 of 10 households", DemandWarnings.Of(DemandRules.Apply(input.Survey, input.Settings))[0]);
        Assert.Equal((1, 1), (plan.Today.Cars, plan.Summary.Vehicles.Cluster));
    }

    private static MemoryFolder Times(string columns, IEnumerable<string> rows) =>
        Survey($"{Ends},purpose,{columns}\n{string.Concat(rows.Select(cells => $"{Out},work,{cells}\n"))}");

    private static MemoryFolder Party(string parties) =>
        Times("depart,person_id,party", parties.Split(' ').Select((party, person) => $"8:00,{person},{party}"));

    private static MemoryFolder ActivitySim(int[] departures, string keys = "") => MemoryFolder.Of(
        ("final_households.csv", "household_id,home_zone_id,auto_ownership\n1,1,1"),
        ("final_trips.csv", "household_id,origin,destination,purpose,trip_mode,depart\n" +
            string.Concat(departures.Select(depart => $"1,1,2,work,DRIVEALONE,{depart}\n"))),
        ("zones.csv", "zone_id,lat,lon\n1,10,20\n2,10.05,20"),
        ("mapping.json", $$"""{"preset": "activitysim"{{keys}} }"""));
}

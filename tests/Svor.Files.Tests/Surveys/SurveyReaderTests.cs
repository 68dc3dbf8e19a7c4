using Svor.Files.Surveys;
using Svor.Model.Demand;
using Svor.Model.Travel;

namespace Svor.Files.Tests.Surveys;

public sealed class SurveyReaderTests
{
    private const string Households = "household_id,home_lat,home_lon,vehicles\n007,10,20,2\n";
    private const string Header = "trip_id,household_id,origin_lat,origin_lon,dest_lat,dest_lon,depart,purpose,mode,party\n";
    private const string Row = "t1,007,10,20,11,21,07:30,work,taxi,1\n";

    internal static MemoryFolder Survey(string trips = Header + Row, string households = Households) =>
        MemoryFolder.Of(("households.csv", households), ("trips.csv", trips));

    [Fact]
    public void Every_column_is_read_and_times_stay_as_written()
    {
        var survey = Survey("trip_id,household_id,person_id,origin_lat,origin_lon,dest_lat,dest_lon," + """
            depart,arrive,origin_purpose,purpose,essential,mode,party,duration_minutes
            "a,""b"" c",007,p,10,20,11.5,-21,1:30,25:10:05,home,Medical care,FALSE,Car Passenger,3.0,1.5
            """).ReadSurvey().Survey;

        Assert.Equal([new Household("007", new GeoPoint(10, 20), 2)], survey.Households);
        var expected = new Trip("a,\"b\" c", "007")
        {
            PersonId = "p",
            Origin = new GeoPoint(10, 20),
            Destination = new GeoPoint(11.5, -21),
            Depart = 5400,
            Arrive = 90_605,
            OriginPurpose = Purpose.Home,
            Purpose = Purpose.Medical,
            Essential = false,
            Mode = Mode.CarPassenger,
            People = 3,
            DurationSeconds = 90,
        };
        Assert.Equal([expected], survey.Trips);
    }

    [Fact]
    public void A_byte_order_mark_other_line_ends_padding_and_blank_rows_change_nothing()
    {
        var messy = "\uFEFF" + Header.ToUpperInvariant().Replace('_', ' ') + "\n,,\n" + Row.Replace(",", " , ", StringComparison.Ordinal);

        Assert.Equal(Survey().ReadSurvey().Survey.Trips, Survey(messy.ReplaceLineEndings("\r\n")).ReadSurvey().Survey.Trips);
    }

    [Theory]
    [InlineData("t2,007,10,20,11,21,7:75,work,taxi,1", "bad_time", "trips.csv, row 3, column depart: '7:75' is not a time. Write HH:MM")]
    [InlineData("t2,007,100,20,11,21,07:30,work,taxi,1", "bad_place", "row 3, column origin_lat: '100' is not a latitude")]
    [InlineData("t2,007,NaN,20,11,21,07:30,work,taxi,1", "bad_place", "row 3, column origin_lat")]
    [InlineData("t2,007,10,,11,21,07:30,work,taxi,1", "bad_place", "row 3, column origin_lon: an empty cell")]
    [InlineData("t2,007,10,20,11,21,07:30,3,taxi,1", "bad_purpose", "row 3, column purpose")]
    [InlineData("t2,007,10,20,11,21,07:30,work,taxy,1", "bad_mode", "Did you mean 'taxi'?")]
    [InlineData("t2,007,10,20,11,21,07:30,work,taxi,0", "bad_number", "row 3, column party")]
    [InlineData("t2,007,10,20,11,21,07:30,work,taxi,1.5", "bad_number", "row 3, column party")]
    [InlineData("t2,,10,20,11,21,07:30,work,taxi,1", "missing_value", "row 3, column household_id")]
    [InlineData("t2,007,10,20,11,21,07:30,work", "bad_row", "row 3: the row has 8 cells and the header 10")]
    [InlineData("t2,007,10,20,11,21,07:30,work,taxi,1,9", "bad_row", "row 3: the row has 11 cells")]
    public void A_flawed_row_is_kept_with_its_flaw_and_spoils_no_other(string row, string code, string text)
    {
        var trips = Survey($"{Header}{Row}{row}\nt3{Row[2..]}").ReadSurvey().Survey.Trips;

        Assert.Equal([null, code, null], trips.Select(trip => trip.Flaw?.Code));
        Assert.Contains(text, trips[1].Flaw!.Text, StringComparison.Ordinal);
        Assert.Equal(("t2", new GeoPoint(11, 21)), (trips[1].Id, trips[1].Destination));
    }

    [Theory]
    [InlineData("", "trips.csv is empty")]
    [InlineData(Header, "trips.csv has no trips")]
    [InlineData(Header + Row + Row, "trips.csv, row 3, column trip_id: 't1' is a duplicate of row 2")]
    [InlineData(Header + "\"t0" + Row + Row, "trips.csv, row 2, column 1: a double quote")]
    [InlineData("a,b\n1,2", "set \"headerRow\"")]
    [InlineData("depart," + Header, "column depart appears twice")]
    [InlineData("household_id,origin_lat,origin_lon,dest_lat,dest_lom,depart,purpose", "dest_lon is missing. If 'dest_lom' is")]
    [InlineData("household_id,origin_lat,origin_lon,dest_lat,dest_lon,earliest_departure,essential", "latest_arrival is missing")]
    [InlineData("household_id,origin_lat,origin_lon,dest_lat,dest_lon,depart", "purpose is missing")]
    [InlineData("household_id,origin_zone,dest_zone,depart,purpose\n007,1,2,8:00,work", "has no zones.csv")]
    public void A_flawed_file_is_refused(string trips, string message) =>
        Assert.Contains(message, Survey(trips).Refusal(), StringComparison.Ordinal);

    [Fact]
    public void Text_in_a_legacy_code_page_is_read()
    {
        var survey = Survey();
        survey["households.csv"] = System.Text.Encoding.Latin1.GetBytes(Households + "São,10,20,0\n");

        Assert.Equal("São", survey.ReadSurvey().Survey.Households[1].Id);
    }

    [Fact]
    public void A_trip_with_no_id_is_named_by_its_row() =>
        Assert.Equal(["t1", "row4"], Survey($"{Header}{Row}\n{Row[2..]}").ReadSurvey().Survey.Trips.Select(trip => trip.Id));

    [Fact]
    public void An_unknown_purpose_is_other_and_is_counted_in_a_warning()
    {
        var input = Survey(Header + Row.Replace("work", "bingo", StringComparison.Ordinal)).ReadSurvey();

        Assert.Equal(Purpose.Other, input.Survey.Trips[0].Purpose);
        Assert.Contains("'bingo' (1)", Warnings(input), StringComparison.Ordinal);
    }

    [Fact]
    public void A_misspelt_optional_column_is_a_warning()
    {
        var input = Survey(households: "household_id,home_lat,home_lon,vehicle\n007,1,2,3").ReadSurvey();

        Assert.Contains("If it is vehicles", Warnings(input), StringComparison.Ordinal);
    }

    [Fact]
    public void A_flawed_household_keeps_what_could_be_read_and_is_reported()
    {
        var input = Survey(households: Households + "b,north,20,1\nc,,,0\n,10,20,1\n").ReadSurvey();

        Assert.Equal([new Household("b", null, 1), new Household("c", null, 0)], input.Survey.Households.Skip(1));
        Assert.Matches("(?s)row 3, column home_lat.*row 5, column household_id.*left out.*2 households with no home", Warnings(input));
    }

    [Theory]
    [InlineData("3+", 3)]
    [InlineData("2 vehicles", 2)]
    [InlineData("0 (no vehicles)", 0)]
    [InlineData("995", null)]
    [InlineData("1 2", null)]
    public void A_count_of_vehicles_may_be_a_label_but_not_a_code_for_no_answer(string cell, int? vehicles) =>
        Assert.Equal(vehicles, Survey(households: $"{Households}b,10,20,{cell}").ReadSurvey().Survey.Households[1].Vehicles);

    [Fact]
    public void Whole_numbers_may_be_written_as_data_frames_write_them()
    {
        var trip = Survey("household_id,origin_zone,dest_zone,depart,essential\n007,1,2.0,8:00,1.0")
            .Put("zones.csv", "zone_id,lat,lon\n1.0,10,20\n2,11,21").ReadSurvey().Survey.Trips[0];

        Assert.Equal((new GeoPoint(10, 20), new GeoPoint(11, 21), true), (trip.Origin, trip.Destination, trip.Essential));
    }

    [Fact]
    public void Zones_stand_for_coordinates_that_are_not_given()
    {
        var survey = Survey(
                "household_id,origin_zone,dest_zone,dest_lat,dest_lon,depart,essential\nh,01,01,5,6,8:00,1\nh,1,01,,,9:00,0",
                "household_id,home_zone\nh,01")
            .Put("zones.csv", "zone_id,lat,lon\n01,3,4").ReadSurvey().Survey;

        var (zone, own) = (new GeoPoint(3, 4), new GeoPoint(5, 6));
        Assert.Equal(zone, survey.Households[0].Home);
        Assert.Equal([(zone, own), (null, zone)], survey.Trips.Select(trip => (trip.Origin, trip.Destination)));
        Assert.Equal("unknown_zone", survey.Trips[1].Flaw?.Code);
    }

    [Theory]
    [InlineData("t2; 007; 10; 20; 11; 21; 08:30; work; taxi; 1\n", "row 3 is passed over as a remark")]
    [InlineData("Sum,007,10,20,11,21,08:30,work,taxi,1\n", "row 3 is passed over as a total")]
    [InlineData("\"t2,\nlate\",007,10,20,11,21,08:30,work,taxi,1\n" + Header, "^$")]
    public void Text_that_may_be_a_trip_is_never_left_out_without_a_warning(string rows, string warning) =>
        Assert.Matches(warning, Warnings(Survey(Header + Row + rows).ReadSurvey()));

    private static string Warnings(SurveyInput input) =>
        string.Join('\n', input.Notes.Where(note => note.Kind == NoteKind.Warning).Select(note => note.Text));
}

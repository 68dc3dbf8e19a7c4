using Svor.Model.Demand;
using Svor.Model.Travel;
using static Svor.Files.Tests.Surveys.ColumnMeaningTests;

namespace Svor.Files.Tests.Surveys;

/// <summary>Invented rides, in the layouts that cities publish.</summary>
public sealed class RideRequestsTests
{
    private const string Yellow =
        "tpep_pickup_datetime,tpep_dropoff_datetime,passenger_count,pickup_longitude,pickup_latitude,dropoff_longitude,dropoff_latitude\n";

    [Fact]
    public void Taxi_records_are_one_fleet_and_a_count_of_zero_is_one_rider()
    {
        var records = MemoryFolder.Of(("yellow.csv", Yellow + """
            2030-05-06 08:00:00,2030-05-06 08:12:00,2,-73.99,40.73,-73.97,40.76
            2030-05-06 08:30:00,2030-05-06 08:44:00,0,-73.97,40.76,-73.99,40.72
            """));
        var input = records.ReadSurvey();

        Assert.True(input.Survey.IsRequests);
        Assert.Equal([new Household("row2", null), new Household("row3", null)], input.Survey.Households);
        Assert.Equal([(2, Mode.Taxi, null), (1, Mode.Taxi, null)], input.Survey.Trips.Select(trip => (trip.People, trip.Mode, trip.Flaw)));
        Assert.Contains("1 request with passenger_count 0 or empty", Notes(input), StringComparison.Ordinal);
        Assert.Equal(1, Cars(records));
    }

    [Theory]
    [InlineData("lpep_pickup_datetime,PULocationID,DOLocationID\n2030-05-06 08:00:00,1,2")]
    [InlineData("request_datetime,pickup_datetime,PUlocationID,DOlocationID\n2030-05-06 07:00:00,2030-05-06 08:00:00,1,2")]
    [InlineData("Trip ID,Trip Start Timestamp,Pickup Community Area,Dropoff Community Area\nx,05/06/2030 08:00:00 AM,1,2")]
    [InlineData("rq_time,start,end,request_id\n28800,1,2,0")]
    public void Each_layout_gives_its_ride_by_zone(string table)
    {
        var trip = MemoryFolder.Of(("rides.csv", table), ("zones.csv", "zone_id,lat,lon\n1,10,20\n2,10.1,20")).ReadSurvey().Survey.Trips[0];

        Assert.Equal((new GeoPoint(10, 20), new GeoPoint(10.1, 20), 32), (trip.Origin, trip.Destination, trip.Depart / 900));
    }

    [Theory]
    [InlineData("{}", "row3 row4")]
    [InlineData("""{"day": "first"}""", "row2")]
    [InlineData("""{"day": "2030-05-08"}""", "row5")]
    public void Of_several_dates_the_busiest_is_planned_unless_another_is_chosen(string mapping, string planned)
    {
        var rows = "6778".Select(day => $"2030-05-0{day} 08:00:00,,1,-73.99,40.73,-73.97,40.76\n");
        var survey = MemoryFolder.Of(("yellow.csv", Yellow + string.Concat(rows)), ("mapping.json", mapping)).ReadSurvey().Survey;

        Assert.Equal(planned, string.Join(' ', survey.Trips.Where(trip => trip.Flaw is null).Select(trip => trip.Id)));
        Assert.Equal(planned, string.Join(' ', survey.Households.Select(household => household.Id)));
    }

    [Theory]
    [InlineData("SAMPN")]
    [InlineData("id_hogar")]
    public void A_survey_whose_households_go_by_another_name_is_not_taken_for_requests(string column) => Assert.Contains(
        "household_id is missing",
        MemoryFolder.Of(("trips.csv", $"{column},o_lat,o_lon,d_lat,d_lon,depart,purpose\n1,10,20,10.1,20,8:00,work")).Refusal(),
        StringComparison.Ordinal);
}

using Svor.Files.Surveys;
using static System.FormattableString;

namespace Svor.Files.Tests.Travel;

public sealed class ImpossibleTravelTests
{
    private const string Trips = "household_id,origin_lat,origin_lon,dest_lat,dest_lon,depart,purpose\n";
    private const string Commute = "h1,42.0,-71.0,42.01,-71.0,08:00,work\n";
    private const string Links = "from_node_id,to_node_id,directed,length,free_speed\n1,2,0,3650,25\n1,3,0,8370,25\n3,2,0,8370,25\n";

    [Theory]
    [InlineData("mile")]
    [InlineData("meter")]
    public void Feet_under_another_name_stop_the_run_and_then_give_the_true_length(string stated)
    {
        var town = Roads(Links).Put("config.csv", $"long_length,speed,crs\n{stated},mph,4326\n");
        Assert.Contains("--distance-unit feet", town.Refusal());
        var survey = town.Put("settings.json", """{"distanceUnit": "feet"}""").ReadSurvey().Survey;
        var model = survey.Travel!.ModelFor(new() { Speed = 30 });
        Assert.Equal(1.11, model.Km(survey.Trips[0].Origin!.Value, survey.Trips[0].Destination!.Value), 2);
    }

    [Fact]
    public void A_link_longer_than_any_road_is_blamed_on_the_unit_only_if_the_rest_agree()
    {
        var town = Roads(Links + "1,2,0,99000000,25\n");
        Assert.Contains("row 5, column length", town.Refusal());
        Assert.Contains("--distance-unit feet", town.Put("config.csv", "long_length\nmile\n").Refusal());
    }

    [Fact]
    public void Speeds_that_no_car_drives_stop_the_run() =>
        Assert.Contains("at 0.67 km/h. Give the unit of free_speed", Roads(Links.Replace(",25", ",0.4167")).Refusal());

    [Theory]
    [InlineData("seconds", "km", 60, 1, null)]
    [InlineData("minutes", "km", 60, 1, "Set timeUnit seconds (30 km/h)")]
    [InlineData("minutes", "km", 1, 1000, "Set distanceUnit metres (30 km/h)")]
    [InlineData("minutes", "km", 60, 1000, "timeUnit seconds with distanceUnit metres (30 km/h)")]
    [InlineData("minutes", "metres", 1, 3281, "Set distanceUnit to feet")]
    [InlineData("minutes", "km", 1, 0.6214, "Set distanceUnit to miles")]
    public void Skims_in_a_wrong_unit_name_the_one_that_fits(string time, string length, double perMinute, double perKm, string? cure)
    {
        var town = Skims($"time_{time},distance_{length}", perMinute, perKm)
            .Put("zones.csv", "zone_id,lat,lon\n" + string.Concat(Enumerable.Range(1, 5).Select(zone => $"{zone},42.0{zone},-71\n")));
        if (cure is null)
        {
            Assert.DoesNotContain(town.ReadSurvey().Notes, note => note.Kind == NoteKind.Warning);
        }
        else
        {
            Assert.Contains(cure, town.Refusal());
        }
    }

    [Fact]
    public void Skims_are_held_against_the_surveys_durations() =>
        Assert.Contains("Set timeUnit to minutes", Skims("time_seconds,distance_km", 1, 1 / 60.0).Refusal());

    [Fact]
    public void A_drive_of_days_flaws_its_trip_and_many_stop_the_run()
    {
        const string Far = "h1,42.0,-71.0,42.3,-71.0,09:00,work\n";
        var town = Town().Put("settings.json", """{"speed": 1}""");
        var trips = town.Put("trips.csv", Trips + Commute + Far).ReadSurvey().Survey.Trips;
        Assert.Equal([null, "too_long"], trips.Select(trip => trip.Flaw?.Code));
        Assert.Contains("1 of 1 trips would take over a day", town.Put("trips.csv", Trips + Far).Refusal());
    }

    [Theory]
    [InlineData("free_speed", "vitesse", "column 'vitesse' is not used. If it is free_speed")]
    [InlineData("directed", "direkted", "column 'direkted' is not used. If it is directed")]
    [InlineData("from_node_id", "from_node_", "column 'from_node_' is read as from_node_id")]
    public void A_networks_column_under_another_name_is_pointed_out(string name, string written, string said) =>
        Assert.Contains(Roads(Links.Replace(name, written) + "2,1,1,3650,25\n").ReadSurvey().Notes, note => note.Text.Contains(said));

    [Theory]
    [InlineData("skim_am.csv", "skims")]
    [InlineData("hwy.omx", "skims")]
    [InlineData("berlin-network.xml.gz", "network")]
    [InlineData("links.csv", "network")]
    public void An_unread_file_that_looks_like_travel_is_pointed_out(string file, string key) =>
        Assert.Contains(Town().Put(file, "a").ReadSurvey().Notes, note => note.Text.Contains($"name it with the setting {key}"));

    [Fact]
    public void A_links_end_that_is_no_node_is_shown_beside_its_twin() =>
        Assert.Contains("'003' is not '3'", Roads(Links.Replace("\n3,", "\n003,")).Refusal());

    private static MemoryFolder Town() =>
        MemoryFolder.Of(("households.csv", "household_id,home_lat,home_lon\nh1,42.0,-71.0\n"), ("trips.csv", Trips + Commute));

    private static MemoryFolder Roads(string links) => Town().Put("link.csv", links).Put("config.csv", "long_length,speed\nfoot,mph\n")
        .Put("node.csv", "node_id,x_coord,y_coord\n1,-71.0,42.0\n2,-71.0,42.01\n3,-71.03,42.005\n");

    /// <summary>Five zones in a row, 1.3 km and 2.6 minutes apart.</summary>
    private static MemoryFolder Skims(string columns, double perMinute, double perKm) => MemoryFolder.Of(
        ("households.csv", "household_id,home_zone\nh1,1\n"),
        ("trips.csv", "household_id,origin_zone,dest_zone,depart,arrive,purpose\n" +
            string.Concat(Enumerable.Range(10, 10).Select(hour => $"h1,1,5,{hour}:00,{hour}:12,work\n"))),
        ("skims.csv", $"origin,destination,{columns}\n" + string.Concat(
            from a in Enumerable.Range(1, 5)
            from b in Enumerable.Range(1, 5)
            select Invariant($"{a},{b},{Math.Abs(a - b) * 2.6 * perMinute:F5},{Math.Abs(a - b) * 1.3 * perKm:F5}\n"))));
}

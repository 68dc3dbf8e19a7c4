using PureHDF;
using Svor.Files.Plans;
using Svor.Files.Surveys;
using Svor.Files.Tables.Times;
using Svor.Files.Tests.Fuzzing;
using Svor.Files.Travel;
using Svor.Files.Verification;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Travel;

namespace Svor.Files.Tests.Travel;

/// <summary>The readers of speeds.csv, of skims by period and of GMNS link_tod, and what a plan stores of them.</summary>
public sealed class TimesOfDayTests
{
    private const string Periods = "origin,destination,minutes_AM,minutes_PM,km\n1,1,1,1,0.5\n1,2,20,10,6\n2,1,6,30,6\n2,2,1,1,0.5\n";

    private static readonly GeoPoint One = GeoPoint.InZone("1"), Two = GeoPoint.InZone("2");
    private static readonly GeoPoint West = new(10, 20), East = new(10, 20.01);

    [Theory]
    [InlineData("07:00", "09:30")]
    [InlineData("7:00 AM", "9:30 AM")]
    [InlineData("0700", "0930")]
    [InlineData("31:00", "09:30:00")]
    public void A_speed_holds_from_its_time_even_in_mid_drive_and_through_midnight(string slow, string quick)
    {
        var travel = ModelOf(Speeds($"{quick},60\n{slow},20"));
        var (from, to) = (new GeoPoint(0, 0), new GeoPoint(0, 0.09));

        // 10 km. From 06:55, five are driven at 60 km/h and five at 20.
        Assert.Equal([10, 20, 30, 10], Minutes(travel, from, to, "02:00", "06:55", "08:00", "09:30"));
    }

    [Fact]
    public void Bare_numbers_that_can_only_be_hours_are_hours() => Assert.Equal(
        [10, 30, 10], Minutes(ModelOf(Speeds("0,60\n7,20\n9,60")), new GeoPoint(0, 0), new GeoPoint(0, 0.09), "06:00", "07:00", "09:00"));

    [Theory]
    [InlineData("0,60\n7.5,20", "could be 07:50:00")]
    [InlineData("0,60\n700,20", "could be 07:00:00")]
    [InlineData("07:00,20\n7:00,30", "row 3, column from")]
    [InlineData("00:00,20\n24:00,30", "row 3, column from")]
    [InlineData("07:00-09:00,20", "row 2, column from")]
    [InlineData(",20", "row 2, column from")]
    [InlineData("07:00,", "row 2, column speed")]
    [InlineData("07:00,0", "row 2, column speed")]
    [InlineData("07:00,25 mph", "row 2, column speed")]
    [InlineData("", "no rows")]
    public void Speeds_in_doubt_are_refused(string rows, string message) => Assert.Contains(message, Speeds(rows).Refusal());

    [Theory]
    [InlineData("from,speed_mph\n07:00,20")]
    [InlineData("from,speed (mph)\n07:00,20")]
    [InlineData("from,speed,unit\n07:00,20,mph")]
    public void Speeds_in_miles_an_hour_are_refused(string text) =>
        Assert.Contains("speeds.csv", Speeds("").Put("speeds.csv", text).Refusal());

    [Fact]
    public void Speeds_that_a_given_speed_overrides_are_warned_of() =>
        AssertWarns(Speeds("07:00,20").Put("settings.json", """{"speed": 30}"""), "speeds.csv is not used");

    [Fact]
    public void Each_period_of_a_long_table_has_its_own_times()
    {
        var travel = ModelOf(Skims(Periods, "AM=06:00,PM=14:00"));

        // From 13:50, half the way takes ten minutes and the rest five.
        Assert.Equal([10, 20, 15, 10], Minutes(travel, One, Two, "03:00", "06:00", "13:50", "14:00"));
        Assert.Equal([6, 30], Minutes(travel, Two, One, "07:00", "15:00"));
    }

    [Fact]
    public void Periods_of_an_omx_file_start_as_usual_with_a_warning_and_take_the_distances_of_noon()
    {
        var omx = new H5File
        {
            ["data"] = new H5Group
            {
                ["SOV_TIME__AM"] = Pair(20),
                ["SOV_TIME__MD"] = Pair(10),
                ["HOV_TIME__AM"] = Pair(7),
                ["SOV_DIST__AM"] = Pair(9),
                ["SOV_DIST__MD"] = Pair(6),
            },
        };
        using var bytes = new MemoryStream();
        omx.Write(bytes);
        var survey = SoundSurveys.With("skims.csv")
            .Put("settings.json", """{"skimTime": "SOV_TIME", "timeUnit": "minutes", "distanceUnit": "km"}""");
        survey.Remove("skims.csv");
        survey["skims.omx"] = bytes.ToArray();

        Assert.Equal([20, 10], Minutes(ModelOf(survey), One, Two, "09:00", "10:00"));
        Assert.Equal(6, ModelOf(survey).Km(One, Two));
        AssertWarns(survey, "These starts are assumed");

        static float[,] Pair(float value) => new[,] { { 1, value }, { value, 1 } };
    }

    [Theory]
    [InlineData("AM=06:00,MD=10:00,PM=14:00", "'MD' lacks a matrix")]
    [InlineData("AM=06:00", "'PM' lacks a matrix or a start")]
    [InlineData("AM=06:00,PM=06:00", "'PM=06:00' is not a period")]
    [InlineData("AM=6,PM=14", "'AM=6' is not a period")]
    public void Periods_that_do_not_match_the_matrices_are_refused(string periods, string message) =>
        Assert.Contains(message, Skims(Periods, periods).Refusal());

    [Theory]
    [InlineData("0", "minutes_PM has no time above zero")]
    [InlineData("", "minutes_PM has no time above zero")]
    [InlineData("600", "with minutes_PM in minutes")]
    public void A_period_that_is_empty_or_in_another_unit_is_refused(string time, string message) => Assert.Contains(
        message, Skims($"origin,destination,minutes_AM,minutes_PM,km\n1,2,10,{time},6\n2,1,10,{time},6", "AM=06:00,PM=14:00").Refusal());

    [Fact]
    public void A_pair_that_one_period_lacks_is_missing_all_day() => Assert.Equal(
        ITravelModel.Unreachable,
        ModelOf(Skims(Periods.Replace("20,10", "20,9999"), "AM=06:00,PM=14:00")).SecondsAt(One, Two, 8 * SurveyClock.Hour));

    [Fact]
    public void Starts_of_periods_beside_one_matrix_are_warned_of() => AssertWarns(
        Skims(Periods, "").Put("settings.json", """{"skimTime": "minutes_AM", "timeUnit": "minutes", "skimPeriods": "AM=06:00"}"""),
        "skimPeriods is not used");

    /// <summary>The link is 6 km long, and has 60 km/h of its own.</summary>
    [Theory]
    [InlineData("01111100_0700_0930", 6, 18, 6)]
    [InlineData("0001000_07:00_09:30", 6, 18, 6)]
    [InlineData("11111111_2200_0900", 18, 18, 6)]
    [InlineData("11111111_0700_2359", 6, 18, 18)]
    [InlineData("11111111_0000_2400", 18, 18, 18)]
    [InlineData("10000011_0700_0930", 6, 6, 6)]
    public void A_link_has_its_speed_of_a_wednesday(string timeDay, int night, int morning, int noon) => Assert.Equal(
        [night, morning, noon],
        Minutes(ModelOf(Links($"link_id,time_day,free_speed\n7,{timeDay},20")), West, East, "02:00", "08:00", "12:00"));

    [Fact]
    public void Named_times_and_the_networks_unit_hold_for_both_directions()
    {
        var survey = Links("link_id,timeday_id,free_speed\n7.0,peak,12.43")
            .Put("config.csv", "long_length,speed,crs\nkm,mph,4326\n")
            .Put("time_set_definitions.csv", "timeday_id,wednesday,start_time,end_time\npeak,TRUE,07:00,09:30");

        Assert.Equal([18, 4], Minutes(ModelOf(survey), East, West, "08:00", "12:00"));
    }

    [Theory]
    [InlineData("8,11111111_0700_0930,20", "row 2, column link_id")]
    [InlineData("7,0700_0930,20", "row 2, column time_day")]
    [InlineData("7,11111111_700_930,20", "row 2, column time_day")]
    [InlineData("7,,20", "row 2, column time_day")]
    [InlineData("7,11111111_0700_0930,slow", "row 2, column free_speed")]
    public void A_flawed_speed_of_a_link_is_refused(string row, string message) =>
        Assert.Contains(message, Links($"link_id,time_day,free_speed\n{row}").Refusal());

    [Theory]
    [InlineData("7,11111111_0700_0930,20\n7,11111111_0900_1000,30", "The later row holds")]
    [InlineData("7,11111111_0700_0930,0", "taken as 1")]
    [InlineData("7,10000011_0700_0930,20", "no free_speed for a Wednesday")]
    public void Doubtful_speeds_of_links_are_warned_of(string rows, string warning) =>
        AssertWarns(Links($"link_id,time_day,free_speed\n{rows}"), warning);

    [Theory]
    [InlineData("speeds", 1)]
    [InlineData("skims", 2)]
    [InlineData("links", 2)]
    public void A_plan_stores_its_times_of_day_and_verifies_by_them(string kind, int version)
    {
        var survey = kind switch
        {
            "speeds" => Speeds("07:00,20\n09:00,60"),
            "skims" => Skims(Periods, "AM=06:00,PM=14:00"),
            _ => Links("link_id,time_day,free_speed\n7,11111111_0700_0930,20"),
        };
        var (input, versionAt) = (survey.ReadSurvey(), "Svor travel\n".Length);
        var (from, to) = kind == "skims" ? (One, Two) : (West, East);
        var plan = survey.Plan(input.Settings with { Detour = 1 });
        var stored = PlanReader.Read(plan.Open);

        Assert.Equal(version, plan[TravelBin.Name][versionAt]);
        Assert.Equal(
            Minutes(ModelOf(survey), from, to, "08:00", "16:00"),
            Minutes(TravelModels.For(stored.Settings, stored.Travel), from, to, "08:00", "16:00"));
        Assert.Empty(PlanVerifier.Verify(plan.Open));

        // The checksum leaves the version out, so another version must not pass for a file without periods.
        plan[TravelBin.Name][versionAt] = (byte)(3 - version);
        Assert.Throws<InputException>(() => TravelBin.Read(plan.Open(TravelBin.Name)));
    }

    private static void AssertWarns(MemoryFolder survey, string text) => Assert.Contains(
        survey.ReadSurvey().Notes, note => note.Kind == NoteKind.Warning && note.Text.Contains(text, StringComparison.Ordinal));

    private static ITravelModel ModelOf(MemoryFolder survey)
    {
        var input = survey.ReadSurvey();
        return DemandRules.Apply(input.Survey, input.Settings with { Detour = 1 }).Travel;
    }

    private static int[] Minutes(ITravelModel travel, GeoPoint from, GeoPoint to, params string[] times) =>
        [.. times.Select(time => (int)Math.Round(travel.SecondsAt(from, to, ClockTime.Parse(time)!.Value) / 60.0))];

    private static MemoryFolder Speeds(string rows) => SoundSurveys.With("trips.csv").Put("speeds.csv", $"from,speed\n{rows}\n");

    private static MemoryFolder Skims(string table, string periods) => SoundSurveys.With("skims.csv")
        .Put("skims.csv", table)
        .Put("settings.json", $$"""{"skimTime": "minutes", "skimPeriods": "{{periods}}"}""");

    private static MemoryFolder Links(string timesOfDay) => SoundSurveys.With("link.csv")
        .Put("link.csv", "link_id,from_node_id,to_node_id,directed,length,free_speed\n7,1,2,false,6,60\n")
        .Put("link_tod.csv", timesOfDay);
}

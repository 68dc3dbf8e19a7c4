using Svor.Files.Plans;
using Svor.Files.Reports;
using Svor.Files.Surveys;
using Svor.Files.Verification;
using Svor.Model.Demand;
using Svor.Model.Plans;
using Svor.Model.Settings;

namespace Svor.Files.Tests.Surveys.Rows;

public sealed class EachDayTests
{
    private static readonly PlanSettings Settings = new() { Speed = 40, Detour = 1, Ridesharing = false };

    /// <summary>2030-05-06 is a Monday.</summary>
    [Theory]
    [InlineData("a,2 a,1 b,2", "32 8 32")]
    [InlineData("a,Wed a,Monday b,Wed", "32 8 32")]
    [InlineData("a,rain a,dry b,dry", "8 32 32")]
    [InlineData("a,2030-05-05 a,2030-05-06 b,2030-05-06", "8 32 32")]
    [InlineData("a,2030-05-06 a,2030-05-07 b,2030-06-04", "8 32 32")]
    [InlineData("a,20300506 a,20300507 b,20300509 b,20300510", "8 32 8 32")]
    [InlineData("a,6 a,7 b,2 b,3", "8 32 8 32")]
    [InlineData("a,2030-05-06 b,2030-05-09", "8 8")]
    [InlineData("a,Sun a,Mon a,Tue a,Wed a,Thu a,Fri a,Sat b,Tue", "152 8 32 56 80 104 128 32")]
    public void Diaries_are_lined_up_by_day_by_weekday_or_in_their_own_order(string days, string hours)
    {
        var survey = Diaries("day,depart", [.. days.Split(' ').Select(day => $"{day},8:00")]).ReadSurvey().Survey;

        Assert.Equal(hours, string.Join(' ', survey.Trips.Select(trip => trip.Depart / SurveyClock.Hour)));
        Assert.Equal(survey.Trips.Max(trip => trip.Depart / SurveyClock.Day) + 1, survey.Days);
    }

    [Theory]
    [InlineData("23:50,00:10", (47 * 60) + 50, (48 * 60) + 10)]
    [InlineData("01:10,01:30", (49 * 60) + 10, (49 * 60) + 30)]
    [InlineData("25:10,01:30", (49 * 60) + 10, (49 * 60) + 30)]
    [InlineData("02:50,03:10", (50 * 60) + 50, (51 * 60) + 10)]
    [InlineData("03:00,03:20", 27 * 60, (27 * 60) + 20)]
    public void The_night_stays_after_its_day(string times, int from, int to) => Assert.Equal(
        new TimeWindow(60 * from, 60 * to),
        SurveyClock.Reported(Diaries("day,depart,arrive", "a,1,8:00,8:20", $"a,2,{times}").ReadSurvey().Survey.Trips[1]));

    [Fact]
    public void The_date_of_a_night_adds_no_day()
    {
        var survey = Diaries("depart", "a,2030-05-06 01:00", "a,2030-05-06 08:00", "a,2030-05-07 08:00", "a,2030-05-08 01:00")
            .ReadSurvey().Survey;

        Assert.Equal([25, 8, 32, 49], survey.Trips.Select(trip => SurveyClock.Start(trip) / SurveyClock.Hour));
        Assert.Equal(2, survey.Days);
    }

    [Fact]
    public void Flaws_of_a_later_day_stay_flaws()
    {
        var trips = Diaries("day,depart,arrive", "a,1,8:00,8:20", "a,2,10:00,9:00", "a,,8:00,8:20").ReadSurvey().Survey.Trips;

        Assert.Null(SurveyClock.Reported(trips[1]));
        Assert.Equal("trips.csv, row 4: the trip has no day. Fill it in.", trips[2].Flaw?.Text);
    }

    [Fact]
    public void Ids_that_start_afresh_gain_their_day() => Assert.Equal(
        ["1-day1", "1-day2"], Diaries("trip_id,day,depart", "a,1,1,8:00", "a,1,2,8:00").ReadSurvey().Survey.Trips.Select(trip => trip.Id));

    [Fact]
    public void Too_many_days_no_days_and_dates_in_doubt_are_refused()
    {
        Assert.Contains("29 days", Diaries("day,depart", [.. Enumerable.Range(1, 29).Select(day => $"a,{day},8:00")]).Refusal());
        Assert.Contains("no trip has a day", Diaries("depart", "a,8:00").Refusal());
        Assert.Contains("dateOrder", Diaries("depart", "a,03/04/2030 08:00", "a,04/03/2030 08:00").Refusal());
    }

    [Fact]
    public void A_day_that_few_reported_is_warned_of() => Assert.Contains(
        Diaries("day,depart", "a,1,8:00", "b,1,8:00", "c,1,8:00", "a,2,8:00").ReadSurvey().Notes,
        note => note.Kind == NoteKind.Warning && note.Text.Contains("only 1 of 3 households travel on day 2", StringComparison.Ordinal));

    [Theory]
    [InlineData("b,3,8:00", 2, 2)]
    [InlineData("b,3,15:00", 1, 2)]
    [InlineData("b,4,8:00", 2, 2)]
    public void One_fleet_serves_the_worst_day(string other, int cars, int driven)
    {
        // A diary of one day is its household's first, unless another diary has that day too.
        var plan = Planned(Diaries("day,depart", "a,1,8:00", "a,2,8:00", "a,3,8:00", other));

        Assert.Equal((cars, driven), (plan.Summary.Vehicles.Total, plan.Today.CarsDriven));
        Assert.Empty(PlanVerifier.Verify(MemoryFolder.Of(PlanFiles.Of(plan)).Open));
    }

    [Fact]
    public void Cars_that_are_driven_on_different_days_count_once()
    {
        var plan = Planned(Diaries("day,depart", "a,1,8:00", "b,2,8:00", "c,1,12:00", "c,2,12:00"));

        Assert.Equal((3, 2), (plan.Today.Cars, plan.Today.CarsDriven));
        Assert.Empty(PlanVerifier.Verify(MemoryFolder.Of(PlanFiles.Of(plan)).Open));
    }

    [Fact]
    public void The_same_day_thrice_costs_the_same_a_year_and_its_totals_say_what_they_cover()
    {
        var once = Planned(Diaries("day,depart", "a,1,8:00"));
        var thrice = Planned(Diaries("day,depart", "a,1,8:00", "a,2,8:00", "a,3,8:00"));
        var report = MemoryFolder.Of([PlanReport.Of(thrice)]).Text(PlanReport.Name);

        Assert.Equal(3 * once.Summary.Km.Total, thrice.Summary.Km.Total, 0.3);
        Assert.Equal((double)once.Summary.Costs!.Total!, (double)thrice.Summary.Costs!.Total!, 0.5);
        Assert.Contains("Driven in 3 days", report, StringComparison.Ordinal);
        Assert.DoesNotMatch("(Driven|Distance|Energy|CO₂) a day", report);
    }

    [Fact]
    public void A_plan_reads_back_with_its_days_even_if_the_last_has_no_ride()
    {
        var survey = Diaries("day,depart", "a,1,8:00", "a,2,8:00", "a,3,8:00", "a,4,9:00");
        var first =
            survey.Put("trips.csv", survey.Text("trips.csv").Replace("9:00,10,20,10,20.1,work,car_driver", "9:00,10,20,10,20.1,work,walk"))
            .Plan(Settings);

        var second = first.Plan(Settings);

        Assert.Equal(4, PlanReader.Read(second.Open).Settings.Days);
        Assert.Equal(first.Text("itineraries.csv"), second.Text("itineraries.csv"));
    }

    [Fact]
    public void Ride_requests_keep_their_dates()
    {
        var survey = MemoryFolder.Of(("mapping.json", """{"day": "each"}"""), ("trips.csv", """
            origin_lat,origin_lon,dest_lat,dest_lon,depart
            10,20,10,20.1,2030-05-07 08:01
            10,20,10,20.1,2030-05-06 08:01
            """)).ReadSurvey().Survey;

        Assert.Equal([32, 8], survey.Trips.Select(trip => trip.Depart / SurveyClock.Hour));
        Assert.Equal(2, survey.Days);
    }

    private static Plan Planned(MemoryFolder survey) => Planner.Plan(survey.ReadSurvey().Survey, Settings);

    /// <summary>Each row is a household's drive to work, 11 km away.</summary>
    private static MemoryFolder Diaries(string times, params string[] rows) => MemoryFolder.Of(
        ("mapping.json", """{"day": "each"}"""),
        ("households.csv", "household_id,home_lat,home_lon,vehicles\na,10,20,1\nb,10,20,1\nc,10,20,1\n"),
        ("trips.csv", $"household_id,{times},origin_lat,origin_lon,dest_lat,dest_lon,purpose,mode\n"
            + string.Concat(rows.Select(row => $"{row},10,20,10,20.1,work,car_driver\n"))));
}

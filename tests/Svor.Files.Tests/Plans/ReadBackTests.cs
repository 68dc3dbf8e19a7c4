using Svor.Files.Plans;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Plans;
using Svor.Model.Settings;

namespace Svor.Files.Tests.Plans;

public sealed class ReadBackTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 40)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_plan_folder_is_a_survey_that_gives_the_same_fleet(int seed)
    {
        var random = new SeededRandom((ulong)seed);
        var (survey, settings) = (WithFormulas(RandomSurvey.Of(random)), RandomSurvey.Settings(random));
        if (settings.Clustering == ClusteringMethod.Single)
        {
            // Such a plan calls every trip essential, and a survey's essential trips have no rental duration.
            survey = survey with { Trips = [.. survey.Trips.Select(trip => trip with { DurationSeconds = null })] };
        }

        var flawed = survey.Trips[0] with { Id = "flawed", Flaw = new Reason("bad_mode", "Row 9: \"=x\", is no mode.") };
        survey = survey with { Trips = [.. survey.Trips, flawed, survey.Trips[0] with { Id = "again" }] };
        var first = Planner.Plan(survey, settings, new RunContext());
        var folder = MemoryFolder.Of(PlanFiles.Of(first));

        var second = Planner.Plan(folder.ReadSurvey().Survey, first.Demand.Settings, new RunContext());

        Assert.Equal(Outcomes(first), Outcomes(second));
        Assert.Equal(first.Summary.Vehicles, second.Summary.Vehicles);
    }

    [Fact]
    public void The_two_tables_alone_fit_the_same_speed_and_choose_the_same_modes()
    {
        var settings = new PlanSettings { Modes = [Mode.CarDriver], Effort = 0.01 };
        var first = Planner.Plan(Svor.Model.Samples.SyntheticSurvey.Generate(15, 1), settings, new RunContext());

        var second = DemandRules.Apply(MemoryFolder.Of([TripsCsv.Of(first), HouseholdsCsv.Of(first)]).ReadSurvey().Survey, settings);

        Assert.Equal((SpeedSource.Fitted, first.Demand.Settings.Speed), (second.SpeedSource, second.Settings.Speed));
        Assert.Equal(first.Demand.Parties, second.Parties);
        Assert.Equal(first.Demand.Trips.Select(trip => trip.Reason), second.Trips.Select(trip => trip.Reason));
    }

    [Theory]
    [InlineData("23:50,00:10", "23:50:00,24:10:00,true")]
    [InlineData("01:10,01:30", "25:10:00,25:30:00,true")]
    [InlineData("25:10,01:30", "25:10:00,25:30:00,true")]
    [InlineData("01:10,", "25:10:00,,false")]
    public void Reported_times_of_the_night_are_written_past_24_however_the_survey_has_them(string given, string written)
    {
        var input = Surveys.SurveyReaderTests
            .Survey($"household_id,origin_lat,origin_lon,dest_lat,dest_lon,depart,arrive,purpose\n007,10,20,10.1,20,{given},work")
            .ReadSurvey();

        var folder = MemoryFolder.Of([TripsCsv.Of(Planner.Plan(input.Survey, input.Settings, new RunContext()))]);

        Assert.EndsWith($",{written}\n", folder.Text(TripsCsv.Name), StringComparison.Ordinal);
    }

    [Fact]
    public void Trips_that_long_drives_push_past_48_hours_and_into_one_window_read_back()
    {
        var input = Surveys.SurveyReaderTests.Survey("""
            household_id,person_id,origin_lat,origin_lon,dest_lat,dest_lon,depart,purpose
            007,p,10,20,11,20,20:00,work
            007,p,11,20,11,20,20:30,work
            007,p,11,20,11,20,21:00,work
            007,p,11,20,10,20,22:00,work
            """).ReadSurvey();
        var first = Planner.Plan(input.Survey, new PlanSettings { Speed = 5 }, new RunContext());
        Assert.Equal(first.Demand.Trips[1].Window, first.Demand.Trips[2].Window);
        Assert.True(first.Demand.Trips[1].Window?.Start > 48 * SurveyClock.Hour);

        var second = Planner.Plan(MemoryFolder.Of(PlanFiles.Of(first)).ReadSurvey().Survey, first.Demand.Settings, new RunContext());

        Assert.Equal(Outcomes(first), Outcomes(second));
    }

    private static Survey WithFormulas(Survey survey) => new(
        [.. survey.Households.Select(household => household with { Id = $"={household.Id}" })],
        [.. survey.Trips.Select(trip =>
            trip with { Id = $"'-{trip.Id}", HouseholdId = $"={trip.HouseholdId}", PersonId = $"@{trip.PersonId}" })]);

    private static string Outcomes(Plan plan) => string.Join('\n', plan.Demand.Survey.Trips.Zip(
        plan.Demand.Trips, (trip, demand) => (trip.Id, trip.HouseholdId, trip.PersonId, demand.Status, demand.Window, demand.Reason)));
}

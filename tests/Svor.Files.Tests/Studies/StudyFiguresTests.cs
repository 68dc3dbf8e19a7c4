using Svor.Files.Reading;
using Svor.Files.Storage;
using Svor.Model;
using Svor.Model.Clustering;
using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Plans;
using Svor.Model.Rentals;
using Svor.Model.Samples;
using Svor.Model.Settings;
using Svor.Model.Studies;

namespace Svor.Files.Tests.Studies;

/// <summary>The figures that docs/studies.md and a study's notes quote.</summary>
[Trait("Category", "Slow")]
public sealed class StudyFiguresTests
{
    private static readonly Survey Synthetic = SyntheticSurvey.Generate(1184, 1);

    private static readonly Lazy<FreeWindow[][]> FreeWindows = new(() =>
    {
        var demand = DemandRules.Apply(Synthetic, new PlanSettings());
        var fleets = FleetSolver.SolveAll(
            [.. HouseholdClustering.Form(demand, new()).Select(cluster => cluster.Parties)], demand.Travel, demand.Settings, new());
        return [.. fleets.SelectMany(fleet => fleet.Itineraries, (_, day) => FreeWindow.In(day, 0).Select(gap => gap.Window).ToArray())];
    });

    [Fact]
    public void At_residences_count_overlap_needs_403_cars_on_the_synthetic_sample()
    {
        ScenarioDesign[] designs = [.. StudyDesign.Of(new PlanSettings(), []).Where(one => one.Folder is "residence" or "overlap")];

        var study = StudyPlanner.Plan(Synthetic, designs, new RunContext(), TimeProvider.System);

        Assert.Equal([(343, 471), (343, 403)], study.Scenarios.Select(one => (one.Plan.Summary.Clusters, one.Plan.Summary.Vehicles.Total)));
    }

    /// <summary>Algorithm 1 on the synthetic sample's residence fleets, with every rental kept for at least some minutes.</summary>
    [Theory]
    [InlineData(false, 0, 100)]
    [InlineData(false, 60, 100)]
    [InlineData(false, 120, 98)]
    [InlineData(true, 0, 99)]
    [InlineData(true, 60, 80)]
    [InlineData(true, 120, 57)]
    public void Rental_coverage_falls_to_the_papers_only_with_its_windows_and_long_rentals(bool betweenDuties, int minutes, int percent)
    {
        int? hold = minutes > 0 ? minutes * 60 : null;
        Trip[] trips = [.. Synthetic.Trips.Select(trip => trip with { DurationSeconds = trip.DurationSeconds ?? hold })];
        var demand = DemandRules.Apply(new Survey(Synthetic.Households, trips), new PlanSettings());
        RentalRequest[] requests = [.. demand.Parties.Where(party => !party.Essential)
            .Select(party => RentalRequest.Of(party.Origin, party.Destination, party.Window, party.HoldSeconds, 0, demand.Travel))];
        FreeWindow[] windows = [.. FreeWindows.Value.SelectMany(day => betweenDuties ? day[1..^1] : day).OrderByDescending(gap => gap.End)];

        var served = EarliestFinish.Allocate(windows, requests, demand.Travel, TestContext.Current.CancellationToken).Count;

        Assert.Equal(percent, Math.Round(100.0 * served / requests.Length));
    }

    [Fact]
    public void Public_transport_takes_the_Sao_Paulo_sample_from_873_cars_to_989()
    {
        var settings = new PlanSettings();
        Mode[] all = [.. settings.Modes, Mode.Van, Mode.Bus, Mode.Metro, Mode.Train, Mode.Transit];
        var survey = SaoPaulo("sample");

        Assert.Equal(873, Planner.Plan(survey, settings).Summary.Vehicles.Total);
        Assert.Equal(989, Planner.Plan(survey, settings with { Modes = all }).Summary.Vehicles.Total);
    }

    [Fact]
    public void One_operator_drives_more_than_today_on_the_Sao_Paulo_windows_once_the_overnight_drives_count()
    {
        var design = StudyDesign.Of(new PlanSettings { Speed = 20, Effort = 0.05 }, []).Single(one => one.Folder == "single");

        var rows = LikeForLike.Of(StudyPlanner.Plan(SaoPaulo("windows"), [design], new RunContext(), TimeProvider.System))[0].Rows;

        Assert.InRange(rows.Single(row => row.Title == "Change in driving").Values[1].GetValueOrDefault(), 10, 25);
    }

    private static Survey SaoPaulo(string cut)
    {
        using var source = SurveySource.FromPath(SharedData.Folder($"saopaulo-1997/{cut}"));
        return SurveyReader.Read(source).Survey;
    }
}

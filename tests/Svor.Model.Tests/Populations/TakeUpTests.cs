using Svor.Model.Demand;
using Svor.Model.Plans;
using Svor.Model.Populations;
using Svor.Model.Settings;
using Svor.Model.TakeUp;

namespace Svor.Model.Tests.Populations;

public sealed class TakeUpTests
{
    private static readonly PlanSettings Quick = new() { Speed = 40, Effort = 0.01 };

    [Fact]
    public void A_level_in_one_area_has_the_figures_of_a_plan_of_its_households()
    {
        var study = new TakeUpStudy(DemandRules.Apply(PopulationTests.Weighted(30, _ => 4), Quick), [0.001, 0.5]);

        var rows = study.Curve(study.Plan(study.Areas, new RunContext())).Rows;

        var plan = Planner.Plan(study.Draw(Assert.Single(study.Areas)).Survey, Quick).Summary;
        Assert.Equal((0, 0, 0), (rows[0].Trips, rows[0].Cars.Total, rows[0].Areas));
        Assert.Equal((60, plan.Today!.Households, plan.Trips.Served), (rows[1].Households, rows[1].Served, rows[1].Trips));
        Assert.Equal(
            (plan.Today.Cars, plan.Vehicles.Total, plan.Vehicles.Total), (rows[1].TodayCars, rows[1].Cars.Total, rows[1].Cars.High));
        Assert.Equal(plan.Km.Total, rows[1].Km.Total, 0.6);
        Assert.Equal(plan.Today.Km, rows[1].TodayKm, 0.6);
    }

    [Theory]
    [InlineData(200, 150)]
    [InlineData(3, 10_000)]
    public void Areas_hold_each_household_once_and_are_of_about_one_size(int surveyed, int weight)
    {
        var demand = DemandRules.Apply(PopulationTests.Weighted(surveyed, _ => weight), Quick);
        var population = new Population(demand);
        var level = new TakeUpLevel(population, Members.Of(demand.Survey.Households, demand), share: 1);

        var areas = Enumerable.Range(0, level.Areas).Select(level.In).ToList();

        Assert.InRange(level.Planned.Distinct().Count(), 3, level.Areas - 1);
        Assert.Equal(level.Surveyed.Households, areas.Sum(area => area.Count));
        Assert.Equal(level.Surveyed.Households, areas.SelectMany(area => area).Distinct().Count());
        Assert.All(areas, area => Assert.InRange(area.Sum(copy => population.Sources[copy.Source].Served), 4_000, 25_000));
    }

    [Fact]
    public void The_interval_from_a_few_areas_covers_the_total_in_about_19_of_20_samples()
    {
        var random = new SeededRandom(1);
        (double Found, double Known)[] areas =
            [.. Enumerable.Range(0, 40).Select(_ => 900 + (200 * random.NextDouble()))
                .Select(load => (load * (1 + (0.1 * random.NextNormal())), load))];
        var truth = areas.Sum(area => area.Found);

        var covered = Enumerable.Range(0, 1000).Count(_ =>
        {
            random.Shuffle<(double, double)>(areas);
            var estimate = TakeUpRow.Ratio(areas[..8], areas.Sum(area => area.Known), areas.Length);
            return estimate.Low <= truth && truth <= estimate.High;
        });

        Assert.InRange(covered, 925, 975);
    }

    [Fact]
    public void Settings_that_hold_only_for_the_survey_are_refused() => Assert.Throws<InputException>(() =>
        new TakeUpStudy(DemandRules.Apply(PopulationTests.Weighted(30, _ => 4), Quick with { Clusters = 5 }), [1]));
}

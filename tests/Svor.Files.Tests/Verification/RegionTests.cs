using System.Text.Json;
using System.Text.Json.Nodes;
using Svor.Files.Plans;
using Svor.Files.Verification;
using Svor.Model;
using Svor.Model.Plans;
using Svor.Model.Settings;

namespace Svor.Files.Tests.Verification;

public sealed class RegionTests
{
    // Two neighbours share one commute. Of the others one walks, one has no place for its drive, and one stays at home.
    private static readonly MemoryFolder Survey = MemoryFolder.Of(
        ("households.csv", "household_id,home_lat,home_lon,vehicles,weight\na,0,0,2,10\nb,0,0,1,30\nc,0,0,1,5\nd,0,0,1,20\ne,0,0,0,35"),
        ("trips.csv", """
            household_id,person_id,origin_lat,origin_lon,dest_lat,dest_lon,depart,purpose,mode
            a,1,0,0,0,0.1,08:00,work,car_driver
            b,1,0,0,0,0.1,08:00,work,car_driver
            c,1,0,0,,,08:00,work,walk
            d,1,0,0,,,08:00,work,car_driver
            """));

    private static readonly PlanSettings Settings = new() { Speed = 40, Detour = 1 };
    private static readonly MemoryFolder Sound = Survey.Plan(Settings);

    [Fact]
    public void The_totals_are_those_worked_out_by_hand()
    {
        var region = PlanReader.Read(Sound.Open).Summary.Region!;

        Assert.Equal((100, 5, 3.8), (region.Households, region.Surveyed, region.EffectiveSample));
        Assert.Equal(
            (40, 40, 20, 0), (region.Today.Households.Total, region.NoCarTrip.Total, region.Unplanned.Total, region.LeftOut.Total));
        Assert.Equal((75, 50, 40), (region.CarsOwned!.Total, region.Today.Cars!.Total, region.Today.CarsDriven!.Total));
        Assert.Equal((20, 30), (region.Plan.Cars.Total, region.Plan.CarsSaved!.Total));
        Assert.Equal(40 * 11.12, region.Today.Km.Total, 0.1);

        // The mean is 0.2 cars, and w(w - 1) adds up to 960 for those with half a car and to 1,590 for the rest.
        Assert.Equal(20 + (1.96 * Math.Sqrt((960 * 0.3 * 0.3) + (1590 * 0.2 * 0.2))), region.Plan.Cars.High, 0.05);
        Assert.Contains("Made one, but could not be planned", Sound.Text("report.html"), StringComparison.Ordinal);
        Assert.DoesNotContain("unweighted", Sound.Text("report.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void Without_weights_there_is_no_region_and_the_report_says_so()
    {
        var plan = MemoryFolder.Of(("households.csv", "household_id,home_lat,home_lon\na,0,0"), ("trips.csv", Survey.Text("trips.csv")))
            .Plan(Settings);

        Assert.DoesNotContain("region", plan.Text(SummaryJson.Name), StringComparison.Ordinal);
        Assert.Contains("unweighted", plan.Text("report.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void No_figure_can_be_changed_or_dropped_unnoticed()
    {
        Assert.Empty(PlanVerifier.Verify(Sound.Open));
        var summary = JsonNode.Parse(Sound.Text(SummaryJson.Name))!;
        var figures = Figures(summary["region"]!).ToList();
        Assert.True(figures.Count > 50);
        foreach (var figure in figures)
        {
            var (parent, key, value) = (figure.Parent!, figure.GetPropertyName(), (decimal)figure);
            parent[key] = value + 1;
            Assert.Equal("region", Assert.Single(Verify()).Rule);
            parent[key] = value;
        }

        summary.AsObject().Remove("region");
        Assert.NotEmpty(Verify());

        IReadOnlyList<Violation> Verify() =>
            PlanVerifier.Verify(
                name => name == SummaryJson.Name ? MemoryFolder.Of((name, summary.ToJsonString())).Open(name) : Sound.Open(name));

        static IEnumerable<JsonNode> Figures(JsonNode node) => node is JsonObject parts
            ? parts.Select(part => part.Value).OfType<JsonNode>().SelectMany(Figures)
            : node.GetValueKind() == JsonValueKind.Number ? [node] : [];
    }

    [Fact]
    public void Awkward_surveys_verify_and_equal_weights_multiply_their_totals()
    {
        var random = new SeededRandom(16);
        for (var round = 0; round < 16; round++)
        {
            var survey = RandomSurvey.Of(random);
            var isEven = round % 2 == 0;
            var weighted =
                survey.Households.Select((one, row) => one with { Weight = isEven ? 7 : row == 1 ? 0 : 900 * random.NextDouble() });
            var plan = Planner.Plan(survey with { Households = [.. weighted] }, RandomSurvey.Settings(random));

            Assert.Empty(PlanVerifier.Verify(MemoryFolder.Of(PlanFiles.Of(plan).Where(file => !file.Name.Contains("report"))).Open));
            if (isEven)
            {
                Assert.Equal(7 * plan.Summary.Vehicles.Total, plan.Summary.Region!.Plan.Cars.Total);
                Assert.Equal(7 * plan.Summary.Km.Total, plan.Summary.Region.Plan.Km.Total, 1.0);
                Assert.Equal(7 * plan.Today.Km, plan.Summary.Region.Today.Km.Total, 0.5);
            }
        }
    }

    [Fact]
    public void The_intervals_cover_the_truth_in_about_19_of_20_samples()
    {
        var random = new SeededRandom(1);
        (double Weight, int Cars)[] region =
            [.. Enumerable.Range(0, 3000).Select(i => (i % 3 == 0 ? 4.0 : 12.0, random.Next(2 + (i % 3))))];
        var truth = region.Average(one => one.Cars);

        var covered = Enumerable.Range(0, 400).Count(_ =>
        {
            var sample = region.Where(one => random.NextDouble() * one.Weight < 1).ToList();
            var sums = new WeightedSums[Enum.GetValues<RegionMeasure>().Length];
            sample.ForEach(one => sums[(int)RegionMeasure.Households] += WeightedSums.Of(one.Weight, 1));
            sample.ForEach(one => sums[(int)RegionMeasure.CarsOwned] += WeightedSums.Of(one.Weight, one.Cars));
            var totals = new RegionSums(sums, 1, HasCars: true, HasModes: false).Totals();
            return totals.CarsOwned!.Low <= truth * totals.Households && truth * totals.Households <= totals.CarsOwned.High;
        });

        Assert.InRange(covered, 368, 392);
    }
}

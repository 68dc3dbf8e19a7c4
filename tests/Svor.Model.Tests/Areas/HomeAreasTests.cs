using Svor.Model.Areas;
using Svor.Model.Demand;
using Svor.Model.Plans;
using Svor.Model.Settings;
using Svor.Model.Travel;

namespace Svor.Model.Tests.Areas;

public sealed class HomeAreasTests
{
    [Fact]
    public void Areas_are_about_equal_and_none_is_empty()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 200; trial++)
        {
            double[] sizes = [1, .. Enumerable.Range(0, random.Next(300)).Select(_ => (double)random.Next(4))];
            GeoPoint?[] homes =
                [.. sizes.Select(_ => random.Next(9) == 0 ? null : (GeoPoint?)new(random.Next(20) / 99.0, random.NextDouble()))];
            var count = 1 + random.Next(sizes.Count(size => size > 0));

            var totals = HomeAreas.Split(homes, sizes, count).Zip(sizes).AggregateBy(one => one.First, 0.0, (sum, one) => sum + one.Second);

            Assert.Equal(Enumerable.Range(0, count), totals.Where(area => area.Value > 0).Select(area => area.Key).Order());
            Assert.All(totals, area => Assert.InRange(area.Value, 1, (sizes.Sum() / count) + 6));
        }
    }

    [Fact]
    public void Two_villages_on_either_side_of_the_date_line_are_an_area_each()
    {
        GeoPoint?[] homes = [new(0, 179.9), new(0, -179.9), new(0.01, 179.9), null, new(0.01, -179.9), new(0, -179.91)];

        Assert.Equal([0, 1, 0, 0, 1, 1], HomeAreas.Split(homes, [1, 1, 1, 1, 1, 1], 2));
        Assert.Equal(0, AreaBox.Around(homes)!.MetresFrom(new(0, 180)).ToEdge);
        Assert.InRange(AreaBox.Around(homes)!.MetresFrom(new(0, 179)).ToEdge, 99_000, 101_000);
    }

    [Theory]
    [InlineData(200_000, 0, null, 1)]
    [InlineData(200_001, 0, null, 5)]
    [InlineData(100_000, 400_000, null, 1)]
    [InlineData(300_000, 0, 1, 1)]
    [InlineData(300_000, 0, 5, 5)]
    [InlineData(550_000, 0, 5, 11)]
    public void The_count_follows_the_trips_to_plan_and_stays_in_a_revision(int byCar, int onFoot, int? earlier, int areas)
    {
        var drive = new Trip("t", "h") { Origin = new(0, 0), Destination = new(0, 1), Depart = 0 };
        var survey = new Survey([], [.. Enumerable.Repeat(drive, byCar), .. Enumerable.Repeat(drive with { Mode = Mode.Walk }, onFoot)]);

        Assert.Equal(areas, AreaRules.Count(survey, new PlanSettings(), earlier));
    }

    [Fact]
    public void Percentiles_and_peaks_of_parts_add_up_to_those_of_the_whole()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 100; trial++)
        {
            TimeWindow[] spans = [.. Enumerable.Range(0, 1 + random.Next(40)).Select(_ => random.Next(30))
                .Select(at => new TimeWindow(at, at + random.Next(9)))];
            long[] starts = [.. spans.Select(span => (long)span.Start)];
            var cut = random.Next(spans.Length);

            Assert.Equal(
                starts.Max(at => spans.Count(span => span.Start <= at && at < span.End)),
                (Counts.OfChanges(spans[..cut]) + Counts.OfChanges(spans[cut..])).Peak());
            Assert.Equal(
                starts.Order().ElementAt((int)Math.Ceiling(0.9m * starts.Length) - 1),
                (Counts.Of(starts[..cut]) + Counts.Of(starts[cut..])).Percentile(90));
        }
    }
}

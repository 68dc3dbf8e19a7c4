using Svor.Model.Fleet.Chains;
using Svor.Model.Fleet.Problem;

namespace Svor.Model.Tests.Fleet;

public sealed class PathCoverTests
{
    private static readonly RunContext Run = new();

    [Theory]
    [InlineData(60, 40, 12, true)]
    [InlineData(60, 40, 50, false)]
    [InlineData(1, 700, 5000, true)]
    [InlineData(1, 700, 5000, false)]
    public void The_chains_are_as_few_as_a_plain_matching_finds(int seeds, int links, int places, bool metric) =>
        Assert.All(Enumerable.Range(0, seeds), seed =>
        {
            var jobs = RandomLinks.Of(seed, links, places, metric);
            var cover = new PathCover(jobs.Links, jobs.Times, start: null, Run);

            Assert.True(cover.CutVehicles());
            jobs.AssertCoveredBy(cover.Chains());
            Assert.Equal(jobs.FewestChains(), cover.Chains().Count);
        });

    [Theory]
    [InlineData(100, 60, false, 1.0)]
    [InlineData(700, 300, true, 1.01)]
    [InlineData(700, 5000, true, 1.1)]
    public void Empty_driving_comes_near_the_least_for_that_fleet(int links, int places, bool metric, double mostRatio)
    {
        var jobs = RandomLinks.Of(2, links, places, metric);
        var cover = new PathCover(jobs.Links, jobs.Times, start: null, Run);
        cover.CutVehicles();
        var fleet = cover.Chains().Count;

        var isProven = cover.CutDriving(rounds: 3);

        jobs.AssertCoveredBy(cover.Chains());
        Assert.Equal((fleet, mostRatio == 1), (cover.Chains().Count, isProven));
        Assert.InRange((double)jobs.EmptyDriving(cover.Chains()) / jobs.LeastEmptyDriving(fleet), 1, mostRatio);
    }

    [Fact]
    public void Windows_that_roll_through_a_long_day_keep_the_fleet_and_cut_its_driving()
    {
        var jobs = RandomLinks.Of(3, 4500, 200, metric: true);
        var cover = new PathCover(jobs.Links, jobs.Times, start: null, Run);
        var before = cover.Chains();

        cover.CutDriving(rounds: 1);

        jobs.AssertCoveredBy(cover.Chains());
        Assert.Equal(before.Count, cover.Chains().Count);
        Assert.True(jobs.EmptyDriving(cover.Chains()) < jobs.EmptyDriving(before));
    }

    [Fact]
    public void Without_work_or_time_a_start_is_kept_but_not_proven()
    {
        var jobs = RandomLinks.Of(1, 300, 100, metric: true);
        var fewest = PathCover.Fewest(jobs.Links, jobs.Times, start: null, Run);
        var late = Run with { Deadline = new Deadline(TimeProvider.System, TimeSpan.Zero) };
        var cold = new PathCover(jobs.Links, jobs.Times, start: null, Run);

        Assert.False(cold.CutVehicles(mostWork: 0));
        jobs.AssertCoveredBy(cold.Chains());
        Assert.True(cold.Chains().Count > fewest.Count);
        Assert.False(new PathCover(jobs.Links, jobs.Times, fewest, late).CutVehicles());
        Assert.Equal(fewest, PathCover.Fewest(jobs.Links, jobs.Times, fewest, late));
    }

    [Fact]
    public void Links_of_no_length_form_no_cycle()
    {
        var times = new FormulaTimes(2, true, (from, to) => from > to ? 0 : 9 * (to - from));
        var alike = new PathCover([new(0, 5, 0, 5), new(0, 5, 0, 5), new(0, 5, 0, 5)], times, start: null, Run);
        Link[] downhill = [new(0, 5, 0, 5), new(1, 5, 1, 5)];

        Assert.True(alike.CutVehicles());
        Assert.Equal([[0, 1, 2]], alike.Chains());
        Assert.False(new PathCover(downhill, times, start: null, Run).CutVehicles());
        Assert.Equal([[1, 0]], PathCover.Fewest(downhill, times, [[1, 0]], Run));
        Assert.Empty(PathCover.Fewest([], times, start: null, Run));
    }
}

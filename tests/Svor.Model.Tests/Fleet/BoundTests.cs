using Svor.Model.Fleet;
using Svor.Model.Fleet.Bounds;
using Svor.Model.Fleet.Problem;

namespace Svor.Model.Tests.Fleet;

public sealed class BoundTests
{
    private static readonly RunContext Run = new();

    [Fact]
    public void The_covering_bound_never_passes_the_optimum_and_meets_it_more_often_than_the_others()
    {
        var (covering, others) = (0, 0);
        for (var seed = 0; seed < 200; seed++)
        {
            var cluster = RandomCluster.Make(seed, 4 + (seed / 2 % 6)).Converted;
            var fewest = ProblemSolver.Solve(cluster.Problem, new(Effort: 1, Seed: 1, Run)).Routes.Count;

            var bound = Covering(cluster.Problem, Run);

            Assert.True(bound <= fewest, $"Seed {seed}: the bound is {bound}, but {fewest} vehicles suffice.");
            covering += bound == fewest ? 1 : 0;
            others += VehicleBound.Of(cluster.Problem, null) == fewest ? 1 : 0;
        }

        Assert.InRange(covering, others + 1, 200);
    }

    [Fact]
    public void The_covering_bound_stays_below_optima_found_without_the_solver() => Assert.All(Enumerable.Range(0, 12), seed =>
    {
        var known = seed < 8 ? KnownOptimum.Districts(seed, districts: 3, size: 7, mostSlack: 6) : KnownOptimum.Planted(seed, 20, 140);

        Assert.InRange(Covering(known.Cluster.Converted.Problem, Run), known.Vehicles / 2, known.Vehicles);
    });

    [Fact]
    public void Seat_time_counts_the_empty_drive_back()
    {
        // A ride of ten minutes leaves every five seconds, all one way. A vehicle is back after twenty minutes, so 240 suffice.
        Request[] rides = [.. Enumerable.Range(0, 3000).Select(k =>
            new Request(new Visit(0, 5 * k, (5 * k) + 60, 0), new Visit(1, (5 * k) + 600, (5 * k) + 660, 0), Load: 1, Group: k))];
        var times = new FormulaTimes(2, true, (from, to) => from == to ? 0 : 600);

        Assert.InRange(SeatTimeBound.Of(new FleetProblem(rides, 4, times), Run).Vehicles, 230, 240);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void No_bound_passes_the_fleet_of_a_plain_matching(bool metric)
    {
        var jobs = RandomLinks.Of(4, 700, 40, metric);
        var requests = Array.ConvertAll(
            jobs.Links, link => new Request(new(link.From, link.Start, link.Start, 1), new(link.To, link.End, link.End, 0), Load: 1));
        var problem = new FleetProblem(requests, 1, jobs.Times);
        var fewest = jobs.FewestChains();

        Assert.InRange(SeatTimeBound.Of(problem, Run).Vehicles, 1, fewest);
        Assert.InRange(VehicleBound.Of(problem, null, Run), fewest / 2, fewest);
        Assert.Equal(0, Covering(problem, Run with { Deadline = new Deadline(TimeProvider.System, TimeSpan.Zero) }));
    }

    private static int Covering(FleetProblem problem, RunContext run)
    {
        var table = new DenseProblem(problem);
        return CoveringBound.Of(table, new OptimisticTimes(table), [.. Enumerable.Range(0, problem.Requests.Length)], known: 0, run);
    }
}

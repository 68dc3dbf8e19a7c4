using Svor.Model.Rentals;
using Svor.Model.Rentals.Exact;
using Svor.Model.Settings;

namespace Svor.Model.Tests.Rentals;

[Trait("Category", "Slow")]
public class RentalMethodTests
{
    private static readonly RunContext Run = new() { Threads = 1 };

    [Theory]
    [InlineData("straight")]
    [InlineData("uphill")]
    [InlineData("erratic")]
    public void TheExactModelProvesTheOptimumOfABruteForceAndTheSearchComesWithinOnePercent(string travel)
    {
        var (optimal, searched, greedy) = (0L, 0L, 0L);
        for (var seed = 0; seed < 24; seed++)
        {
            var problem = Problem(seed, windows: 4, requests: 12, travel);
            var start = problem.WithProvider(problem.ByEarliestFinish(default), default);
            var (routes, bound) = ExactRentals.Solve(problem, start.Owners, 1, Run);
            var best = BruteForce(problem);

            AssertSound(problem, problem.WithProvider(routes, default));
            Assert.Equal((best, best), (problem.Objective(routes), bound));
            optimal += best;
            greedy += problem.Objective(start.Owners);
            searched += problem.Objective(RentalAllocation.Allocate(problem, new PlanSettings { Effort = 0.2 }, Run).Routes.Owners);
        }

        Assert.InRange(searched, 0.99 * optimal, optimal);
        Assert.True(greedy < searched);
    }

    [Theory]
    [InlineData("straight", 0, 40)]
    [InlineData("straight", 5, 0)]
    [InlineData("uphill", 8, 120)]
    [InlineData("erratic", 8, 120)]
    [InlineData("erratic", 450, 900)]
    public void TheSearchIsSoundAndNeverWorseThanAlgorithm1OnAnyNumberOfThreads(string travel, int windows, int requests)
    {
        for (var seed = 0; seed < 6; seed++)
        {
            var (problem, settings) = (Problem(seed, windows, requests, travel), new PlanSettings { Effort = 0.02 });
            var start = problem.WithProvider(problem.ByEarliestFinish(default), default);
            var (routes, bound) = RentalAllocation.Allocate(problem, settings, Run);
            var again = RentalAllocation.Allocate(problem, settings, Run with { Threads = 3 }).Routes;

            AssertSound(problem, routes);
            Assert.Null(bound);
            Assert.True(problem.Objective(routes.Owners) >= problem.Objective(start.Owners));
            Assert.True(routes.Provider.Length <= start.Provider.Length);
            Assert.Equal(routes.Owners.Concat(routes.Provider), again.Owners.Concat(again.Provider));
        }
    }

    [Fact]
    public void APassedDeadlineLeavesAlgorithm1AndClaimsNoProof()
    {
        var problem = Problem(1, windows: 4, requests: 60, "straight");
        var late = Run with { Deadline = new Deadline(TimeProvider.System, TimeSpan.Zero) };

        var (routes, bound) = RentalAllocation.Allocate(problem, new PlanSettings { RentalMethod = RentalMethod.Exact }, late);

        Assert.Equal(problem.ByEarliestFinish(default), routes.Owners);
        Assert.True(bound > problem.Objective(routes.Owners));
    }

    /// <summary>Weights differ, and the first two requests are one row that fills two cars.</summary>
    private static RentalProblem Problem(int seed, int windows, int requests, string kind)
    {
        var travel = RandomRentals.Travel(kind);
        var day = new RandomRentals(seed, windows, requests, travel);
        Prize[] prizes = [.. Enumerable.Range(0, requests).Skip(1).Select(id => new Prize(id == 1 ? [0, 1] : [id], 1 + (id * seed % 4)))];
        return new RentalProblem(day.Windows, day.Requests, prizes, default, travel);
    }

    private static void AssertSound(RentalProblem problem, RentalRoutes routes)
    {
        Assert.Equal(Enumerable.Range(0, problem.Requests.Length), routes.Owners.Concat(routes.Provider).SelectMany(ids => ids).Order());
        Assert.All(problem.Windows.Zip(routes.Owners), pair => Assert.True(Drive(problem, pair.First, pair.Second).Back));
        Assert.All(routes.Provider, route => Assert.True(route.Length > 0 && Drive(problem, new(default, -1_000_000), route).OnTime));
    }

    private static (bool OnTime, bool Back) Drive(RentalProblem problem, FreeWindow window, int[] route)
    {
        var (place, clock, onTime) = (window.From, window.Start, true);
        foreach (var request in route.Select(id => problem.Requests[id]))
        {
            clock = Math.Max(request.Window.Start, clock + problem.Travel.Seconds(place, request.Origin)) + request.RideSeconds;
            onTime &= clock <= request.Window.End;
            (place, clock) = (request.Destination, clock + request.Boarding);
        }

        return (onTime, onTime
            && (route.Length == 0 || window.To is not { } to || clock + problem.Travel.Seconds(place, to) <= window.End));
    }

    /// <summary>Every order of requests in every window, as sets of bits.</summary>
    private static long BruteForce(RentalProblem problem)
    {
        HashSet<int> served = [0];
        foreach (var window in problem.Windows)
        {
            var sets = Orders(window, []).Select(route => route.Sum(id => 1 << id)).ToHashSet();
            served = [.. served.SelectMany(before => sets.Where(set => (set & before) == 0).Select(set => set | before))];
        }

        return served.Max(set => problem.Prizes.Where(prize => prize.Requests.All(id => (set & (1 << id)) != 0))
            .Sum(prize => prize.Weight));

        IEnumerable<int[]> Orders(FreeWindow window, int[] route) => Drive(problem, window, route) is (true, var back)
            ? Enumerable.Range(0, problem.Requests.Length).Except(route).SelectMany(id => Orders(window, [.. route, id]))
                .Concat(back ? [route] : [])
            : [];
    }
}

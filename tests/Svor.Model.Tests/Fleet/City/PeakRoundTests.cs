using Svor.Model.Fleet;
using Svor.Model.Fleet.City;
using Svor.Model.Fleet.Peak;
using Svor.Model.Fleet.Problem;

namespace Svor.Model.Tests.Fleet.City;

/// <summary>Packing a city's peak, on synthetic clusters that start with far too many vehicles.</summary>
[Trait("Category", "Slow")]
public sealed class PeakRoundTests
{
    private const int Size = 240;

    [Theory]
    [InlineData(1000, 1)]
    [InlineData(30, 3)]
    public void A_peak_that_is_packed_whole_or_in_parts_saves_vehicles_and_keeps_every_rule(int mostRequests, int parts)
    {
        for (var seed = 0; seed < 6; seed++)
        {
            var cluster = RandomCluster.Make(seed, Size, places: 30).WithPeaks(seed);
            var (problem, limits) = (cluster.Converted.Problem, new SolverLimits(0.05, seed, new()));
            var (search, state) = (new CitySearch(problem, null, limits.Effort), Packing(problem));
            var round = new PeakRound(problem, state, limits, mostRequests);

            state = search.After(state, round, [.. round.Parts.Select((_, part) => round.Search(part, limits.Run))], limits);
            var packed = state.PackedVehicles;
            var routes = search.Solve(state, limits);

            Assert.InRange(round.Parts.Count, parts, (2 * parts) - 1);
            Assert.InRange(packed, 1, Size / 3 * 0.8);
            cluster.Rules.AssertFeasible(cluster.Converted.ToFleet(new(routes, 1, false)));
        }
    }

    [Fact]
    public void A_packing_that_gains_nothing_leaves_the_routes_to_the_search()
    {
        var problem = RandomCluster.Make(seed: 0, Size, places: 30).WithPeaks(0).Converted.Problem;
        var late = new RunContext { Deadline = new Deadline(TimeProvider.System, TimeSpan.Zero) };
        var state = Packing(problem);
        state = state with { Best = state.Middles };
        var round = new PeakRound(problem, state, new SolverLimits(1, 0, late));

        var next = round.Join(state, [round.Search(0, late)], late);

        Assert.Same(state.Routes, next.Routes);
        Assert.Equal((0, 0), (next.Middles.Count, next.PackedVehicles));
    }

    /// <summary>A vehicle for each request, and the first peak about to be packed.</summary>
    private static CityState Packing(FleetProblem problem)
    {
        List<int[]> routes = [.. Enumerable.Range(0, Size).Select(request => new[] { Node.Pickup(request), Node.Dropoff(request) })];
        var span = new PeakSpan(200 * 60, 220 * 60);
        return new CityState(1, routes, [], new int[Size], routes)
        {
            Floors = new int[Size],
            Steps = 1_000_000,
            Progress = 0.1,
            MeanLeg = 300,
            Peaks = [new PackedPeak(span, 0)],
            Middles = new PeakCut(problem, routes, span).Middles,
        };
    }
}

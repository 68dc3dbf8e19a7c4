using Svor.Model.Fleet;
using Svor.Model.Fleet.Bounds;
using Svor.Model.Fleet.Peak;
using Svor.Model.Fleet.Problem;
using Svor.Model.Fleet.Search;

namespace Svor.Model.Tests.Fleet;

[Trait("Category", "Slow")]
public class PeakTests
{
    private const int Minute = 60;

    [Fact]
    public void The_program_covers_three_requests_that_pair_off_with_a_vehicle_and_a_half()
    {
        var pool = new ColumnPool(new DenseProblem(RandomCluster.Make(seed: 0, size: 3).Converted.Problem), new RouteCost(1, 0));
        pool.Refill([new([0, 1, 2, 3], 1), new([2, 3, 4, 5], 1), new([0, 1, 4, 5], 1)]);
        var program = new CoveringProgram(pool);

        program.Solve(pull: 0);

        Assert.Equal(1.5, program.Solve(pull: 0), 0.01);
        Assert.All(program.Prices, price => Assert.Equal(0.5, price, 0.01));
    }

    [Fact]
    public void Diving_from_a_vehicle_each_finds_the_fewest_unless_they_need_a_short_cut()
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var cluster = RandomCluster.Make(seed, 7);
            var converted = cluster.Converted;
            var diving = new Diving(converted.Problem, AVehicleEach(7), Diving.DrivingInPeak, new SeededRandom((ulong)seed), new());

            for (var dives = 0; dives < 100 && !(diving.Best?.Count <= diving.RoundedValue); dives++)
            {
                diving.Dive(() => 0);
            }

            cluster.Rules.AssertFeasible(converted.ToFleet(new(diving.Best!, 1, false)));
            var fewest = cluster.Rules.Optimum().Vehicles;
            Assert.InRange(diving.Best!.Count, fewest, cluster.Travel.ObeysTriangleInequality ? fewest : fewest + 1);
        }
    }

    [Fact]
    public void Packing_a_day_with_two_peaks_keeps_every_rule_and_beats_the_first_routes()
    {
        for (var seed = 0; seed < 8; seed++)
        {
            var cluster = RandomCluster.Make(seed, 260, places: 30).WithPeaks(seed);
            var converted = cluster.Converted;
            var search = Search(converted.Problem, seed);
            var first = Construction.Routes(search, [.. Enumerable.Range(0, 260)]);

            var packed = Pack(search, first);

            cluster.Rules.AssertFeasible(converted.ToFleet(new(packed, 1, false)));
            Assert.InRange(packed.Count, 1, first.Count - 2);
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void Packed_routes_start_and_end_within_a_depots_hours(int seed)
    {
        var open = RandomCluster.Make(seed, 200, places: 30).WithPeaks(seed);
        var cluster = open with { Settings = open.Settings with { Boarding = 0, MaxRideFactor = null } };
        var free = cluster.Converted.Problem;
        var (opens, closes) = (free.Requests.Min(r => r.Pickup.Early - Drive(0, r.Pickup)), free.Requests.Max(LastReturn));
        var search = Search(free with { Depot = new Visit(0, opens, closes, 0) }, seed);

        var packed = Pack(search, Construction.Routes(search, [.. Enumerable.Range(0, 200)]));

        Assert.Equal(Enumerable.Range(0, 400), packed.SelectMany(route => route).Order());
        foreach (var visits in packed.Select(route => route.Select(node => Node.VisitOf(free.Requests, node))))
        {
            var (place, time) = (0, opens);
            foreach (var visit in visits.Append(search.Problem.Depot!.Value))
            {
                (place, time) = (visit.Place, Math.Max(visit.Early, time + Drive(place, visit)));
                Assert.InRange(time, visit.Early, visit.Late);
            }
        }

        int Drive(int from, Visit to) => free.Times.Between(from, to.Place);
        int LastReturn(Request request) => request.Dropoff.Late + free.Times.Between(request.Dropoff.Place, 0);
    }

    [Fact]
    public void A_fleet_that_is_packed_does_not_depend_on_the_threads()
    {
        var cluster = RandomCluster.Make(seed: 4, size: 260, places: 30).WithPeaks(seed: 4);
        var limits = new SolverLimits(1, 1, new RunContext());
        var search = new SearchRun(cluster.Converted.Problem, new(cluster.Converted.Problem), SearchSize.Steps(260, 1), 2, limits);

        var fleet = cluster.Solve(threads: 1);

        Assert.True(new PeakSearch(search, default).Suits(fleet.Itineraries.Count, share: 0.5));
        Assert.Equal(fleet.Itineraries.SelectMany(car => car.Stops), cluster.Solve(threads: 3).Itineraries.SelectMany(car => car.Stops));
    }

    [Theory]
    [InlineData(420)]
    [InlineData(470)]
    public void A_span_takes_in_the_whole_peak_wherever_in_it_the_moment_lies(int minute)
    {
        // One trip every ten minutes all day, and one a minute from 07:00 to 08:00.
        var starts = Enumerable.Range(0, 144).Select(i => 10 * i).Concat(Enumerable.Range(420, 60));

        var span = PeakSpan.Around(minute * Minute, Starting(starts), vehicles: 12)!.Value;

        Assert.InRange(span.Start / Minute, 380, 440);
        Assert.InRange(span.End / Minute, 479, 520);
    }

    [Fact]
    public void A_symmetric_matrix_that_threads_fill_has_every_pair()
    {
        static bool Related(int a, int b) => (a * b % 7) + ((a + b) % 3) > 4;
        var (plain, symmetric) = (new BitMatrix(200, Related), BitMatrix.Symmetric(200, Related, new RunContext { Threads = 4 }));

        Assert.All(Enumerable.Range(0, 200), row => Assert.Equal(plain.Row(row), symmetric.Row(row)));
    }

    [Fact]
    public void Even_demand_has_no_peak() => Assert.Null(PeakSpan.Around(600 * Minute, Starting(Enumerable.Range(0, 1440)), vehicles: 20));

    private static Request[] Starting(IEnumerable<int> minutes) =>
    [
        .. minutes.Select(start => new Request(
            new Visit(0, start * Minute, (start + 10) * Minute, 0), new Visit(1, (start + 10) * Minute, (start + 20) * Minute, 0), 1)),
    ];

    private static List<int[]> AVehicleEach(int requests) =>
        [.. Enumerable.Range(0, requests).Select(request => new[] { Node.Pickup(request), Node.Dropoff(request) })];

    private static SearchRun Search(FleetProblem problem, int seed) =>
        new(problem, new DenseProblem(problem), steps: 2e8, workers: 1, new SolverLimits(1, seed, new RunContext()));

    private static List<int[]> Pack(SearchRun search, List<int[]> routes)
    {
        int[] absences = [.. search.Problem.Requests.Select(request => request.Pickup.Early / Minute is >= 200 and < 220 ? 1 : 0)];
        return new PeakSearch(search, Cooling.For(search.Problem, routes)).CutVehicles(routes, absences, lowerBound: 1, until: 0.9);
    }
}

using System.Globalization;
using Svor.Model.Fleet;
using Svor.Model.Fleet.Bounds;
using Svor.Model.Fleet.Exact;
using Svor.Model.Fleet.Problem;

namespace Svor.Model.Tests.Fleet;

/// <summary>The sizes that CP-SAT proves, against optima found without the solver. SVOR_ORACLE multiplies the number of seeds.</summary>
[Trait("Category", "Slow")]
[Trait("Category", "Slow")]
public sealed class OracleTests(ITestOutputHelper output)
{
    private static readonly int Scale = int.Parse(Environment.GetEnvironmentVariable("SVOR_ORACLE") ?? "1", CultureInfo.InvariantCulture);

    [Fact]
    public void The_oracle_agrees_with_brute_force() => Assert.All(Enumerable.Range(0, 24), seed =>
    {
        var known = KnownOptimum.Districts(seed, districts: 1, size: 5, mostSlack: 12);

        Assert.Equal(known.Cluster.Rules.Optimum(), (known.Vehicles, known.Driving));
    });

    [Fact]
    public void A_busy_district_gets_the_optimum_of_all_its_routes() =>
        Compare(24, seed => KnownOptimum.Districts(seed, districts: 1, size: 13 + (seed % 11), mostSlack: 6));

    [Fact]
    public void Districts_far_apart_get_the_sum_of_their_optima() =>
        Compare(3, seed => KnownOptimum.Districts(5 * seed, districts: 16 - (2 * (seed % 7)), size: 8, mostSlack: 6));

    /// <summary>Wide windows allow many orders of the same stops, which is where a wrong dominance rule shows.</summary>
    [Fact]
    public void Small_districts_with_wide_windows_get_the_sum_of_their_optima() =>
        Compare(24, seed => KnownOptimum.Districts(seed, districts: 4 + (seed % 5), size: 4, mostSlack: 20));

    [Fact]
    public void A_planted_day_gets_its_planted_optimum() =>
        Compare(8, seed => KnownOptimum.Planted(seed, vehicles: 3 + (seed % 9), size: 128 - (13 * (seed % 8))));

    /// <summary>The search mostly hands CP-SAT the optimum, which would hide a wrong proof. Here it starts from a car each.</summary>
    private static ClusterFleet? SolveUnaided(PartyProblem cluster)
    {
        var (problem, run) = (cluster.Problem, new RunContext { Threads = 1 });
        var table = new DenseProblem(problem);
        int[][] alone = [.. problem.Requests.Select((_, request) => new[] { Node.Pickup(request), Node.Dropoff(request) })];
        var start = new FleetSolution(alone, VehicleBound.Of(problem, table), Optimal: false);
        return FragmentEnumeration.List(table, 400_000, run) is { } fragments
            ? cluster.ToFleet(FragmentProgram.Solve(table, fragments, start, problem.Driving(alone), work: 0.1, run))
            : null;
    }

    private static void AssertAgrees(KnownOptimum known, ClusterFleet fleet)
    {
        var (found, truth) = ((fleet.Itineraries.Count, fleet.DriveSeconds), (known.Vehicles, known.Driving));

        known.Cluster.Rules.AssertFeasible(fleet);
        Assert.InRange(fleet.LowerBound, 1, known.Vehicles);
        Assert.True(fleet.Optimal ? found == truth : found.CompareTo(truth) >= 0, $"Found {found}, but the optimum is {truth}.");
    }

    private void Compare(int seeds, Func<int, KnownOptimum> make)
    {
        var count = seeds * Scale;
        var proofs = 0;
        Assert.All(Enumerable.Range(0, count), seed =>
        {
            var known = make(seed);
            foreach (var fleet in new[] { known.Cluster.Solve(), SolveUnaided(known.Cluster.Converted) }.OfType<ClusterFleet>())
            {
                AssertAgrees(known, fleet);
                proofs += fleet.Optimal ? 1 : 0;
            }
        });

        output.WriteLine($"{proofs} of {2 * count} solves ended in a proof.");
        Assert.InRange(proofs, 1.4 * count, 2 * count);
    }
}

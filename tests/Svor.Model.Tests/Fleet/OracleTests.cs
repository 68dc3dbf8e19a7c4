using System.Globalization;

namespace Svor.Model.Tests.Fleet;

/// <summary>The sizes that CP-SAT proves, against optima found without the solver. SVOR_ORACLE multiplies the number of seeds.</summary>
public sealed class OracleTests(ITestOutputHelper output)
{
    private static readonly int Scale = int.Parse(Environment.GetEnvironmentVariable("SVOR_ORACLE") ?? "1", CultureInfo.InvariantCulture);

    [Fact]
    public void The_oracle_agrees_with_brute_force() => Assert.All(Enumerable.Range(0, 24), seed =>
    {
        var known = KnownOptimum.Districts(seed, districts: 1, size: 5);

        Assert.Equal(known.Cluster.Rules.Optimum(), (known.Vehicles, known.Driving));
    });

    [Fact]
    public void A_busy_district_gets_the_optimum_of_all_its_routes() =>
        Compare(48, seed => KnownOptimum.Districts(seed, districts: 1, size: 13 + (seed % 11)));

    [Fact]
    public void Districts_far_apart_get_the_sum_of_their_optima() =>
        Compare(6, seed => KnownOptimum.Districts(5 * seed, districts: 16 - (2 * (seed % 7)), size: 8));

    [Fact]
    public void A_planted_day_gets_its_planted_optimum() =>
        Compare(8, seed => KnownOptimum.Planted(seed, vehicles: 3 + (seed % 9), size: 128 - (13 * (seed % 8))));

    private void Compare(int seeds, Func<int, KnownOptimum> make)
    {
        var count = seeds * Scale;
        var proven = 0;
        Assert.All(Enumerable.Range(0, count), seed =>
        {
            var known = make(seed);
            var fleet = known.Cluster.Solve();
            var (found, truth) = ((fleet.Itineraries.Count, fleet.DriveSeconds), (known.Vehicles, known.Driving));

            known.Cluster.Rules.AssertFeasible(fleet);
            Assert.InRange(fleet.LowerBound, 1, known.Vehicles);
            Assert.True(fleet.Optimal ? found == truth : found.CompareTo(truth) >= 0, $"Found {found}, but the optimum is {truth}.");
            proven += fleet.Optimal ? 1 : 0;
        });

        output.WriteLine($"{proven} of {count} clusters were proven.");
        Assert.InRange(proven, 0.75 * count, count);
    }
}

namespace Svor.Model.Stress;

/// <summary>The stress test that every plan carries, bounded so that it adds little to any run.</summary>
/// <param name="Variability">Of the delays.</param>
/// <param name="Shift">Of the shifted days, in minutes.</param>
/// <param name="OnTime">The share of served trips that end on time under the delays.</param>
/// <param name="OnTimeOwnCar">The same for the same people in cars of their own.</param>
/// <param name="Vehicles">What the clusters need on a mean shifted day. Null where even one is too large to solve again quickly.</param>
internal sealed record QuickStress(double Variability, double Shift, double OnTime, double OnTimeOwnCar, int? Vehicles)
{
    private const int TripsReplayed = 30_000;
    private const int MostDays = 1000;

    // A larger plan is judged by a sample of its clusters on one day.
    private const int PartiesSolved = 5000;
    private const int MostShiftedDays = 20;
    private const double Effort = 0.1;

    public static QuickStress Of(StressedPlan plan, double variability, double shift, RunContext run)
    {
        var options = new StressOptions(variability, shift, Days: 1) { Effort = Effort };
        var test = new StressTest(plan, options);
        var days = new Punctuality[Math.Clamp(TripsReplayed / plan.Parties.Count, 1, MostDays)];
        run.ForEach(days.Length, day => days[day] = test.Replayed(day));
        var replayed = days.Aggregate((sum, day) => sum + day);
        return new QuickStress(
            variability, shift, Math.Round(replayed.Share(), 3), Math.Round(replayed.ShareInOwnCars(), 3), Needed(plan, options, run));
    }

    private static int? Needed(StressedPlan plan, StressOptions options, RunContext run)
    {
        var parties = plan.Clusters.Sum(cluster => cluster.Parties.Count);
        if (parties == 0 || plan.Clusters.Any(cluster => cluster.Parties.Count > PartiesSolved) || run.Deadline?.HasPassed == true)
        {
            return null;
        }

        var stride = 1 + ((parties - 1) / PartiesSolved);
        var sample = plan with { Clusters = [.. plan.Clusters.Where((_, i) => i % stride == 0)] };
        var test = new StressTest(sample, options);
        var needed = Enumerable.Range(0, Math.Clamp(PartiesSolved / parties, 1, MostShiftedDays))
            .Average(day => test.Shifted(day, run).Vehicles);
        return (int)Math.Round(needed * plan.Clusters.Sum(cluster => cluster.Vehicles) / sample.Clusters.Sum(cluster => cluster.Vehicles));
    }
}

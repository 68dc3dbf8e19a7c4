using Svor.Benchmarks.Measuring;
using Svor.Model;
using Svor.Model.Clustering;
using Svor.Model.Demand;
using Svor.Model.Fleet;

namespace Svor.Benchmarks.Suites;

/// <summary>The paper's Figure 5: the time to solve a cluster's fleet, by its number of households.</summary>
internal sealed class ClusterSizeSuite : ISuite
{
    private const double WarmUpSeconds = 2;

    public string Name => "cluster-size";

    public void Run(Bench bench)
    {
        Markdown.Paragraph(
            "Every residence cluster, solved once on one thread after a warm-up. Times are this process's CPU time, to which other "
            + "work on the machine adds little. Where the system counts it in coarse ticks, only the means of many clusters are sound.");
        Markdown.Table("Survey", "Households", "Clusters", "Mean parties", "Median ms", "Mean ms", "Longest ms", "Proven");
        foreach (var survey in new[] { SaoPaulo.Sample, SaoPaulo.Full }.Where(survey => bench.Includes(survey.Name)))
        {
            var (demand, clusters) = survey.Clusters(bench);

            // The runtime optimises a method in the background, and only once it has been in use for a while.
            for (var (next, start) = (0, Environment.CpuUsage.TotalTime); Since(start).TotalSeconds < WarmUpSeconds; next++)
            {
                Time(clusters[next % clusters.Count], demand);
            }

            foreach (var size in clusters.GroupBy(cluster => cluster.HouseholdIds.Count).OrderBy(size => size.Key))
            {
                Timing[] times = [.. size.Select(cluster => Time(cluster, demand)).OrderBy(time => time.Milliseconds)];
                Markdown.Row(
                    survey.Name, size.Key, times.Length, $"{size.Average(cluster => cluster.Parties.Count):0.0}",
                    $"{times[times.Length / 2].Milliseconds:0.00}", $"{times.Average(time => time.Milliseconds):0.00}",
                    $"{times[^1].Milliseconds:0.0}", times.Count(time => time.Optimal));
            }
        }
    }

    private static Timing Time(Cluster cluster, TravelDemand demand)
    {
        var start = Environment.CpuUsage.TotalTime;
        var fleet = FleetSolver.Solve(cluster.Parties, demand.Travel, demand.Settings, new RunContext { Threads = 1 });
        return new Timing(Since(start).TotalMilliseconds, fleet.Optimal);
    }

    private static TimeSpan Since(TimeSpan start) => Environment.CpuUsage.TotalTime - start;

    private sealed record Timing(double Milliseconds, bool Optimal);
}

using Svor.Benchmarks.Measuring;

namespace Svor.Benchmarks.Suites;

/// <summary>One fleet for a day of Manhattan's taxi rides on its roads, at each hour's speeds and with the default slack.</summary>
internal sealed class RoadDaySuite : ISuite
{
    private const double Seconds = 100;

    public string Name => "shared-roads";

    public void Run(Bench bench)
    {
        var city = Path.Combine(bench.Data, "manhattan-2016");
        object[] options = ["--clustering", "single", "--time-limit", Seconds * bench.Scale];
        var run = PlanRun.Of(
            Path.Combine(city, "day1"), bench.Threads, ["--network", Path.Combine(city, "roads", "link.csv.gz"), .. options]);

        Markdown.Paragraph($"`svor plan {string.Join(' ', options)}` on the roads: {run.Describe()}");
        Markdown.Targets();
        TimeLimitSuite.JudgeOverrun("Whole command", Seconds * bench.Scale, run.Usage.Seconds);
    }
}

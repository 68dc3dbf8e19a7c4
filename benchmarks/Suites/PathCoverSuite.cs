using Svor.Benchmarks.Measuring;

namespace Svor.Benchmarks.Suites;

/// <summary>The least fleet for some hours of Manhattan's taxi rides, each at its exact minute and none shared.</summary>
internal sealed record PathCoverSuite(string Name, int FromHour, int UntilHour, double MostSeconds) : ISuite
{
    private const double MostMegabytes = 2000;

    /// <summary>The fleet that a matching over every pair of rides found, where that is possible.</summary>
    public int? Reference { get; init; }

    public void Run(Bench bench)
    {
        using var scratch = new Scratch();
        Manhattan.WriteFixed(bench, scratch["survey"], FromHour, UntilHour);
        object[] options = ["--clustering", "single", "--speed", Manhattan.Speed, "--slack", 0, "--no-ridesharing"];
        var run = PlanRun.Of(scratch["survey"], bench.Threads, options);
        var (_, seconds, _, megabytes) = run.Usage;

        Markdown.Paragraph($"`svor plan {string.Join(' ', options)}` from {FromHour:00}:00 until {UntilHour:00}:00: {run.Describe()}");
        Markdown.Targets();
        var isLeast = run.Vehicles == run.LowerBound && run.Vehicles == (Reference ?? run.Vehicles);
        Markdown.Target("Vehicles", Reference is null ? "proven least" : $"{Reference:N0}, proven least", $"{run.Vehicles:N0}", isLeast);
        Markdown.Target("Whole command", $"{MostSeconds} s", $"{seconds:0.0} s", seconds <= MostSeconds);
        Markdown.Target("Peak memory", $"{MostMegabytes:N0} MB", $"{megabytes:N0} MB", megabytes <= MostMegabytes);
    }
}

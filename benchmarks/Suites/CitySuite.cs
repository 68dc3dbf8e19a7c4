using Svor.Benchmarks.Measuring;

namespace Svor.Benchmarks.Suites;

/// <summary>The time and memory of a whole city's survey, at the default effort and with no time limit unless the run is scaled.</summary>
internal sealed record CitySuite(string Name, string Clustering, double MostSeconds, double MostMegabytes) : ISuite
{
    public object[] Options { get; init; } = [];

    public void Run(Bench bench)
    {
        var unlimited = bench.Scale == 1;
        object[] limit = unlimited ? [] : ["--time-limit", MostSeconds * bench.Scale];
        var (_, seconds, _, megabytes) = SaoPaulo.Full.Plan(bench, ["--clustering", Clustering, .. Options, .. limit]).Usage;
        Markdown.Targets();
        Markdown.Target("Whole command", $"{MostSeconds} s", $"{seconds:0.0} s", unlimited ? seconds <= MostSeconds : null);
        Markdown.Target("Peak memory", $"{MostMegabytes:N0} MB", $"{megabytes:N0} MB", megabytes <= MostMegabytes);
    }
}

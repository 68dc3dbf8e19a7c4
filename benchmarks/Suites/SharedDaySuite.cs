using Svor.Benchmarks.Measuring;

namespace Svor.Benchmarks.Suites;

/// <summary>One fleet for a day of Manhattan's taxi rides, shared and at most five minutes late, under a time limit or with none.</summary>
internal sealed record SharedDaySuite(string Name, double Seconds, int MostVehicles) : ISuite
{
    /// <summary>Whether the seconds are only a target for the default effort.</summary>
    public bool Unlimited { get; init; }

    public void Run(Bench bench)
    {
        using var scratch = new Scratch();
        Manhattan.WriteWindows(bench, scratch["survey"], late: TimeSpan.FromMinutes(5));
        object[] limit = Unlimited ? [] : ["--time-limit", Seconds * bench.Scale];
        object[] options = ["--speed", Manhattan.Speed, .. limit];
        var run = PlanRun.Of(scratch["survey"], bench.Threads, options);

        Markdown.Paragraph($"`svor plan {string.Join(' ', options)}`: {run.Describe()}");
        Markdown.Targets();
        Markdown.Target("Vehicles", $"{MostVehicles:N0}", $"{run.Vehicles:N0}", run.Vehicles <= MostVehicles);
        if (Unlimited)
        {
            Markdown.Target("Whole command", $"{Seconds} s", $"{run.Usage.Seconds:0} s", run.Usage.Seconds <= Seconds);
        }
        else
        {
            TimeLimitSuite.JudgeOverrun("Whole command", Seconds * bench.Scale, run.Usage.Seconds);
        }
    }
}

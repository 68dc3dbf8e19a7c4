using System.Text.Json.Nodes;
using Svor.Benchmarks.Measuring;

namespace Svor.Benchmarks.Suites;

/// <summary>The time and memory of a synthetic region, which is planned in areas: by the tool, and then perhaps by the service.</summary>
internal sealed record RegionSuite(string Name, int Households, double MostMegabytes) : ISuite
{
    private const double MostReportMegabytes = 15;

    /// <summary>For planning and verifying together.</summary>
    public double? MostSeconds { get; init; }

    public bool WithService { get; init; }

    public void Run(Bench bench)
    {
        using var scratch = new Scratch();
        Child.Svor("sample", scratch["survey"], "--households", Households);
        var plan = Child.Svor("plan", scratch["survey"], "--out", scratch["plan"], "--json", "--threads", bench.Threads);
        var verify = Child.Svor("verify", scratch["plan"]);
        var summary = JsonNode.Parse(plan.Output)!;
        var files = new DirectoryInfo(scratch["plan"]).GetFiles();
        Markdown.Paragraph(
            $"{Households:N0} synthetic households with {(int)summary["trips"]!["total"]!:N0} trips, in {summary["areas"]} areas: "
            + $"{(int)summary["vehicles"]!["total"]!:N0} cars, and {files.Sum(file => file.Length) / 1e6:N0} MB of files.");
        Markdown.Table("Command", "Seconds", "CPU seconds", "Peak MB");
        Markdown.Row("`svor plan`", $"{plan.Seconds:0}", $"{plan.CpuSeconds:0}", $"{plan.PeakMegabytes:N0}");
        Markdown.Row("`svor verify`", $"{verify.Seconds:0}", $"{verify.CpuSeconds:0}", $"{verify.PeakMegabytes:N0}");

        var (seconds, peak) = (plan.Seconds + verify.Seconds, Math.Max(plan.PeakMegabytes, verify.PeakMegabytes));
        var report = files.Single(file => file.Name == "report.html").Length / 1e6;
        Markdown.Targets();
        Markdown.Target("Peak memory", $"{MostMegabytes:N0} MB", $"{peak:N0} MB", peak <= MostMegabytes);
        Markdown.Target("The report", $"{MostReportMegabytes} MB", $"{report:0.0} MB", report < MostReportMegabytes);
        if (MostSeconds is { } most)
        {
            Markdown.Target("Planning and verifying", $"{most} s", $"{seconds:0} s", seconds <= most);
        }

        if (WithService && bench.Includes("service"))
        {
            CappedRun.MeasureAsync(scratch["survey"], scratch["plan"]).GetAwaiter().GetResult();
        }
    }
}

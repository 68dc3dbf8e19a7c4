using System.Text.Json;
using Svor.Benchmarks.Measuring;

namespace Svor.Benchmarks.Suites;

/// <summary>The cars that clusters need on days that they were not chosen for.</summary>
internal sealed class ShiftSuite : ISuite
{
    private const int Minutes = 15;
    private const int MostVehicles = 295;

    public string Name => "shift";

    public void Run(Bench bench)
    {
        foreach (var survey in new[] { SaoPaulo.Windows, SaoPaulo.Sample }.Where(survey => bench.Includes(survey.Name)))
        {
            Markdown.Paragraph($"Each plan of `{survey.Name}` goes through `svor stress --shift {Minutes}`.");
            Markdown.Table("Clustering", "Survey's day", "Mean shifted day", "95th percentile", "CPU s to plan");
            Measure(bench, survey, "residence");
            Measure(bench, survey, "savings");
            var mean = Measure(bench, survey, "savings", "--shift", Minutes);
            if (survey == SaoPaulo.Windows)
            {
                Markdown.Targets();
                Markdown.Target("Vehicles on a mean shifted day", $"{MostVehicles}", $"{mean:0.0}", mean <= MostVehicles);
            }
        }
    }

    private static double Measure(Bench bench, SaoPaulo survey, params object[] clustering)
    {
        using var scratch = new Scratch();
        var run = PlanRun.Into(scratch["plan"], survey.Folder(bench), bench.Threads, [.. survey.Options, "--clustering", .. clustering]);
        var stress = Child.Svor("stress", scratch["plan"], "--shift", Minutes, "--threads", bench.Threads, "--json");
        var vehicles = JsonElement.Parse(stress.Output).GetProperty("vehicles");
        var mean = vehicles.GetProperty("mean").GetDouble();
        Markdown.Row(string.Join(' ', clustering), run.Vehicles, $"{mean:0.0}", vehicles.GetProperty("p95"), $"{run.Usage.CpuSeconds:0.0}");
        return mean;
    }
}

using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using Svor.Files.Reading;
using Svor.Files.Storage;
using Svor.Model;
using Svor.Model.Plans;

namespace Svor.Benchmarks.Measuring;

/// <summary>What one stage of planning took, what it allocated, and the process's peak memory by its end.</summary>
internal sealed record StageCost(string Stage, double Seconds, double AllocatedMegabytes, double PeakMegabytes)
{
    public const string Switch = "--as-stages";

    /// <summary>Plans in a fresh process, so that no earlier work shows in the peak.</summary>
    public static StageCost[] Measure(string survey, int threads) =>
        JsonSerializer.Deserialize<StageCost[]>(Child.Self(Switch, survey, threads).Output)!;

    public static int MeasureHere(string survey, string threads)
    {
        List<StageCost> costs = [];
        var (current, allocated, clock, gate) = ("Reading", 0L, Stopwatch.StartNew(), new Lock());
        void Begin(string stage)
        {
            lock (gate)
            {
                if (stage != current)
                {
                    var (seconds, total) = (clock.Elapsed.TotalSeconds, GC.GetTotalAllocatedBytes(precise: true));
                    using var process = Process.GetCurrentProcess();
                    var peak = Math.Max(process.PeakWorkingSet64, process.WorkingSet64);
                    costs.Add(new StageCost(current, seconds, (total - allocated) / 1e6, peak / 1e6));
                    (current, allocated) = (stage, total);
                    clock.Restart();
                }
            }
        }

        using var source = SurveySource.FromPath(survey);
        var input = SurveyReader.Read(source);
        Planner.Plan(input.Survey, input.Settings, new RunContext
        {
            Threads = int.Parse(threads, CultureInfo.InvariantCulture),
            Progress = progress => Begin(progress.Stage.ToString()),
        });
        Begin("");
        Console.WriteLine(JsonSerializer.Serialize(costs));
        return 0;
    }
}

using Svor.Benchmarks.Measuring;

namespace Svor.Benchmarks.Suites;

/// <summary>What a profile of speeds costs in proofs and in time, beside one speed.</summary>
internal sealed class TimeOfDaySuite : ISuite
{
    // Synthetic. The windows were made for 20 km/h, so with no slower hour both plans serve the same trips.
    private const string Speeds = "from,speed\n00:00,32\n06:30,20\n09:00,32\n16:30,21\n19:30,32\n";
    private const int Runs = 3;

    public string Name => "time-of-day";

    public void Run(Bench bench)
    {
        using var scratch = new Scratch();
        var plain = SaoPaulo.Windows.Folder(bench);
        var timed = Directory.CreateDirectory(scratch["survey"]).FullName;
        Array.ForEach(Directory.GetFiles(plain), file => File.Copy(file, Path.Combine(timed, Path.GetFileName(file))));
        File.WriteAllText(Path.Combine(timed, "speeds.csv"), Speeds);

        var runs = Enumerable.Range(0, Runs)
            .Select(_ => (Plain: PlanRun.Of(plain, bench.Threads, SaoPaulo.Windows.Options), Timed: PlanRun.Of(timed, bench.Threads)))
            .ToList();
        var one = runs.Select(run => run.Plain).MinBy(run => run.Usage.CpuSeconds)!;
        var profile = runs.Select(run => run.Timed).MinBy(run => run.Usage.CpuSeconds)!;
        Markdown.Paragraph($"`windows` by residence, the quickest of {Runs} runs each. At one speed: {one.Describe()}");
        Markdown.Paragraph($"At 32 km/h, with peaks of 20 and 21: {profile.Describe()}");

        var gap = ((double)profile.Vehicles / profile.LowerBound) - 1;
        var ratio = profile.Usage.CpuSeconds / one.Usage.CpuSeconds;
        Markdown.Targets();
        Markdown.Target("Vehicles over their bound", "1%", $"{gap:0.0%}", gap <= 0.01);
        Markdown.Target("CPU time over that at one speed", "2", $"{ratio:0.00}", ratio <= 2);
    }
}

using Svor.Files.Areas;
using Svor.Files.Plans;
using Svor.Files.Storage;
using Svor.Model;
using Svor.Model.Stress;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Planning;

/// <summary>
/// A run's stress tests, on the plan folders that it has written. A day depends on its number alone, so any worker can try it.
/// </summary>
internal sealed class StressWork(RevisionStore revisions, StressStore store)
{
    // Each batch reads its plan anew, so a batch a day would spend most of a long test on reading.
    private const int WantedBatches = 16;

    /// <summary>Shares out the days of each plan, which is given by how its files' names start.</summary>
    public static List<StressBatch> Pack(IReadOnlyList<(string Folder, StressOptions Options)> plans)
    {
        var size = (int)Math.Ceiling((double)plans.Sum(plan => plan.Options.Days) / WantedBatches);
        return
        [
            .. from plan in plans
               from days in Enumerable.Range(0, plan.Options.Days).Chunk(size)
               select new StressBatch(plan.Folder, plan.Options, days[0], days.Length),
        ];
    }

    /// <summary>Shares out the days of each area of one plan.</summary>
    public static List<StressBatch> PackAreas(int areas, StressOptions options) =>
    [
        .. from area in Enumerable.Range(0, areas)
           from days in Enumerable.Range(0, options.Days).Chunk(StressOptions.UsualDays)
           select new StressBatch("", options, days[0], days.Length) { Area = area },
    ];

    public async Task<TriedDays> TryAsync(PlanRun run, int number, CancellationToken cancellation)
    {
        var draft = await store.ReadDraftAsync(run, cancellation);
        var batch = draft.Batches[number];
        var open = Opener(run, draft, batch.Folder);
        Func<string, Stream> whole = name => open(name, null);
        var plan = PlanReader.Read(batch.Area is { } area ? AreaIndex.Read(whole)!.Folder(area, open) : whole);
        var test = new StressTest(new RebuiltPlan(plan).ForStress(), batch.Options);
        var context = new RunContext { Cancellation = cancellation };
        return new TriedDays([.. Enumerable.Range(batch.FirstDay, batch.Days).Select(day => test.Day(day, context))]);
    }

    /// <summary>Each plan's stress.json, from its batches' days in order.</summary>
    public async Task<List<PlanFile>> GatherAsync(PlanRun run, StressDraft draft, CancellationToken cancellation)
    {
        List<PlanFile> files = [];
        foreach (var plan in draft.Batches.Index().GroupBy(batch => (batch.Item.Folder, batch.Item.Options)))
        {
            var (folder, options) = plan.Key;
            var tried = await Task.WhenAll(plan.Select(batch => store.ReadDaysAsync(run, batch.Index, cancellation)));
            var areas = plan.Zip(tried).GroupBy(
                batch => batch.First.Item.Area, (_, own) => (IReadOnlyList<StressDay>)[.. own.SelectMany(batch => batch.Second.Days)]);
            var (_, summary) = SummaryJson.Read(PlanReader.ReadSummary(name => Opener(run, draft, folder)(name, null)));
            var result = StressResult.Of(options, summary.Vehicles.Cluster, AreaStress.Sum(areas));
            files.Add(StressJson.Of(result, folder));
        }

        return files;
    }

    private RangeOpener Opener(PlanRun run, StressDraft draft, string folder) =>
        (name, range) => revisions.Opener(run.Plan, run.Revision, draft.Manifest)(folder + name, range);
}

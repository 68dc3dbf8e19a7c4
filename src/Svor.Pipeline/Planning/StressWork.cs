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

    public async Task<TriedDays> TryAsync(PlanRun run, int number, CancellationToken cancellation)
    {
        var draft = await store.ReadDraftAsync(run, cancellation);
        var batch = draft.Batches[number];
        var test = new StressTest(Read(run, draft, batch.Folder, cancellation), batch.Options);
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
            var result = StressResult.Of(options, Read(run, draft, folder, cancellation), [.. tried.SelectMany(batch => batch.Days)]);
            files.Add(StressJson.Of(result, folder));
        }

        return files;
    }

    private StressedPlan Read(PlanRun run, StressDraft draft, string folder, CancellationToken cancellation) => new RebuiltPlan(
        PlanReader.Read(file => revisions.FileOf(run.Plan, run.Revision, draft.Manifest, folder + file)
            .OpenRead(cancellationToken: cancellation))).ForStress();
}

using Azure.Storage.Blobs;
using Microsoft.Extensions.Logging;
using Svor.Files;
using Svor.Files.Areas;
using Svor.Files.Reports.Digests;
using Svor.Model.Plans;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Planning;

/// <summary>
/// The steps of a run in areas. Each area's step clusters, solves, rents out and writes. Its rows go straight into the revision's files
/// as blocks, which the last step only has to list in order, so no step holds or copies more than an area.
/// </summary>
internal sealed partial class AreaActivities(
    StepRunner steps, PlanStateStore states, RevisionStore revisions, BatchStore batches, AreaStore areas, StressStore stress,
    TimeProvider clock, ILogger<AreaActivities> log)
{
    public const string PlanArea = nameof(PlanArea);
    public const string JoinAreas = nameof(JoinAreas);

    /// <summary>Ends the run's first step, which has cut the survey up.</summary>
    public async Task StoreAsync(
        PlanRun run, SurveySplit split, IReadOnlyList<string> warnings, StressRequest? test, CancellationToken cancellation)
    {
        var count = split.Layout.Areas.Count;
        await Parallel.ForAsync(0, count, cancellation, async (area, token) =>
        {
            using var rows = new MemoryStream();
            split.Write(rows, area);
            rows.Position = 0;
            await areas.WriteRowsAsync(run, area, rows, token);
        });

        // Blocks alone show in no listing. On a blob that exists, they go when it is pruned or erased.
        foreach (var (name, contentType) in AreaPlan.Joined)
        {
            await FileOf(run, name).TryUploadAsync(new MemoryStream(), contentType, tag: null, cancellation);
        }

        var travel = split.Travel is { } data ? await batches.WriteTravelAsync(run, data, cancellation) : null;
        await areas.WriteRunAsync(run, new AreaRun(split.Layout, travel, warnings, test?.For(split.Layout.Basis.Settings)), cancellation);
        await states.AdvanceAsync(run, state => state with { Areas = count, Batches = 0 }, cancellation);
    }

    public Task PlanAreaAsync(BatchOfRun input, CancellationToken cancellation) =>
        steps.RunAsync(input.Run, PlanArea, $"{input.Number}", async (state, token) =>
        {
            var (run, area) = input;
            if (await areas.IsPlannedAsync(run, area, token))
            {
                return;
            }

            var (layout, hash, _, _) = await areas.ReadRunAsync(run, token);
            var travel = hash is null ? null : await batches.ReadTravelAsync(run, hash, token);
            var survey = SurveySplit.Read(await areas.ReadRowsAsync(run, area, token), layout, area, travel);
            var earlier = layout.Follows ? await revisions.ServingAsync(state, token) : null;
            var context = TimeLimit.Of(state, layout.Basis.Settings.TimeLimit, clock)
                .ForFleets((double)PlanActivities.AtOnce / layout.Areas.Count, token);
            var plan = AreaPlan.Of(survey, layout, earlier?.Plan(area), context);
            await steps.PatientlyAsync(
                async () => await areas.WriteResultAsync(run, area, await StageAsync(run, plan, layout, token), token), token);
            LogPlanned(run.Plan, area + 1, layout.Areas.Count);
        }, cancellation);

    /// <summary>Returns how many batches of days a stress test has; with none, the revision is complete.</summary>
    public async Task<int> JoinAreasAsync(PlanRun run, CancellationToken cancellation)
    {
        await steps.RunAsync(run, JoinAreas, "0", async (_, token) =>
        {
            if (await stress.FindDraftAsync(run, token) is not null)
            {
                return;
            }

            var (layout, hash, warnings, test) = await areas.ReadRunAsync(run, token);
            List<string>[] blocks = [.. AreaPlan.Joined.Select(_ => new List<string>())];
            var join = new AreaJoin(layout, Enumerable.Range(0, layout.Areas.Count).Select(area =>
            {
                var result = areas.ReadResult(run, area, token);
                Array.ForEach([.. blocks.Zip(result.Blocks)], file => file.First.AddRange(file.Second));
                return result.Area;
            }));
            foreach (var (file, (name, contentType)) in AreaPlan.Joined.Index())
            {
                using var tail = new MemoryStream();
                join.WriteTail(tail, file);
                var blob = FileOf(run, name);
                await blob.CommitAsync([.. blocks[file], .. await blob.StageAsync(tail, token)], contentType, token);
            }

            var joined = Unfinished(run) with { Warnings = [.. warnings, .. join.Digest.Warnings()] };
            var travel = hash is null ? null : await batches.ReadTravelAsync(run, hash, token);
            var manifest = await revisions.AddFilesAsync(run.Plan, run.Revision, joined, join.Files(travel), token);
            await (test is null
                ? revisions.CompleteAsync(run.Plan, run.Revision, manifest, token)
                : stress.WriteDraftAsync(run, new StressDraft(manifest, StressWork.PackAreas(layout.Areas.Count, test)), token));
        }, cancellation);
        return (await stress.FindDraftAsync(run, cancellation))?.Batches.Count ?? 0;
    }

    /// <summary>All of a run's attempts write to one folder. They name their blocks apart, and agree on all else.</summary>
    private static RevisionManifest Unfinished(PlanRun run) =>
        new($"files-{run.Id}", [.. AreaPlan.Joined.Select(file => file.Name)], default, []);

    private BlobClient FileOf(PlanRun run, string name) => revisions.FileOf(run.Plan, run.Revision, Unfinished(run), name);

    private async Task<AreaResult> StageAsync(PlanRun run, Plan plan, AreaLayout layout, CancellationToken cancellation)
    {
        List<ByteRange> rows = [];
        List<IReadOnlyList<string>> blocks = [];
        using var part = new MemoryStream();
        foreach (var (file, (name, _)) in AreaPlan.Joined.Index())
        {
            part.SetLength(0);
            rows.Add(AreaPlan.WritePart(part, file, plan, layout));
            blocks.Add(await FileOf(run, name).StageAsync(part, cancellation));
        }

        return new AreaResult(new PlannedArea(PlanDigest.OfArea(plan, layout.Grid), rows), blocks);
    }

    [LoggerMessage(LogLevel.Information, "Plan {Plan}: planned area {Number} of {Areas}.")]
    private partial void LogPlanned(string plan, int number, int areas);
}

using Svor.Files.Reading;
using Svor.Files.Storage;
using Svor.Model.Fleet;
using Svor.Pipeline.Monitoring;
using Svor.Pipeline.Rentals;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Planning;

/// <summary>
/// The steps of <see cref="PlanOrchestrator"/>. Each may be delivered more than once, even at the same time, and stops once its run
/// has ended or been superseded.
/// </summary>
internal sealed class PlanActivities(
    StepRunner steps, AreaActivities areas, PlanStateStore states, RevisionStore revisions, BatchStore batches, StressStore stress,
    TakeUpStore takeUp, RunEnding ending, RentalDesk desk, HouseholdIndexStore households, TimeProvider clock)
{
    public const string FormClusters = nameof(FormClusters);
    public const string PlanTakeUp = nameof(PlanTakeUp);
    public const string AllocateRentals = nameof(AllocateRentals);
    public const string TryDays = nameof(TryDays);
    public const string GatherDays = nameof(GatherDays);
    public const string PublishPlan = nameof(PublishPlan);
    public const string AbandonRun = nameof(AbandonRun);

    /// <summary>How many activities a worker runs at once. Each uses every core; the second fills the other's waits for storage.</summary>
    public const int AtOnce = 2;

    private readonly StressWork stressWork = new(revisions, stress);

    /// <summary>
    /// Every host calls this once. Solvers hold the pool's threads for long, and heartbeats and requests must not wait for it to grow.
    /// </summary>
    public static void ReserveThreads()
    {
        ThreadPool.GetMinThreads(out var workers, out var ports);
        ThreadPool.SetMinThreads(workers + ((AtOnce + 2) * Environment.ProcessorCount), ports);
    }

    /// <summary>Reads the survey, and stores its clusters in batches or, if it is large, its rows in areas.</summary>
    public async Task<RunShape> FormClustersAsync(PlanRun run, CancellationToken cancellation)
    {
        await states.AdvanceAsync(
            run, s => s with { Status = PlanStatus.Running, StartedAt = s.StartedAt ?? clock.GetUtcNow() }, cancellation);
        await steps.RunAsync(run, FormClusters, "0", async (state, token) =>
        {
            if (state.Batches is not null)
            {
                return;
            }

            var work = await ReadWorkAsync(state, token);
            if (work.Split is { } split)
            {
                await areas.StoreAsync(run, split, work.ReadingWarnings, work.Stress, token);
                return;
            }

            var formed = work.FormClusters(TimeLimit.Of(state, work.TimeLimit, clock).ForClusters(token));

            // Under a time limit two attempts can form different clusters, so both pack those that were stored first.
            await steps.PatientlyAsync(() => batches.WriteLayoutAsync(run, formed, token), token);
            var packed = work.Pack(await batches.ReadLayoutAsync(run, token));
            foreach (var alike in packed.Index().GroupBy(batch => batch.Item.Travel))
            {
                var travel = alike.Key is { } data ? await batches.WriteTravelAsync(run, data, token) : null;
                await Parallel.ForEachAsync(alike, token, async (batch, t) =>
                    await batches.WriteAsync(run, batch.Index, batch.Item.Batch with { Travel = travel }, t));
            }

            var clusters = packed.Sum(batch => batch.Batch.Clusters.Count);
            var levels = work.TakeUp?.Batches().Count;
            await states.AdvanceAsync(run, s => s with { Clusters = clusters, Batches = packed.Count, TakeUpBatches = levels }, token);
        }, cancellation);
        var shaped = await steps.StateIfNeededAsync(run, cancellation);
        return new RunShape(shaped?.Batches ?? 0, shaped?.Areas ?? 0) { TakeUp = shaped?.TakeUpBatches ?? 0 };
    }

    /// <summary>Draws and plans one batch of a take-up study's areas. They follow from the survey alone, so none is stored.</summary>
    public Task PlanTakeUpAsync(BatchOfRun input, CancellationToken cancellation) =>
        steps.RunAsync(input.Run, PlanTakeUp, $"{input.Number}", async (state, token) =>
        {
            var (run, number) = input;
            if (!await takeUp.IsPlannedAsync(run, number, token))
            {
                var work = await ReadWorkAsync(state, token);
                var all = work.TakeUp!.Batches();
                var context = TimeLimit.Of(state, work.TimeLimit, clock).ForFleets((double)AtOnce / (1 + all.Count), token);
                var fleets = new TakeUpFleets(work.TakeUp.Plan(all[number], context));
                await steps.PatientlyAsync(() => takeUp.WriteAsync(run, number, fleets, token), token);
            }
        }, cancellation);

    /// <summary>
    /// Gathers the batches' itineraries, allocates the survey's rental requests, and writes the revision's files. Returns how many
    /// batches of days a stress test has; with none, the revision is complete.
    /// </summary>
    public async Task<int> AllocateRentalsAsync(BatchedRun input, CancellationToken cancellation)
    {
        var run = input.Run;
        await steps.RunAsync(run, AllocateRentals, "0", async (state, token) =>
        {
            if (await stress.FindDraftAsync(run, token) is not null)
            {
                return;
            }

            var fleets = new ClusterFleet[state.Clusters ?? 0];
            await Parallel.ForAsync(0, input.Batches, token, async (number, t) =>
            {
                var batch = await batches.ReadAsync(run, number, t);
                var solved = await batches.ReadFleetsAsync(run, number, batch, t);
                foreach (var (i, position) in batch.Positions.Index())
                {
                    fleets[position] = solved.Fleets[i];
                }
            });

            // The demand follows from the revision's survey alone, and is quicker to derive again than to store.
            var work = await ReadWorkAsync(state, token);
            var layout = await batches.ReadLayoutAsync(run, token);
            var drawn = await takeUp.ReadAllAsync(run, state.TakeUpBatches ?? 0, token);
            var output = work.Complete(layout, fleets, drawn, TimeLimit.Of(state, work.TimeLimit, clock).ForRentals(token));
            await steps.PatientlyAsync(async () =>
            {
                var manifest = await revisions.WriteFilesAsync(run.Plan, run.Revision, output, token);
                await (output.StressBatches.Count > 0
                    ? stress.WriteDraftAsync(run, new StressDraft(manifest, output.StressBatches), token)
                    : revisions.CompleteAsync(run.Plan, run.Revision, manifest, token));
            }, token);
        }, cancellation);
        return (await stress.FindDraftAsync(run, cancellation))?.Batches.Count ?? 0;
    }

    public Task TryDaysAsync(BatchOfRun input, CancellationToken cancellation) =>
        steps.RunAsync(input.Run, TryDays, $"{input.Number}", async (_, token) =>
        {
            var (run, number) = input;
            if (!await stress.IsTriedAsync(run, number, token))
            {
                var days = await stressWork.TryAsync(run, number, token);
                await steps.PatientlyAsync(() => stress.WriteDaysAsync(run, number, days, token), token);
            }
        }, cancellation);

    /// <summary>Adds the stress tests' results to the revision's files, which completes it.</summary>
    public Task GatherDaysAsync(PlanRun run, CancellationToken cancellation) => steps.RunAsync(run, GatherDays, "0", async (_, token) =>
    {
        var draft = await stress.ReadDraftAsync(run, token);
        var files = await stressWork.GatherAsync(run, draft, token);
        var manifest = await revisions.AddFilesAsync(run.Plan, run.Revision, draft.Manifest, files, token);
        await revisions.CompleteAsync(run.Plan, run.Revision, manifest, token);
    }, cancellation);

    public Task PublishPlanAsync(PlanRun run, CancellationToken cancellation) => Telemetry.TraceActivityAsync(PublishPlan, async () =>
    {
        await households.PrepareAsync(run, cancellation);
        await ending.CompleteAsync(run, cancellation);

        // This carries the bookings onto the revision. If it fails, the plan's next request does.
        await desk.CountConflictsAsync(run.Plan, cancellation);
    });

    /// <summary>Fails a run whose retries are used up.</summary>
    public Task AbandonRunAsync(PlanRun run, CancellationToken cancellation) => Telemetry.TraceActivityAsync(AbandonRun, () =>
        ending.AbandonAsync(
            run,
            $"The service failed, through no fault of the survey. Upload it again to retry. The log has more on run {run.Id}.",
            cancellation));

    /// <summary>Only this run can change the serving revision, so all its steps follow the same earlier plan.</summary>
    private async Task<RunWork> ReadWorkAsync(PlanState state, CancellationToken cancellation)
    {
        var run = state.Run;
        await using var zip = await revisions.CopySurveyAsync(run.Plan, run.Revision, cancellation);
        using var source = SurveySource.FromZip(zip);
        return new RunWork(SurveyReader.Read(source), await revisions.ServingAsync(state, cancellation));
    }
}

using Azure.Storage.Blobs;
using Svor.Pipeline.Planning;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Erasing;

/// <summary>Has supervision look at a plan for a while after an erasure was asked for.</summary>
internal sealed record ErasureNote(string Plan, bool IsWholePlan, DateTimeOffset At) : StoredDocument;

/// <summary>
/// Sees erasures through. One write to the plan's status begins an erasure, and stops its runs and bookings in every process. Whoever
/// finds it there does the work, and ends it with one more. Thread-safe.
/// </summary>
internal sealed class Erasures(
    StorageAccount storage, PlanStateStore states, RevisionStore revisions, BatchStore batches, PlanEraser plans,
    HouseholdEraser households, TimeProvider clock)
{
    private const string Notes = "erasures/notes/";
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(2);

    // Steps and snapshots that were under way have this long to notice.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan NoteLife = TimeSpan.FromHours(1);

    /// <summary>False if there is no such plan, and none has lately been erased.</summary>
    public async Task<bool> ErasePlanAsync(string plan, CancellationToken cancellation)
    {
        if (await states.ReadAsync(plan, cancellation) is null && !await plans.HasBlobsAsync(plan, cancellation))
        {
            return await NoteOf(plan).ExistsAsync(cancellation);
        }

        var erasure = await NoteAsync(plan, householdId: null, cancellation);
        await FinishAsync(await states.ChangeAsync(plan, state => Task.FromResult(Begin(state)), cancellation), cancellation);
        return true;

        PlanState? Begin(PlanState? state) => state?.Erasure is { HouseholdId: null } ? null
            : (state ?? PlanState.Queued(plan, erasure.Id, erasure.Id, erasure.Since, null)) with
            {
                Erasure = erasure,
                Status = PlanStatus.Failed,
                ServingRevision = null,
                Errors = ["The plan is being erased."],
            };
    }

    /// <summary>False, with nothing erased, if the plan is busy with a run or with another erasure.</summary>
    public async Task<bool> EraseHouseholdAsync(PlanState seen, string householdId, CancellationToken cancellation)
    {
        var (plan, state) = (seen.Run.Plan, (PlanState?)seen);
        if (seen is { Erasure: null, IsUnfinished: false })
        {
            var began = await revisions.BeganAsync(seen, cancellation);
            var erasure = await NoteAsync(plan, householdId, cancellation);
            state = await states.ChangeAsync(
                plan,
                now => Task.FromResult(now is not { Erasure: null, IsUnfinished: false, ServingRevision: not null } ? null : now with
                {
                    Erasure = erasure,
                    BeganAt = began,
                    Errors = now.Errors.Count == 0 ? [] : ["The last upload failed. Its errors were erased with a household."],
                }),
                cancellation);
        }

        if (state?.Erasure?.HouseholdId != householdId)
        {
            return false;
        }

        await FinishAsync(state, cancellation);
        return true;
    }

    /// <summary>Finishes the erasures whose process died, and deletes what a late writer has added to a plan that is gone.</summary>
    public async Task SweepAsync(CancellationToken cancellation) =>
        await Task.WhenAll((await storage.PlanBlobsAsync(Notes, cancellation)).Select(async blob =>
        {
            if ((await storage.Plans.GetBlobClient(blob.Name).TryReadAsync<ErasureNote>(cancellation)).Document is not { } note)
            {
                return;
            }

            var state = await states.ReadAsync(note.Plan, cancellation);
            await (state is null && note.IsWholePlan ? plans.EraseAsync(note.Plan, null, cancellation) : FinishAsync(state, cancellation));
            await storage.Plans.DeleteListedAsync(clock.GetUtcNow() - note.At > NoteLife ? [blob] : [], cancellation);
        }));

    private async Task<Erasure> NoteAsync(string plan, string? householdId, CancellationToken cancellation)
    {
        var note = new ErasureNote(plan, householdId is null, clock.GetUtcNow());
        await NoteOf(plan).UploadAsync(new BinaryData(StoredJson.Serialize(note)), overwrite: true, cancellation);
        return new Erasure(Guid.NewGuid().ToString("N"), clock.GetUtcNow(), householdId);
    }

    private async Task FinishAsync(PlanState? state, CancellationToken cancellation)
    {
        if (state?.Erasure is not { } erasure)
        {
            return;
        }

        var (plan, left) = (state.Run.Plan, erasure.Since + Grace - clock.GetUtcNow());
        await Task.Delay(TimeSpan.FromTicks(Math.Clamp(left.Ticks, 0, Grace.Ticks)), clock, cancellation);

        // Work files do not say whose they are, so those of all runs go that are not known to be under way.
        var written = await batches.LastWritesAsync(cancellation);
        var running = await states.UnfinishedAsync(passOverNewer: true, cancellation);
        foreach (var run in written.Keys.Except(running.Select(one => one.Run.Id)))
        {
            await batches.DeleteAsync(run, cancellation);
        }

        if (erasure.HouseholdId is { } householdId)
        {
            await RewriteAsync(state, householdId, cancellation);
        }
        else
        {
            await plans.EraseAsync(plan, state, cancellation);
            await states.DeleteAsync(plan, erasure, cancellation);
        }
    }

    /// <summary>One process at a time rewrites a plan. A new generation then makes all of them read it again.</summary>
    private async Task RewriteAsync(PlanState state, string householdId, CancellationToken cancellation)
    {
        var (plan, erasure) = (state.Run.Plan, state.Erasure!);
        var claim = storage.Plans.GetBlobClient($"erasures/claims/{erasure.Id}.json");
        try
        {
            await new StepGuard(clock, Heartbeat).RunAsync(
                claim, async token => (await states.ReadAsync(plan, token))?.Erasure == erasure, StepAsync, cancellation);
        }
        catch (FatalStepException)
        {
            // Unlike a run, an erasure is never given up: the next attempt counts from nothing.
            await claim.DeleteIfExistsAsync(cancellationToken: cancellation);
            throw;
        }

        await claim.DeleteIfExistsAsync(cancellationToken: cancellation);

        async Task StepAsync(CancellationToken token)
        {
            await households.EraseAsync(state, householdId, token);
            await states.ChangeAsync(
                plan, now => Task.FromResult(now?.Erasure == erasure ? now with { Erasure = null, Generation = erasure.Id } : null), token);
        }
    }

    private BlobClient NoteOf(string plan) =>
        storage.Plans.GetBlobClient($"{Notes}{TextHash.HexOf(plan)}.json");
}

using System.Collections.Concurrent;
using Azure;
using Azure.Storage.Blobs;

namespace Svor.Pipeline.Storage;

/// <summary>Keeps each plan's <see cref="PlanState"/> at <c>plans/status/NAME.json</c>, changed by conditional writes only.</summary>
internal sealed class PlanStateStore(StorageAccount storage)
{
    private const string Prefix = "status/";

    private readonly ConcurrentDictionary<string, ETag?> finished = new(StringComparer.Ordinal);

    public async Task<PlanState?> ReadAsync(string plan, CancellationToken cancellation) =>
        (await BlobOf(plan).TryReadAsync<PlanState>(cancellation)).Document;

    /// <summary>The first so many plans whose names come after the given one, in ordinal order, and whether there are more.</summary>
    public async Task<(PlanState[] Plans, bool More)> ListAsync(string after, int count, CancellationToken cancellation)
    {
        var names = (await storage.PlanBlobNamesAsync(Prefix, cancellation))
            .Select(blob => Path.GetFileNameWithoutExtension(blob))
            .Where(name => string.CompareOrdinal(name, after) > 0)
            .Order(StringComparer.Ordinal)
            .ToList();
        var plans = await Task.WhenAll(names.Take(count).Select(name => ReadAsync(name, cancellation)));
        return ([.. plans.OfType<PlanState>()], names.Count > count);
    }

    /// <summary>The plans that are queued or running. It costs a listing, and a read for each not known to have finished.</summary>
    /// <exception cref="NewerFormatException">A later release wrote a status, and those are not passed over.</exception>
    public async Task<List<PlanState>> UnfinishedAsync(bool passOverNewer, CancellationToken cancellation)
    {
        List<PlanState> unfinished = [];
        foreach (var blob in await storage.PlanBlobsAsync(Prefix, cancellation))
        {
            if (finished.GetValueOrDefault(blob.Name) == blob.Properties.ETag)
            {
                continue;
            }

            PlanState? state;
            try
            {
                state = await ReadAsync(Path.GetFileNameWithoutExtension(blob.Name), cancellation);
            }
            catch (NewerFormatException) when (passOverNewer)
            {
                continue;
            }

            if (state is { IsUnfinished: true })
            {
                unfinished.Add(state);
            }
            else
            {
                finished[blob.Name] = blob.Properties.ETag;
            }
        }

        return unfinished;
    }

    /// <summary>
    /// Applies a change, again from a fresh read whenever another writer comes first. A change that returns null writes nothing.
    /// Returns the state as it then stands.
    /// </summary>
    public async Task<PlanState?> ChangeAsync(string plan, Func<PlanState?, Task<PlanState?>> change, CancellationToken cancellation)
    {
        while (true)
        {
            var (state, tag) = await BlobOf(plan).TryReadAsync<PlanState>(cancellation);
            if (await change(state) is not { } changed)
            {
                return state;
            }

            if (await BlobOf(plan).TryWriteAsync(changed, tag, cancellation))
            {
                return changed;
            }
        }
    }

    /// <summary>Applies a change unless the run has finished or been superseded.</summary>
    public Task<PlanState?> AdvanceAsync(PlanRun run, Func<PlanState, PlanState> change, CancellationToken cancellation) =>
        ChangeAsync(
            run.Plan, state => Task.FromResult(state is { IsUnfinished: true } && state.Run == run ? change(state) : null), cancellation);

    /// <summary>
    /// Replaces an unfinished run that an earlier planner began, since its clusters and fleets would not fit the parties and driving
    /// times that this one derives. Its orchestration then ends with nothing to do, and supervision starts the new run.
    /// </summary>
    public Task RenewIfOutdatedAsync(PlanRun run, CancellationToken cancellation) => ChangeAsync(
        run.Plan,
        state => Task.FromResult(state is { IsUnfinished: true, Planner: < PlanState.CurrentPlanner } && state.Run == run
            ? PlanState.Queued(run.Plan, run.Revision, state.UploadTag, state.QueuedAt, state)
            : null),
        cancellation);

    /// <summary>Notes that a segment of the plan's booking log exists.</summary>
    public Task NoteSegmentAsync(string plan, int segment) => ChangeAsync(
        plan,
        state => Task.FromResult(state is null || state.LogSegment >= segment ? null : state with { LogSegment = segment }),
        CancellationToken.None);

    /// <summary>Ends the erasure of a whole plan, unless another process has.</summary>
    public async Task DeleteAsync(string plan, Erasure erasure, CancellationToken cancellation)
    {
        while (await BlobOf(plan).TryReadAsync<PlanState>(cancellation) is ({ } state, var tag) && state.Erasure == erasure)
        {
            await BlobOf(plan).TryDeleteAsync(tag, cancellation);
        }
    }

    private BlobClient BlobOf(string plan) => storage.Plans.GetBlobClient($"{Prefix}{plan}.json");
}

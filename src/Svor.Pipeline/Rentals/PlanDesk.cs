using Microsoft.Extensions.Logging;
using Svor.Model.Rentals.Live;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Rentals;

/// <summary>The plan does not exist, no revision of it is complete, or an erasure is under way.</summary>
internal sealed class PlanNotServingException() : Exception("The plan has no completed revision.");

/// <summary>
/// Answers one plan's requests in groups: those that arrive while a group is being stored form the next. Each group reads the plan's
/// status and the log's end anew, is decided in order, and is stored by one append before any of it is answered. Thread-safe.
/// </summary>
internal sealed partial class PlanDesk(
    string plan, StorageAccount storage, PlanStateStore states, LiveFleetStore fleets, SegmentLimit limit,
    TimeProvider clock, ILogger logger)
{
    private const int MostRequestsInGroup = 1000;

    private readonly SnapshotStore snapshots = new(storage, plan);
    private readonly LargeCommits large = new(storage, plan);
    private readonly Queue<Job> waiting = [];
    private Task lastBatch = Task.CompletedTask;
    private bool working;
    private Copy? copy;
    private string? generation;

    /// <summary>The latest snapshot to be written, which no answer waits for.</summary>
    public Task Snapshotting { get; private set; } = Task.CompletedTask;

    /// <summary>Runs a decision, again whenever another instance's commit comes first, and returns once its changes are stored.</summary>
    /// <param name="decide">If it throws, its changes are taken back.</param>
    /// <param name="requests">About how many rentals it may book.</param>
    /// <param name="cancellation">Withdraws the decision if it has not been made yet.</param>
    public async Task<T> DecideAsync<T>(Func<Ledger, T> decide, int requests, CancellationToken cancellation)
    {
        var job = new Job(ledger => decide(ledger), requests, cancellation);
        lock (waiting)
        {
            waiting.Enqueue(job);
            if (!working)
            {
                working = true;
                _ = Task.Run(WorkAsync, CancellationToken.None);
            }
        }

        return (T)(await job.Answer.Task.WaitAsync(cancellation))!;
    }

    /// <summary>Runs large batches one after another, so that they take one core between them, and not each other's cars.</summary>
    public Task<T> InLineAsync<T>(Func<Task<T>> batch, CancellationToken cancellation)
    {
        lock (waiting)
        {
            var turn = RunAsync(lastBatch);
            lastBatch = turn;
            return turn.WaitAsync(cancellation);
        }

        async Task<T> RunAsync(Task earlier)
        {
            await earlier.ConfigureAwait(ConfigureAwaitOptions.ForceYielding | ConfigureAwaitOptions.SuppressThrowing);
            cancellation.ThrowIfCancellationRequested();
            return await batch();
        }
    }

    private async Task WorkAsync()
    {
        while (NextGroup() is { Count: > 0 } group)
        {
            try
            {
                foreach (var (job, (answer, fault)) in group.Zip(await CommitAsync(group)))
                {
                    _ = fault is null ? job.Answer.TrySetResult(answer) : job.Answer.TrySetException(fault);
                }
            }
            catch (Exception fault)
            {
                // The append may or may not have happened, and only storage knows. Those who wait would fare no better.
                copy = null;
                lock (waiting)
                {
                    while (StorageAccount.IsFault(fault) && waiting.TryDequeue(out var job))
                    {
                        group.Add(job);
                    }
                }

                group.ForEach(job => job.Answer.TrySetException(fault));
            }
        }
    }

    private List<Job> NextGroup()
    {
        lock (waiting)
        {
            List<Job> group = [];
            for (var requests = 0; requests < MostRequestsInGroup && waiting.TryDequeue(out var job); requests += job.Requests)
            {
                group.Add(job);
            }

            working = group.Count > 0;
            return group;
        }
    }

    private async Task<List<(object? Answer, Exception? Fault)>> CommitAsync(List<Job> group)
    {
        // Starting afresh each day lets go of what has since been archived.
        copy = clock.GetUtcNow() - copy?.LoadedAt < TimeSpan.FromDays(1) ? copy : await LoadAsync();
        var (ledger, log, _, loaded) = copy!;
        var segment = log.Segment;
        var (serving, news) = (ServingAsync(), log.ReadNewAsync(hasGrown: false));
        await ((Task)news).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        var fleet = await serving;
        await ApplyAsync(ledger, generation == loaded ? await news : []);
        while (true)
        {
            // The log may have a later revision than the status that was read beside it, but never than one read after it.
            // And it may be an erasure that has ended a segment.
            fleet = (ledger.History.Latest ?? fleet.Revision) != fleet.Revision || log.Segment > segment ? await ServingAsync() : fleet;
            if (generation != loaded)
            {
                copy = null;
                return await CommitAsync(group);
            }

            foreach (var revision in ledger.UnknownRevisions(SnapshotStore.FirstLiveDate(clock.GetUtcNow())))
            {
                ledger.Learn(await fleets.ReadAsync(plan, revision, default));
            }

            ledger.Begin(fleet, clock.GetUtcNow());
            ledger.FollowServing();
            var answers = group.ConvertAll(job => Decide(job, ledger));
            segment = log.Segment;
            if (ledger.Changes > 0 && !await TryStoreAsync(ledger, log))
            {
                continue;
            }

            if (log.Segment > segment && log.AtSegmentStart)
            {
                Snapshotting = SaveAsync(Snapshotting, ledger.ToSnapshot(log.Segment), loaded);
            }

            return answers;
        }
    }

    /// <summary>False if another instance came first. Either way, the ledger is then what the log says.</summary>
    private async Task<bool> TryStoreAsync(Ledger ledger, BookingLog log)
    {
        var own = await large.LineForAsync(ledger.ToCommit());
        if (await log.TryAppendAsync(own))
        {
            return true;
        }

        ledger.Undo();
        var commits = await log.ReadNewAsync(hasGrown: true);
        await ApplyAsync(ledger, commits);
        return commits.Exists(commit => commit.Id == own.Id);
    }

    private static (object? Answer, Exception? Fault) Decide(Job job, Ledger ledger)
    {
        var before = ledger.Changes;
        try
        {
            job.Cancellation.ThrowIfCancellationRequested();
            return (job.Decide(ledger), null);
        }
        catch (Exception fault)
        {
            ledger.Undo(before);
            return (null, fault);
        }
    }

    private async Task<LiveFleet> ServingAsync()
    {
        if (await states.ReadAsync(plan, default) is not { ServingRevision: { } revision, Erasure: null } state)
        {
            throw new PlanNotServingException();
        }

        generation = state.Generation;
        fleets.Follow(state);
        return await fleets.ReadAsync(plan, revision, default);
    }

    private async Task<Copy> LoadAsync()
    {
        var (serving, snapshot) = (await ServingAsync(), await snapshots.ReadAsync());
        var ledger = new Ledger(snapshot.ArchivedBefore, serving);
        ledger.Replay(snapshot.Pins, snapshot.Entries, snapshot.Receipts, snapshot.Operations);
        return new Copy(ledger, new BookingLog(storage, plan, snapshot.Segment, limit), clock.GetUtcNow(), generation);
    }

    private async Task ApplyAsync(Ledger ledger, List<Commit> commits)
    {
        foreach (var line in commits)
        {
            var commit = await large.WholeOfAsync(line);
            ledger.Replay(commit.Pins, commit.Entries, commit.Receipts, commit.Operations);
        }
    }

    private async Task SaveAsync(Task earlier, Snapshot snapshot, string? loaded)
    {
        await earlier.ConfigureAwait(ConfigureAwaitOptions.ForceYielding | ConfigureAwaitOptions.SuppressThrowing);
        try
        {
            await snapshots.WriteAsync(
                snapshot,
                clock.GetUtcNow(),
                async () => await states.ReadAsync(plan, default) is { Erasure: null } state && state.Generation == loaded);
        }
        catch (Exception fault) when (StorageAccount.IsFault(fault))
        {
            LogNoSnapshot(logger, plan, StorageAccount.Describe(fault));
        }
    }

    [LoggerMessage(LogLevel.Warning, "The snapshot of {Plan}'s bookings was not stored, which only slows the next start: {Reason}")]
    private static partial void LogNoSnapshot(ILogger logger, string plan, string reason);

    private sealed record Copy(Ledger Ledger, BookingLog Log, DateTimeOffset LoadedAt, string? Generation);

    private sealed record Job(Func<Ledger, object?> Decide, int Requests, CancellationToken Cancellation)
    {
        public TaskCompletionSource<object?> Answer { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}

using Svor.Model.Rentals.Live;
using Svor.Model.Travel;
using Svor.Pipeline.Rentals;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Erasing;

/// <summary>Replaces a plan's booking log by a snapshot that lacks a household. After a kill at any point, it can start again.</summary>
internal sealed class LogRedactor(StorageAccount storage, RevisionStore revisions, TimeProvider clock)
{
    public async Task RedactAsync(PlanState state, string householdId, IReadOnlySet<GeoPoint> othersPlaces, CancellationToken cancellation)
    {
        var (plan, now) = (state.Run.Plan, clock.GetUtcNow());
        using var fleets = new LiveFleetStore(revisions);
        var serving = await fleets.ReadAsync(plan, state.ServingRevision!, cancellation);
        var (snapshots, redaction) =
            (new SnapshotStore(storage, plan), new Redaction(householdId, othersPlaces, serving.Settings.Boarding));
        var whole = redaction.Of(await SealAsync(plan, serving, await snapshots.ReadAsync()));

        var ledger = new Ledger(whole.ArchivedBefore, serving);
        ledger.Replay(whole.Pins, whole.Entries, whole.Receipts, whole.Operations);
        foreach (var revision in ledger.UnknownRevisions(SnapshotStore.FirstLiveDate(now)))
        {
            ledger.Learn(await fleets.ReadAsync(plan, revision, cancellation));
        }

        ledger.Begin(serving, now);
        Reseat(ledger);
        foreach (var name in (await storage.RentalBlobsAsync($"{plan}/dates/", cancellation)).Select(blob => blob.Name))
        {
            var blob = storage.Rentals.GetBlobClient(name);
            if (await blob.TryReadAsync<BookedDate>(cancellation) is ({ } date, var tag))
            {
                await blob.TryWriteAsync(redaction.Of(date), tag, cancellation);
            }
        }

        await snapshots.WriteAsync(ledger.ToSnapshot(whole.Segment), now, () => Task.FromResult(!cancellation.IsCancellationRequested));
        cancellation.ThrowIfCancellationRequested();

        var segments = await storage.RentalBlobsAsync($"{plan}/log/", cancellation);
        var commits = await storage.RentalBlobsAsync($"{plan}/commits/", cancellation);
        await storage.Rentals.DeleteListedAsync(
            segments.Where(blob => string.CompareOrdinal(blob.Name, BookingLog.NameOf(plan, whole.Segment)) < 0).Concat(commits),
            cancellation);
    }

    /// <summary>Cars now wait in other places, so a few promises may need another car, and some conflicts can have one.</summary>
    private static void Reseat(Ledger ledger)
    {
        var dispatcher = new Dispatcher(ledger);
        dispatcher.SettleAll(ledger.Timetable.DateOf(ledger.Now).AddDays(-1));
        dispatcher.Mend(_ => true);
    }

    /// <summary>
    /// Ends the log's last segment, and returns all that it comes to. A desk that has not heard of the erasure yet either comes first,
    /// and is included, or loses its append and reads the status again.
    /// </summary>
    private async Task<Snapshot> SealAsync(string plan, LiveFleet serving, Snapshot start)
    {
        var (ledger, large) = (new Ledger(start.ArchivedBefore, serving), new LargeCommits(storage, plan));
        var log = new BookingLog(storage, plan, start.Segment, new SegmentLimit(1));
        ledger.Replay(start.Pins, start.Entries, start.Receipts, start.Operations);
        do
        {
            foreach (var line in await log.ReadNewAsync(hasGrown: false))
            {
                var commit = await large.WholeOfAsync(line);
                ledger.Replay(commit.Pins, commit.Entries, commit.Receipts, commit.Operations);
            }
        }
        while (!await log.TryAppendAsync(new Commit(Guid.NewGuid(), clock.GetUtcNow(), [], [], []) { FormatVersion = Operations.Format }));

        return ledger.ToSnapshot(log.Segment);
    }
}

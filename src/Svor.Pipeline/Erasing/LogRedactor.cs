using Svor.Model.Rentals.Live;
using Svor.Model.Travel;
using Svor.Pipeline.Rentals;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Erasing;

/// <summary>Replaces a plan's booking log by a snapshot that lacks a household. After a kill at any point, it can start again.</summary>
internal sealed class LogRedactor(
    StorageAccount storage, RevisionStore revisions, AreaCache areas, HouseholdIndexStore indexes, TimeProvider clock)
{
    /// <param name="state">The plan, which has stopped answering.</param>
    /// <param name="householdId">Whom to take out.</param>
    /// <param name="othersAmong">Picks out the places that are other people's stops. It reads every revision, and so is asked once.</param>
    /// <param name="cancellation">Ends the attempt.</param>
    public async Task RedactAsync(
        PlanState state, string householdId, Func<HashSet<GeoPoint>, HashSet<GeoPoint>> othersAmong, CancellationToken cancellation)
    {
        var (plan, now) = (state.Run.Plan, clock.GetUtcNow());
        using var fleets = new LiveFleetStore(revisions, areas, indexes);
        var serving = await fleets.ReadAsync(plan, state.ServingRevision!, cancellation);
        var snapshots = new SnapshotStore(storage, plan);
        var stored = await SealAsync(plan, serving, await snapshots.ReadAsync());
        var dates = (await storage.RentalBlobsAsync($"{plan}/dates/", cancellation))
            .ConvertAll(one => storage.Rentals.GetBlobClient(one.Name));
        HashSet<GeoPoint> places = [.. Redaction.Unowned(stored.Operations.Days, stored.Operations.Outages)];
        foreach (var blob in dates)
        {
            places.UnionWith(Redaction.Unowned((await blob.TryReadAsync<BookedDate>(cancellation)).Document?.Days ?? [], []));
        }

        var redaction = new Redaction(householdId, places.Count == 0 ? places : othersAmong(places), serving.Settings.Boarding);
        var whole = redaction.Of(stored);
        var ledger = new Ledger(whole.ArchivedBefore, serving);
        ledger.Replay(whole.Pins, whole.Entries, whole.Receipts, whole.Operations);
        foreach (var revision in ledger.UnknownRevisions(SnapshotStore.FirstLiveDate(now)))
        {
            ledger.Learn(await fleets.ReadAsync(plan, revision, cancellation));
        }

        ledger.Begin(serving, now);
        Reseat(ledger);
        foreach (var blob in dates)
        {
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

using System.Globalization;
using Azure.Storage.Blobs;
using Svor.Model.Rentals.Live;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Rentals;

/// <summary>
/// Keeps a plan's latest snapshot and its past dates. Both follow from the log, whose recent part is never cut, so writers need no
/// conditions: if an older snapshot overwrites a newer one, a start merely has more to replay.
/// </summary>
internal sealed class SnapshotStore(StorageAccount storage, string plan)
{
    private BlobClient Latest => storage.Rentals.GetBlobClient($"{plan}/snapshot.json");

    /// <summary>The first date that can still change, or bear on one that can.</summary>
    public static DateOnly FirstLiveDate(DateTimeOffset now) => DateOnly.FromDateTime(now.UtcDateTime).AddDays(-Timetable.ReachDays - 2);

    public async Task<Snapshot> ReadAsync() =>
        (await Latest.TryReadAsync<Snapshot>(default)).Document ?? new Snapshot(0, DateOnly.MinValue, [], [], []);

    public async Task<BookedDate?> ReadDateAsync(DateOnly date, CancellationToken cancellation) =>
        (await BlobOf(date).TryReadAsync<BookedDate>(cancellation)).Document;

    /// <summary>Archives the dates that are no longer live, and then stores the rest. Conflicts stay in it, so as to stay listed.</summary>
    /// <param name="whole">All that the log comes to.</param>
    /// <param name="now">Decides which dates are live.</param>
    /// <param name="mayWrite">Asked before each blob, so that a slow writer does not bring back what has been erased.</param>
    public async Task WriteAsync(Snapshot whole, DateTimeOffset now, Func<Task<bool>> mayWrite)
    {
        var kept = new[] { whole.ArchivedBefore, FirstLiveDate(now) }.Max();
        var all = whole.Operations;
        var history = whole.Pins.Aggregate(RevisionHistory.Empty with { Eras = [.. all.Eras] }, (so, pin) => so.With(pin));
        var entries = whole.Entries.ToLookup(entry => entry.Date);
        var (days, changes) = (all.Days.ToLookup(day => day.Date), all.Changes.ToLookup(change => change.Date));
        var dates = history.Pins.Keys.Union(entries.Select(on => on.Key)).Union(days.Select(on => on.Key))
            .Union(changes.Select(on => on.Key));
        foreach (var date in dates.Where(date => date >= whole.ArchivedBefore && date < kept))
        {
            var past = new BookedDate(history.On(date)!, [.. entries[date]])
            {
                FormatVersion = Operations.Format,
                Days = [.. days[date]],
                Changes = [.. changes[date]],
            };
            if (!await mayWrite())
            {
                return;
            }

            await BlobOf(date).OverwriteAsync(StoredJson.Serialize(past));
        }

        var rest = whole with
        {
            ArchivedBefore = kept,
            Pins = whole.Pins.FindAll(pin => pin.Date >= kept),
            Entries = whole.Entries.FindAll(entry => entry.Date >= kept || entry.IsConflict),
            Receipts = whole.Receipts.FindAll(receipt => now - receipt.At < Ledger.ReceiptLife),
            Operations = all with
            {
                Days = all.Days.FindAll(day => day.Date >= kept || day is { VehicleId: CarDay.NoCar, Duties.Count: > 0 }),
                Changes = all.Changes.FindAll(change => change.Date >= kept),
            },
        };
        if (await mayWrite())
        {
            await Latest.OverwriteAsync(StoredJson.Serialize(rest));
        }
    }

    private BlobClient BlobOf(DateOnly date) =>
        storage.Rentals.GetBlobClient(string.Create(CultureInfo.InvariantCulture, $"{plan}/dates/{date:yyyy-MM-dd}.json"));
}

using Microsoft.Extensions.Caching.Memory;
using Microsoft.Extensions.Logging;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Rentals;

/// <summary>Every plan's bookings. What it keeps in memory is only a cache of blob storage. Thread-safe.</summary>
internal sealed class RentalDesk(
    StorageAccount storage, PlanStateStore states, LiveFleetStore fleets, TimeProvider clock, ILogger<RentalDesk> log,
    SegmentLimit? limit = null) : IDisposable
{
    private static readonly MemoryCacheEntryOptions Kept = new() { SlidingExpiration = TimeSpan.FromMinutes(30) };

    private readonly MemoryCache desks = new(new MemoryCacheOptions());
    private readonly Lock opening = new();

    /// <inheritdoc cref="PlanDesk.DecideAsync"/>
    /// <remarks>One that needs an area which is not in memory is undone, and takes a later turn. Others are answered meanwhile.</remarks>
    /// <exception cref="PlanNotServingException">There is nothing to book.</exception>
    public async Task<T> DecideAsync<T>(string plan, Func<Ledger, T> decide, int requests, CancellationToken cancellation)
    {
        try
        {
            var desk = PlanName.IsValid(plan) ? Of(plan) : throw new PlanNotServingException();
            return await PendingLoad.RunAsync(decide, attempt => desk.DecideAsync(attempt, requests, cancellation), cancellation);
        }
        catch (PlanNotServingException)
        {
            desks.Remove(plan);
            throw;
        }
    }

    /// <summary>A date, with those of its entries that are wanted. A month's dates hold all that its statements need.</summary>
    public async Task<ServiceDate> ReadDateAsync(string plan, DateOnly date, Func<Entry, bool> wanted, CancellationToken cancellation)
    {
        if (date.AddDays(Retention.FewestDays) < DateOnly.FromDateTime(clock.GetUtcNow().UtcDateTime) && PlanName.IsValid(plan)
            && (await states.ReadAsync(plan, cancellation))?.PrunedBefore is { } first && date < first)
        {
            throw new DatePrunedException(first);
        }

        var (held, before, outages, archivedBefore) = await DecideAsync(
            plan,
            ledger => (Copy(ledger, date), Copy(ledger, date.AddDays(-1)), ledger.Outages.Values.ToList(), ledger.ArchivedBefore),
            1,
            cancellation);
        (held, before) = (await WholeAsync(date, held), await WholeAsync(date.AddDays(-1), before));
        var fleet = await fleets.ReadAsync(plan, held.Revision, cancellation);
        var (opens, closes) = (fleet.Clock.StartOf(date), fleet.Clock.StartOf(date.AddDays(1)));
        var entries = held.Entries.Concat(before.Entries.Where(entry => entry.Booking.End.Time > opens)).Where(wanted)
            .OrderBy(entry => entry.Booking.Pickup).ThenBy(entry => entry.Booking.Id, StringComparer.Ordinal);
        var touching = outages.Where(outage => Math.Max(outage.From, opens) < Math.Min(outage.To, closes)).OrderBy(outage => outage.From);
        return new ServiceDate(date, fleet, [.. entries], held.Days, held.Changes, [.. touching]);

        async Task<BookedDate> WholeAsync(DateOnly day, BookedDate live) =>
            (day < archivedBefore ? await new SnapshotStore(storage, plan).ReadDateAsync(day, cancellation) : null) ?? live;

        static BookedDate Copy(Ledger ledger, DateOnly day) =>
            new(ledger.History.On(day) ?? ledger.Serving.Revision, [.. ledger.EntriesOn(day)])
            {
                Days = [.. ledger.DaysOn(day)],
                Changes = [.. ledger.ChangesOn(day)],
            };
    }

    public async Task<Entry?> FindAsync(string plan, string id, CancellationToken cancellation) =>
        await DecideAsync(plan, ledger => (ledger.Find(id), ledger.ArchivedBefore), 1, cancellation) switch
        {
            (null, var archivedBefore) when Booking.DateOf(id) is { } date && date < archivedBefore =>
                (await new SnapshotStore(storage, plan).ReadDateAsync(date, cancellation))?.Entries.FirstOrDefault(e => e.Booking.Id == id),
            var (entry, _) => entry,
        };

    /// <summary>A booking that the caller may not reach is as good as unknown.</summary>
    public async Task<Cancellation> CancelAsync(string plan, string id, Func<Entry, bool> mayReach, CancellationToken cancellation)
    {
        var answer = await DecideAsync(
            plan, ledger => ledger.Find(id) is { } entry && mayReach(entry) ? ledger.Cancel(entry) : Cancellation.Unknown, 1, cancellation);
        return answer == Cancellation.Unknown && await FindAsync(plan, id, cancellation) is { } past && mayReach(past)
            ? (past.Cancelled ? Cancellation.Cancelled : Cancellation.Begun)
            : answer;
    }

    /// <summary>
    /// How many of the rides that are still ahead have no car, once the log follows the serving revision. A plan that has never stored
    /// anything is not loaded for this. Null if its bookings cannot be read, which their own routes report.
    /// </summary>
    public async Task<int?> CountConflictsAsync(string plan, CancellationToken cancellation)
    {
        try
        {
            await foreach (var _ in storage.Rentals.GetBlobsByHierarchyAsync(default, default, "/", $"{plan}/", cancellation))
            {
                return await DecideAsync(plan, Count, 1, cancellation);
            }

            return 0;
        }
        catch (Exception) when (!cancellation.IsCancellationRequested)
        {
            return null;
        }

        static int Count(Ledger ledger) =>
            Promise.ConflictsIn(ledger).Where(promise => promise.Starts >= ledger.Now).Sum(promise => promise.Duty?.Rides.Count() ?? 1);
    }

    public PlanDesk Of(string plan)
    {
        lock (opening)
        {
            return desks.GetOrCreate(plan, _ => new PlanDesk(plan, storage, states, fleets, limit ?? new(), clock, log), Kept)!;
        }
    }

    public void Dispose() => desks.Dispose();
}

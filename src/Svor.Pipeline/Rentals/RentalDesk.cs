using Microsoft.Extensions.Caching.Memory;
using Microsoft.Extensions.Logging;
using Svor.Model.Rentals.Live;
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
    /// <exception cref="PlanNotServingException">There is nothing to book.</exception>
    public async Task<T> DecideAsync<T>(string plan, Func<Ledger, T> decide, int requests, CancellationToken cancellation)
    {
        try
        {
            var desk = PlanName.IsValid(plan) ? Of(plan) : throw new PlanNotServingException();
            return await desk.DecideAsync(decide, requests, cancellation);
        }
        catch (PlanNotServingException)
        {
            desks.Remove(plan);
            throw;
        }
    }

    /// <summary>A date's fleet, and those of its entries that are wanted, cancelled ones too, by pick-up and then id.</summary>
    public async Task<(LiveFleet Fleet, List<Entry> Entries)> ReadDateAsync(
        string plan, DateOnly date, Func<Entry, bool> wanted, CancellationToken cancellation)
    {
        var (fleet, entries, archived) = await DecideAsync(
            plan, ledger => (ledger.Timetable.FleetOn(date), ledger.EntriesOn(date).Where(wanted).ToList(), date < ledger.ArchivedBefore),
            1, cancellation);
        if (archived && await new SnapshotStore(storage, plan).ReadDateAsync(date, cancellation) is { } past)
        {
            fleet = await fleets.ReadAsync(plan, past.Revision, cancellation);
            entries = [.. past.Entries.Where(wanted)];
        }

        return (fleet, [.. entries.OrderBy(entry => entry.Booking.Pickup).ThenBy(entry => entry.Booking.Id, StringComparer.Ordinal)]);
    }

    public async Task<Entry?> FindAsync(string plan, string id, CancellationToken cancellation) =>
        await DecideAsync(plan, ledger => (ledger.Find(id), ledger.ArchivedBefore), 1, cancellation) switch
        {
            (null, var archivedBefore) when Booking.DateOf(id) is { } date && date < archivedBefore =>
                (await new SnapshotStore(storage, plan).ReadDateAsync(date, cancellation))?.Entries.FirstOrDefault(e => e.Booking.Id == id),
            var (entry, _) => entry,
        };

    public async Task<Cancellation> CancelAsync(string plan, string id, CancellationToken cancellation) =>
        await DecideAsync(plan, ledger => ledger.Cancel(id), 1, cancellation) switch
        {
            Cancellation.Unknown when await FindAsync(plan, id, cancellation) is { } past =>
                past.Cancelled ? Cancellation.Cancelled : Cancellation.Begun,
            var answer => answer,
        };

    public PlanDesk Of(string plan)
    {
        lock (opening)
        {
            return desks.GetOrCreate(plan, _ => new PlanDesk(plan, storage, states, fleets, limit ?? new(), clock, log), Kept)!;
        }
    }

    public void Dispose() => desks.Dispose();
}

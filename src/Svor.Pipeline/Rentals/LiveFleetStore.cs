using Microsoft.Extensions.Caching.Memory;
using Svor.Files.Plans;
using Svor.Model.Fleet;
using Svor.Model.Rentals.Live;
using Svor.Model.Travel;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Rentals;

/// <summary>Reads a completed revision's vehicles from its plan folder, and keeps the ones in use. Thread-safe.</summary>
internal sealed class LiveFleetStore(RevisionStore revisions) : IDisposable
{
    private readonly MemoryCache fleets = new(new MemoryCacheOptions());
    private readonly Dictionary<string, string?> generations = new(StringComparer.Ordinal);
    private readonly Lock loading = new();

    /// <summary>Forgets a plan's fleets if an erasure has come between, after which a revision's name may stand for other files.</summary>
    public void Follow(PlanState state)
    {
        lock (loading)
        {
            if (generations.GetValueOrDefault(state.Run.Plan) != state.Generation)
            {
                generations[state.Run.Plan] = state.Generation;
                fleets.Keys.Where(key => key is (string plan, string) && plan == state.Run.Plan).ToList().ForEach(fleets.Remove);
            }
        }
    }

    public async Task<LiveFleet> ReadAsync(string plan, string revision, CancellationToken cancellation)
    {
        Task<LiveFleet>? fleet;
        lock (loading)
        {
            // Callers share one load, so no single caller may cancel it.
            if (!fleets.TryGetValue((plan, revision), out fleet) || fleet is null or { IsFaulted: true } or { IsCanceled: true })
            {
                fleet = Task.Run(() => LoadAsync(plan, revision), CancellationToken.None);
                _ = fleets.Set((plan, revision), fleet, new MemoryCacheEntryOptions { SlidingExpiration = TimeSpan.FromMinutes(30) });
            }
        }

        return await fleet.WaitAsync(cancellation);
    }

    public void Dispose() => fleets.Dispose();

    /// <summary>The survey's own rentals sized the provider's fleet, but are not bookings: only essential stops are kept.</summary>
    private static LiveFleet FleetOf(string revision, StoredPlan plan, IEnumerable<EmptyCar> empty)
    {
        var essential = plan.Trips.Where(trip => trip.Essential)
            .DistinctBy(trip => trip.Id).ToDictionary(trip => trip.Id, trip => trip.HouseholdId, StringComparer.Ordinal);
        var vehicles =
            from stop in plan.Stops
            group stop by stop.VehicleId into stops
            let owners = stops.Where(stop => essential.ContainsKey(stop.TripId)).ToList()
            select new LiveVehicle(stops.Key, [.. owners.Select(stop => new Stop(stop.PartyId, stop.Action, stop.Place, stop.Time))])
            {
                ClusterId = stops.First().ClusterId,
                Riders = [.. owners.Select(stop => new Rider(stop.TripId, essential[stop.TripId], stop.People))],
            };
        vehicles = vehicles.Concat(empty.Select(car => new LiveVehicle(car.Id, []) { ClusterId = car.ClusterId }));
        GeoPoint[] depots = plan.Settings.Depot is { } depot ? [depot] : [];
        var area = ServiceArea.Around([.. plan.Stops.Select(stop => stop.Place), .. depots]);
        return new LiveFleet(revision, [.. vehicles], area, TravelModels.For(plan.Settings, plan.Travel), plan.Settings)
        {
            HidesOwners = true,
            Homes = plan.Households.DistinctBy(one => one.Id).Where(one => one.Home is not null)
                .ToDictionary(one => one.Id, one => one.Home!.Value, StringComparer.Ordinal),
            Households = plan.Households.DistinctBy(one => one.Id)
                .ToDictionary(one => one.Id, one => one.ClusterId, StringComparer.Ordinal),
        };
    }

    private async Task<LiveFleet> LoadAsync(string plan, string revision)
    {
        var manifest = await revisions.ReadManifestAsync(plan, revision, CancellationToken.None)
            ?? throw new InvalidOperationException($"Revision {revision} of plan {plan} has been deleted from storage.");
        return FleetOf(revision, PlanReader.Read(file => revisions.FileOf(plan, revision, manifest, file).OpenRead()), manifest.EmptyCars);
    }
}

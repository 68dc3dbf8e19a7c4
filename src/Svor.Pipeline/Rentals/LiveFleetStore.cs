using Microsoft.Extensions.Caching.Memory;
using Svor.Files.Areas;
using Svor.Files.Plans;
using Svor.Model.Rentals.Live;
using Svor.Model.Travel;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Rentals;

/// <summary>
/// Opens completed revisions, and keeps the ones in use. A plan in one piece is read whole, and any other by area. Thread-safe.
/// </summary>
internal sealed class LiveFleetStore(RevisionStore revisions, AreaCache areas, HouseholdIndexStore indexes) : IDisposable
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
                areas.DropPlan(state.Run.Plan);
            }
        }

        areas.DropIdle();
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

    private async Task<LiveFleet> LoadAsync(string plan, string revision)
    {
        var manifest = await revisions.ReadManifestAsync(plan, revision, CancellationToken.None)
            ?? throw new InvalidOperationException($"Revision {revision} of plan {plan} has been deleted from storage.");
        var folder = new RevisionFolder(revisions, plan, revision, manifest);
        var whole = AreaIndex.IsNeededBy(manifest.Summary) ? null : LiveAreaReader.ReadAsync(folder.Open, folder.EmptyCars);
        var index = whole is null ? Task.Run(folder.ReadAreas) : null;
        var settings = SummaryJson.SettingsOf(PlanReader.ReadSummary(folder.Open));
        var travel = TravelModels.For(settings, PlanReader.ReadTravel(folder.Open, settings.Travel));
        if (index is not null)
        {
            return FleetOf(new StoredAreas(folder, await index, travel, areas, indexes), (await index).Served ?? ServiceArea.Everywhere);
        }

        var (area, stops) = await whole!;
        return FleetOf(new OneArea(area), ServiceArea.Around(stops.Select(stop => stop.Place), settings.Depot));

        LiveFleet FleetOf(IAreas parts, ServiceArea served) => new(revision, parts, served, travel, settings) { HidesOwners = true };
    }
}

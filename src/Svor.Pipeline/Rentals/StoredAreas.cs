using System.Collections.Concurrent;
using Svor.Files.Areas;
using Svor.Files.Plans;
using Svor.Model.Rentals.Live;
using Svor.Model.Travel;

namespace Svor.Pipeline.Rentals;

/// <summary>The areas of a revision in storage. See <see cref="PendingLoad"/> for what asking for one does. Thread-safe.</summary>
internal sealed class StoredAreas(
    RevisionFolder folder, AreaIndex index, ITravelModel travel, AreaCache cache, HouseholdIndexStore indexes) : IAreas
{
    // An area with its calendars, against its rows of itineraries.csv and households.csv.
    private const int BytesPerStoredByte = 5;

    private readonly Dictionary<string, int> positions =
        index.Areas.Index().ToDictionary(area => area.Item.Id, area => area.Index, StringComparer.Ordinal);

    private readonly ConcurrentDictionary<string, int[]> nearestToZone = new(StringComparer.Ordinal);
    private readonly Lock indexing = new();
    private Task<HouseholdIndex>? households;

    public IReadOnlyList<string> Ids { get; } = [.. index.Areas.Select(area => area.Id)];

    public LiveArea Load(string areaId)
    {
        var tables = index.Areas[positions[areaId]].Tables;
        var bytes = BytesPerStoredByte * (tables[ItinerariesCsv.Name].Length + tables[HouseholdsCsv.Name].Length);
        return PendingLoad.ResultOf(cache.GetAsync(new AreaKey(folder.Plan, folder.Manifest.Folder, areaId), bytes, ReadAsync));

        async Task<LiveArea> ReadAsync() => (await LiveAreaReader.ReadAsync(
            index.Folder(positions[areaId], folder.Open), folder.EmptyCars.Where(car => OfVehicle(car.Id) == areaId))).Area;
    }

    public IEnumerable<string> Nearest(GeoPoint place) =>
        (place is { HasCoordinates: false, Zone: { } zone } && travel.Skims()?.Zones.RowOf(place) >= 0
            ? nearestToZone.GetOrAdd(zone, _ => ByDrive(place))
            : index.Nearest(place))
        .Select(position => Ids[position]);

    public string? OfVehicle(string vehicleId) =>
        positions.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(vehicleId.AsSpan(0, Math.Max(0, vehicleId.IndexOf('-'))), out var at)
            ? Ids[at]
            : null;

    public IEnumerable<string> OfHousehold(string householdId) =>
        PendingLoad.ResultOf(IndexAsync()).AreasOf(householdId).Select(position => Ids[position]);

    /// <summary>Callers share one load. One that has failed is made again.</summary>
    private Task<HouseholdIndex> IndexAsync()
    {
        lock (indexing)
        {
            return households = households is { IsFaulted: false, IsCanceled: false }
                ? households
                : Task.Run(() => indexes.ReadAsync(folder, index));
        }
    }

    /// <summary>A zone without coordinates is as near to an area as the quickest drive from a zone of its homes.</summary>
    private int[] ByDrive(GeoPoint place) =>
    [
        .. Enumerable.Range(0, Ids.Count).OrderBy(position => (index.Areas[position].Zones ?? [])
            .Select(zone => zone == place.Zone ? -1 : travel.Seconds(GeoPoint.InZone(zone), place))
            .DefaultIfEmpty(int.MaxValue)
            .Min()),
    ];
}

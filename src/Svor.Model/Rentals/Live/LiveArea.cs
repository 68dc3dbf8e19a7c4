using Svor.Model.Demand;

namespace Svor.Model.Rentals.Live;

/// <summary>The households of one area of a revision, with their clusters' cars and the provider's. Thread-safe.</summary>
/// <param name="vehicles">In the order of the plan's files.</param>
/// <param name="households">Each with its cluster, if it has one.</param>
internal sealed class LiveArea(IReadOnlyList<LiveVehicle> vehicles, IEnumerable<Household>? households = null)
{
    /// <summary>The id of the only area of a plan that was made in one piece.</summary>
    public const string Whole = "";

    private readonly Dictionary<string, int> positions =
        vehicles.Index().ToDictionary(v => v.Item.Id, v => v.Index, StringComparer.Ordinal);

    private readonly ILookup<string?, LiveVehicle> clusters = vehicles.ToLookup(vehicle => vehicle.ClusterId, StringComparer.Ordinal);
    private volatile bool isDropped;

    public IReadOnlyList<LiveVehicle> Vehicles => vehicles;

    public IReadOnlyDictionary<string, Household> Households { get; } =
        (households ?? []).DistinctBy(one => one.Id).ToDictionary(one => one.Id, StringComparer.Ordinal);

    /// <summary>Whether whoever loaded it has let it go. It is as true as ever, but should not be kept in memory.</summary>
    public bool IsDropped => isDropped;

    public void Drop() => isDropped = true;

    public int? PositionOf(string vehicleId) => positions.TryGetValue(vehicleId, out var position) ? position : null;

    public LiveVehicle? Find(string vehicleId) => PositionOf(vehicleId) is { } position ? vehicles[position] : null;

    /// <summary>The cars of a household's cluster.</summary>
    public IEnumerable<LiveVehicle> CarsOf(string householdId) =>
        Households.GetValueOrDefault(householdId)?.ClusterId is { } cluster ? clusters[cluster] : [];
}

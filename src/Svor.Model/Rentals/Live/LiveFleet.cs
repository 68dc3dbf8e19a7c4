using Svor.Model.Settings;
using Svor.Model.Travel;
using Svor.Model.Travel.Skims;

namespace Svor.Model.Rentals.Live;

/// <summary>One revision's vehicles, the clusters' and the provider's, as they are offered for rent. Immutable.</summary>
internal sealed class LiveFleet(
    string revision, IReadOnlyList<LiveVehicle> vehicles, ServiceArea area, ITravelModel travel, PlanSettings settings)
{
    private readonly Dictionary<string, int> positions =
        vehicles.Index().ToDictionary(v => v.Item.Id, v => v.Index, StringComparer.Ordinal);

    public string Revision => revision;

    public IReadOnlyList<LiveVehicle> Vehicles => vehicles;

    public ITravelModel Travel => travel;

    /// <summary>The zones that requests may name. Null unless travel is by skims.</summary>
    public SkimZones? Zones => (travel as SkimData)?.Zones;

    public PlanSettings Settings => settings;

    public LocalClock Clock { get; } = new(TimeZoneInfo.FindSystemTimeZoneById(settings.TimeZone));

    public int? PositionOf(string vehicleId) => positions.TryGetValue(vehicleId, out var position) ? position : null;

    public LiveVehicle? Find(string vehicleId) => PositionOf(vehicleId) is { } position ? vehicles[position] : null;

    /// <summary>From pick-up to drop-off. Never zero, so that two rentals cannot share an instant.</summary>
    public int RentalSeconds(LiveRequest request) =>
        Math.Max(1, Math.Max(request.DurationSeconds, settings.Boarding + travel.Seconds(request.Origin, request.Destination)));

    /// <summary>Whether a vehicle that leaves one waypoint is at the other in time.</summary>
    public bool Reaches(Waypoint from, Waypoint to) => Timing.IsInTime(from.Time, travel.Seconds(from.Place, to.Place), to.Time);

    /// <summary>Why the request could be met at no time at all, or null.</summary>
    public Refusal? Bars(LiveRequest request) =>
        request.People > settings.Capacity ? Refusal.PartyTooLarge
        : !area.Contains(request.Origin) || !area.Contains(request.Destination) ? Refusal.OutsideArea
        : travel.Seconds(request.Origin, request.Destination) >= ITravelModel.Unreachable ? Refusal.OutsideArea
        : null;

    /// <summary>The reason to give for a request that got no offer.</summary>
    public Refusal RefusalOf(LiveRequest request, long now) => Bars(request) ?? (
        request.EarliestDeparture + RentalSeconds(request) > request.LatestArrival ? Refusal.WindowTooShort
        : now + RentalSeconds(request) > request.LatestArrival ? Refusal.InThePast
        : Refusal.NoCarFree);
}

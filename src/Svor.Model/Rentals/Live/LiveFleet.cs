using Svor.Model.Settings;
using Svor.Model.Travel;
using Svor.Model.Travel.Skims;
using Svor.Model.Travel.TimeOfDay;

namespace Svor.Model.Rentals.Live;

/// <summary>One revision's vehicles, the clusters' and the provider's, as they are offered for rent. Immutable.</summary>
internal sealed class LiveFleet(
    string revision, IReadOnlyList<LiveVehicle> vehicles, ServiceArea area, ITravelModel travel, PlanSettings settings)
{
    private readonly Dictionary<string, int> positions =
        vehicles.Index().ToDictionary(v => v.Item.Id, v => v.Index, StringComparer.Ordinal);

    private readonly ILookup<string?, LiveVehicle> clusters = vehicles.ToLookup(vehicle => vehicle.ClusterId, StringComparer.Ordinal);

    public string Revision => revision;

    public IReadOnlyList<LiveVehicle> Vehicles => vehicles;

    public ITravelModel Travel => travel;

    /// <summary>The zones that requests may name. Null unless travel is by skims.</summary>
    public SkimZones? Zones => travel.Skims()?.Zones;

    /// <summary>Whether driving times change through the day, so that <see cref="Travel"/> alone gives only the quickest.</summary>
    public bool IsTimed => travel is TimedTravel;

    public PlanSettings Settings => settings;

    /// <summary>Whether offers see owners' stops only through <see cref="CoarsePlaces"/>.</summary>
    public bool HidesOwners { get; init; }

    /// <summary>Every household, with its cluster if it has one.</summary>
    public IReadOnlyDictionary<string, string?> Households { get; init; } = new Dictionary<string, string?>();

    /// <summary>The homes of those households that have one.</summary>
    public IReadOnlyDictionary<string, GeoPoint> Homes { get; init; } = new Dictionary<string, GeoPoint>();

    public LocalClock Clock { get; } = new(TimeZoneInfo.FindSystemTimeZoneById(settings.TimeZone));

    public int? PositionOf(string vehicleId) => positions.TryGetValue(vehicleId, out var position) ? position : null;

    public LiveVehicle? Find(string vehicleId) => PositionOf(vehicleId) is { } position ? vehicles[position] : null;

    /// <summary>The cars of a household's cluster.</summary>
    public IEnumerable<LiveVehicle> CarsOf(string householdId) =>
        Households.GetValueOrDefault(householdId) is { } cluster ? clusters[cluster] : [];

    /// <summary>Where a household's planned trips start and end, on any day.</summary>
    public IEnumerable<GeoPoint> PlacesOf(string householdId) => CarsOf(householdId)
        .SelectMany(car => car.OwnerStops.Where((_, stop) => car.Riders?[stop].HouseholdId == householdId))
        .Select(stop => stop.Place)
        .Distinct();

    /// <summary>Where a vehicle stands when it has nothing to do for days: where its owners' day ends, or at the depot.</summary>
    public GeoPoint? BaseOf(LiveVehicle vehicle) => vehicle.OwnerStops.Count > 0 ? vehicle.OwnerStops[^1].Place : settings.Depot;

    /// <summary>Whether the travel model can be asked about a place, which may come from another revision.</summary>
    public bool Knows(GeoPoint place) => Zones is { } zones ? zones.RowOf(place) >= 0 : place.HasCoordinates;

    /// <summary>Whether a car can take people from a pick-up to a drop-off in the time between them.</summary>
    public bool Carries(Waypoint pickup, Waypoint dropoff, int people) =>
        people <= settings.Capacity && Knows(pickup.Place) && Knows(dropoff.Place)
        && Reaches(pickup with { Time = pickup.Time + settings.Boarding }, dropoff);

    public long Arrival(GeoPoint from, GeoPoint to, long leaves) => leaves + travel.SecondsAt(from, to, TimeOfDay(leaves));

    /// <summary>The last instant to leave and still arrive when due.</summary>
    public long Departure(GeoPoint from, GeoPoint to, long due)
    {
        var time = TimeOfDay(due);
        return due - time + travel.Departure(from, to, time);
    }

    public long DropoffOf(LiveRequest request, long pickup) =>
        Math.Max(pickup + Math.Max(1, request.DurationSeconds), Arrival(request.Origin, request.Destination, pickup + settings.Boarding));

    public long LatestPickup(LiveRequest request, long dropoff) =>
        Math.Min(
            dropoff - Math.Max(1, request.DurationSeconds), Departure(request.Origin, request.Destination, dropoff) - settings.Boarding);

    /// <summary>From pick-up to drop-off, at the least. Never zero, so that two rentals cannot share an instant.</summary>
    public int RentalSeconds(LiveRequest request) =>
        Math.Max(1, Math.Max(request.DurationSeconds, settings.Boarding + travel.Seconds(request.Origin, request.Destination)));

    /// <summary>Whether a vehicle that leaves one waypoint is at the other in time.</summary>
    public bool Reaches(Waypoint from, Waypoint to) => Arrival(from.Place, to.Place, from.Time) <= to.Time;

    /// <summary>Why the request could be met at no time at all, or null.</summary>
    public Refusal? Bars(LiveRequest request) =>
        request.People > settings.Capacity ? Refusal.PartyTooLarge
        : !area.Contains(request.Origin) || !area.Contains(request.Destination) ? Refusal.OutsideArea
        : travel.Seconds(request.Origin, request.Destination) >= ITravelModel.Unreachable ? Refusal.OutsideArea
        : null;

    /// <summary>The reason to give for a request that got no offer.</summary>
    public Refusal RefusalOf(LiveRequest request, long now) => Bars(request) ?? (
        DropoffOf(request, request.EarliestDeparture) > request.LatestArrival ? Refusal.WindowTooShort
        : DropoffOf(request, now) > request.LatestArrival ? Refusal.InThePast
        : Refusal.NoCarFree);

    private int TimeOfDay(long instant) => IsTimed ? (int)Clock.TimeOf(instant).TimeOfDay.TotalSeconds : 0;
}

using System.Collections.Concurrent;
using Svor.Model.Demand;
using Svor.Model.Settings;
using Svor.Model.Travel;
using Svor.Model.Travel.Skims;
using Svor.Model.Travel.TimeOfDay;

namespace Svor.Model.Rentals.Live;

/// <summary>
/// One revision's vehicles, the clusters' and the provider's, as they are offered for rent. Only the areas that are asked about are
/// loaded. Thread-safe.
/// </summary>
internal sealed class LiveFleet(string revision, IAreas areas, ServiceArea served, ITravelModel travel, PlanSettings settings)
{
    /// <summary>How many areas a ride may get its car from.</summary>
    public const int MostAreasAsked = 4;

    private const int MostRemembered = 10_000;

    // Cars that have lately been offered or looked up, so that a decision about one of them need not load its area again.
    private readonly ConcurrentDictionary<string, LiveVehicle> remembered = new(StringComparer.Ordinal);
    private int rememberedCount;

    /// <summary>A plan in one piece.</summary>
    public LiveFleet(string revision, LiveArea whole, ServiceArea served, ITravelModel travel, PlanSettings settings)
        : this(revision, new OneArea(whole), served, travel, settings)
    {
    }

    public string Revision => revision;

    public IAreas Areas => areas;

    public ITravelModel Travel => travel;

    /// <summary>The zones that requests may name. Null unless travel is by skims.</summary>
    public SkimZones? Zones => travel.Skims()?.Zones;

    /// <summary>Whether driving times change through the day, so that <see cref="Travel"/> alone gives only the quickest.</summary>
    public bool IsTimed => travel is TimedTravel;

    public PlanSettings Settings => settings;

    /// <summary>Whether offers see owners' stops only through <see cref="CoarsePlaces"/>.</summary>
    public bool HidesOwners { get; init; }

    public LocalClock Clock { get; } = new(TimeZoneInfo.FindSystemTimeZoneById(settings.TimeZone));

    public LiveVehicle? Find(string vehicleId) => remembered.GetValueOrDefault(vehicleId)
        ?? (areas.OfVehicle(vehicleId) is { } area && areas.Load(area).Find(vehicleId) is { } vehicle ? Remember(vehicle) : null);

    public LiveVehicle Remember(LiveVehicle vehicle)
    {
        if (areas.Ids.Count > 1 && remembered.TryAdd(vehicle.Id, vehicle)
            && Interlocked.Increment(ref rememberedCount) % MostRemembered == 0)
        {
            remembered.Clear();
        }

        return vehicle;
    }

    /// <summary>The areas whose cars are offered for a ride from a place, in the order in which they are.</summary>
    public IEnumerable<string> AreasNear(GeoPoint origin) => areas.Nearest(origin).Take(MostAreasAsked);

    /// <summary>The vehicles in the plan's order, from the start or after one that it has. Areas are loaded as they are reached.</summary>
    public IEnumerable<LiveVehicle> Vehicles(string? after = null) => areas.Ids
        .SkipWhile(id => after is not null && id != areas.OfVehicle(after))
        .Select(areas.Load)
        .SelectMany(area => area.Vehicles.Skip(after is null ? 0 : (area.PositionOf(after) + 1) ?? 0));

    /// <summary>Null if the revision has no such household.</summary>
    public LiveArea? AreaOf(string householdId) =>
        areas.OfHousehold(householdId).Select(areas.Load).FirstOrDefault(area => area.Households.ContainsKey(householdId));

    public Household? HouseholdOf(string householdId) => AreaOf(householdId)?.Households[householdId];

    /// <summary>The cars of a household's cluster.</summary>
    public IEnumerable<LiveVehicle> CarsOf(string householdId) => AreaOf(householdId)?.CarsOf(householdId) ?? [];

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
        : !served.Contains(request.Origin) || !served.Contains(request.Destination) ? Refusal.OutsideArea
        : travel.Seconds(request.Origin, request.Destination) >= ITravelModel.Unreachable ? Refusal.OutsideArea
        : null;

    /// <summary>The reason to give for a request that got no offer.</summary>
    public Refusal RefusalOf(LiveRequest request, long now) => Bars(request) ?? (
        DropoffOf(request, request.EarliestDeparture) > request.LatestArrival ? Refusal.WindowTooShort
        : DropoffOf(request, now) > request.LatestArrival ? Refusal.InThePast
        : Refusal.NoCarFree);

    private int TimeOfDay(long instant) => IsTimed ? (int)Clock.TimeOf(instant).TimeOfDay.TotalSeconds : 0;
}

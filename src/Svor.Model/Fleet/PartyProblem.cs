using Svor.Model.Demand;
using Svor.Model.Fleet.Chains;
using Svor.Model.Fleet.Problem;
using Svor.Model.Travel;
using Svor.Model.Travel.TimeOfDay;

namespace Svor.Model.Fleet;

/// <summary>Turns a cluster's parties into a fleet problem, and that problem's routes back into itineraries.</summary>
internal sealed class PartyProblem
{
    private readonly IReadOnlyList<Party> parties;
    private readonly ITravelModel travel;
    private readonly FleetSettings settings;

    // On the true clock. Where driving times are fixed, these are the problem's own.
    private readonly FleetProblem exact;
    private readonly FixedTimes? fixedTimes;
    private FleetProblem? safe;

    public PartyProblem(IReadOnlyList<Party> parties, ITravelModel travel, FleetSettings settings)
    {
        this.parties = parties;
        this.travel = travel;
        this.settings = settings;
        OrderedDictionary<GeoPoint, int> places = [];
        Dictionary<string, int> households = [];
        Request[] requests = [.. parties.Select(party =>
        {
            // The drive is left out of these limits where a detour might beat it.
            var drive = travel.ObeysTriangleInequality ? travel.Seconds(party.Origin, party.Destination) : 0;
            var leastRide = Math.Max(party.HoldSeconds, settings.Boarding + drive);
            var (start, end) = (party.Window.Start, party.Window.End);
            return new Request(
                new Visit(Number(places, party.Origin), start, end - leastRide, settings.Boarding),
                new Visit(Number(places, party.Destination), start + leastRide, end, settings.Boarding),
                party.People,
                settings.Ridesharing ? 0 : Number(households, party.HouseholdId),
                party.HoldSeconds,
                MaxRide(party, travel, settings));
        })];
        exact = new FleetProblem(requests, settings.Capacity, new ModelTimes(travel, places.Keys));
        fixedTimes = travel is TimedTravel timed ? new FixedTimes(exact, parties, places.Keys, timed) : null;
    }

    /// <summary>The problem to search, whose routes can be driven whatever the time of day.</summary>
    public FleetProblem Problem => safe ??= fixedTimes?.Safe() ?? exact;

    /// <summary>How many parties there are.</summary>
    public int Size => parties.Count;

    /// <summary>Whether driving times depend on the time of day, so that only <see cref="Relaxation"/> can prove anything.</summary>
    public bool IsTimed => fixedTimes is not null;

    /// <summary>A problem that has every route that can truly be driven, and perhaps some more.</summary>
    public FleetProblem Relaxation() => fixedTimes?.Relaxed() ?? exact;

    /// <summary>Null unless drives depend on the time of day, yet rides have fixed times and cannot be shared.</summary>
    public FixedRides? TimedRides() => fixedTimes?.Rides();

    public bool CanBeDriven(int[] route) => ScheduleOf(route).TryEarliest(0, new int[route.Length]);

    /// <param name="solution">Routes of <see cref="Problem"/>, or others that can be driven.</param>
    /// <param name="asEarlyAsPossible">Whether to keep all spare time for delays, even if people then wait aboard.</param>
    public ClusterFleet ToFleet(FleetSolution solution, bool asEarlyAsPossible = false)
    {
        List<Itinerary> found = [.. solution.Routes.SelectMany(route => Itineraries(route, asEarlyAsPossible))];
        return ToFleet(found, solution.LowerBound, solution.Optimal && found.Count == solution.Routes.Count);
    }

    /// <summary>Puts itineraries in order, and sees to it that their day can repeat.</summary>
    public ClusterFleet ToFleet(List<Itinerary> itineraries, int lowerBound, bool optimal)
    {
        var repeating = new DayRepeat(travel, settings.Boarding, settings.Days).Enforce(itineraries);
        return new ClusterFleet(
            [.. repeating.OrderBy(itinerary => (itinerary.Stops[0].Time, itinerary.Stops[0].PartyId))],
            lowerBound,
            repeating.Sum(DriveSeconds),
            optimal && ReferenceEquals(repeating, itineraries));
    }

    /// <summary>A route with its times. That is one itinerary, unless it turns out not to be drivable.</summary>
    public List<Itinerary> Itineraries(int[] route, bool asEarlyAsPossible = false) =>
        Drivable(route).ConvertAll(part => ToItinerary(part, asEarlyAsPossible));

    /// <summary>The routes that a fleet for these parties drives.</summary>
    public List<int[]> RoutesOf(ClusterFleet fleet)
    {
        var numbers = parties.Index().ToDictionary(party => party.Item.Id, party => party.Index);
        return [.. fleet.Itineraries.Select(itinerary => itinerary.Stops
            .Select(stop => stop.Action == StopAction.Pickup ? Node.Pickup(numbers[stop.PartyId]) : Node.Dropoff(numbers[stop.PartyId]))
            .ToArray())];
    }

    private static int Number<T>(IDictionary<T, int> numbers, T key)
    {
        numbers.TryAdd(key, numbers.Count);
        return numbers[key];
    }

    /// <summary>The longest that a party may be aboard.</summary>
    public static int MaxRide(Party party, ITravelModel travel, FleetSettings settings)
    {
        if (settings.MaxRideFactor is not { } factor)
        {
            return Request.Unlimited;
        }

        var direct = travel.SlowestDrive(party.Origin, party.Destination, party.Window.Start, party.Window.End);
        return (int)Math.Min(Request.Unlimited, settings.Boarding + Math.Floor(factor * Math.Max(direct, party.HoldSeconds)));
    }

    private GeoPoint PlaceOf(int node) =>
        Node.IsPickup(node) ? parties[Node.RequestOf(node)].Origin : parties[Node.RequestOf(node)].Destination;

    private Schedule ScheduleOf(int[] route) => travel is TimedTravel timed
        ? new Schedule(exact.Requests, route, legs: [], new TimedStops(timed, Array.ConvertAll(route, PlaceOf)))
        : new Schedule(exact.Requests, route, exact.Legs(route));

    /// <summary>
    /// On a driving clock, two windows without a second to spare can meet within one tick and yet miss each other. Such a route is
    /// split where it would run late.
    /// </summary>
    private List<int[]> Drivable(int[] route)
    {
        if (!IsTimed || CanBeDriven(route))
        {
            return [route];
        }

        List<HashSet<int>> vehicles = [];
        foreach (var request in Node.RequestsIn([route]))
        {
            var vehicle = vehicles.Find(requests => CanBeDriven(NodesOf([.. requests, request])));
            if (vehicle is null)
            {
                vehicles.Add(vehicle = []);
            }

            vehicle.Add(request);
        }

        return vehicles.ConvertAll(NodesOf);

        int[] NodesOf(HashSet<int> requests) => Array.FindAll(route, node => requests.Contains(Node.RequestOf(node)));
    }

    private Itinerary ToItinerary(int[] route, bool asEarlyAsPossible)
    {
        var times = asEarlyAsPossible ? ScheduleOf(route).Earliest() : ScheduleOf(route).Comfortable();
        return new Itinerary([.. route.Select((node, i) =>
            new Stop(
                parties[Node.RequestOf(node)].Id, Node.IsPickup(node) ? StopAction.Pickup : StopAction.Dropoff, PlaceOf(node), times[i]))]);
    }

    private long DriveSeconds(Itinerary itinerary) => itinerary.Stops.Zip(itinerary.Stops.Skip(1))
        .Sum(leg => (long)travel.SecondsAt(leg.First.Place, leg.Second.Place, leg.First.Time + settings.Boarding));
}

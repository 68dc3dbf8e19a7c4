using Svor.Model.Demand;
using Svor.Model.Fleet.Problem;
using Svor.Model.Travel;

namespace Svor.Model.Fleet;

/// <summary>Turns a cluster's parties into a fleet problem, and that problem's solution back into itineraries.</summary>
internal sealed class PartyProblem
{
    private readonly IReadOnlyList<Party> parties;

    public PartyProblem(IReadOnlyList<Party> parties, ITravelModel travel, FleetSettings settings)
    {
        this.parties = parties;
        OrderedDictionary<GeoPoint, int> places = [];
        Dictionary<string, int> households = [];
        var requests = parties.Select(party =>
        {
            var drive = travel.Seconds(party.Origin, party.Destination);
            var maxRide = settings.MaxRideFactor is { } factor
                ? (int)Math.Min(Request.Unlimited, settings.Boarding + Math.Floor(factor * Math.Max(drive, party.HoldSeconds)))
                : Request.Unlimited;

            // The drive is left out of these limits where a detour might beat it.
            var leastRide = Math.Max(party.HoldSeconds, settings.Boarding + (travel.ObeysTriangleInequality ? drive : 0));
            var (start, end) = (party.Window.Start, party.Window.End);
            return new Request(
                new Visit(Number(places, party.Origin), start, end - leastRide, settings.Boarding),
                new Visit(Number(places, party.Destination), start + leastRide, end, settings.Boarding),
                party.People,
                settings.Ridesharing ? 0 : Number(households, party.HouseholdId),
                party.HoldSeconds,
                maxRide);
        }).ToArray();
        Problem = new FleetProblem(requests, settings.Capacity, new ModelTimes(travel, places.Keys));
    }

    public FleetProblem Problem { get; }

    public ClusterFleet ToFleet(FleetSolution solution)
    {
        var itineraries = solution.Routes.Select(ToItinerary).OrderBy(itinerary => (itinerary.Stops[0].Time, itinerary.Stops[0].PartyId));
        return new ClusterFleet([.. itineraries], solution.LowerBound, Problem.Driving(solution.Routes), solution.Optimal);
    }

    private static int Number<T>(IDictionary<T, int> numbers, T key)
    {
        numbers.TryAdd(key, numbers.Count);
        return numbers[key];
    }

    private Itinerary ToItinerary(int[] route)
    {
        var times = new Schedule(Problem.Requests, route, Problem.Legs(route)).Comfortable();
        return new Itinerary([.. route.Select((node, i) => parties[Node.RequestOf(node)] is var party && Node.IsPickup(node)
            ? new Stop(party.Id, StopAction.Pickup, party.Origin, times[i])
            : new Stop(party.Id, StopAction.Dropoff, party.Destination, times[i]))]);
    }
}

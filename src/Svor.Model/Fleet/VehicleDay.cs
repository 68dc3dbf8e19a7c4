using Svor.Model.Demand;
using Svor.Model.Travel;

namespace Svor.Model.Fleet;

/// <summary>
/// A vehicle's day as timed legs, in order and without gaps. An empty vehicle waits where it is, and leaves just in time for its next
/// pick-up. A cluster's vehicle has 24 hours from its first pick-up; the provider's runs from the depot back to the depot.
/// </summary>
internal sealed class VehicleDay
{
    private readonly List<Leg> legs = [];
    private readonly ITravelModel travel;
    private readonly int stopCount;

    /// <param name="itinerary">At least one ride.</param>
    /// <param name="demand">Its parties, and how they travel.</param>
    /// <param name="depot">Null for a cluster's vehicle.</param>
    public VehicleDay(Itinerary itinerary, TravelDemand demand, GeoPoint? depot)
    {
        travel = demand.Travel;
        var stops = itinerary.Stops;
        stopCount = stops.Count;
        var (place, free) = (depot ?? stops[0].Place, stops[0].Time);
        if (depot is not null)
        {
            // The plan's clock starts at midnight, and so must a drive that would start before.
            free = Math.Max(0, travel.Departure(place, stops[0].Place, stops[0].Time));
        }

        foreach (var (first, last) in itinerary.Fragments())
        {
            var leaves = Math.Max(free, travel.Departure(place, stops[first].Place, stops[first].Time));
            Add(LegKind.Idle, free, leaves, place, place, first - 1);
            Add(LegKind.Empty, leaves, stops[first].Time, place, stops[first].Place, first - 1);
            AddFragment(stops, first, last, demand);
            place = stops[last].Place;
            free = stops[last].Time + demand.Settings.Boarding;
        }

        if (depot is { } home)
        {
            Add(LegKind.Empty, free, travel.Arrival(place, home, free), place, home, stopCount - 1);
        }
        else
        {
            AddNight(place, free, stops[0], demand.Settings.Days * SurveyClock.Day);
        }
    }

    public IReadOnlyList<Leg> Legs => legs;

    public double Km(LegKind kind) => legs.Where(leg => leg.Kind == kind).Sum(leg => leg.Km);

    /// <summary>Each stay between two rides, with the empty drive that ends it. That has no length if the next ride starts there.</summary>
    public IEnumerable<(Leg Stay, Leg Drive)> Pauses()
    {
        for (var i = 0; i < legs.Count; i++)
        {
            var stay = legs[i];
            if (stay.Kind == LegKind.Idle && stay.AfterStop < stopCount - 1)
            {
                var drives = i + 1 < legs.Count && legs[i + 1].Kind == LegKind.Empty && legs[i + 1].AfterStop == stay.AfterStop;
                yield return (stay, drives ? legs[i + 1] : stay with { Kind = LegKind.Empty, Start = stay.End });
            }
        }
    }

    /// <summary>A leg runs from the start of one stop to the start of the next. The last is the time that getting out takes.</summary>
    private void AddFragment(IReadOnlyList<Stop> stops, int first, int last, TravelDemand demand)
    {
        var kind = demand.Parties[stops[first].PartyId].Essential ? LegKind.Loaded : LegKind.Rented;
        List<Party> aboard = [];
        for (var i = first; i < last; i++)
        {
            var (stop, next) = (stops[i], stops[i + 1]);
            if (stop.Action == StopAction.Pickup)
            {
                aboard.Add(demand.Parties[stop.PartyId]);
            }
            else
            {
                aboard.Remove(demand.Parties[stop.PartyId]);
            }

            var isShared = aboard.Exists(party => party.HouseholdId != aboard[0].HouseholdId);
            Add(kind, stop.Time, next.Time, stop.Place, next.Place, i, aboard.Sum(party => party.People), isShared);
        }

        var end = stops[last];
        Add(kind, end.Time, end.Time + demand.Settings.Boarding, end.Place, end.Place, last, demand.Parties[end.PartyId].People);
    }

    /// <summary>The drive back starts when the day turns, at 03:00, or as near to that as the vehicle's rides allow.</summary>
    private void AddNight(GeoPoint place, int free, Stop first, int cycle)
    {
        var due = first.Time + cycle;
        if (place != first.Place)
        {
            // With no way back, the vehicle is taken to get there by other means.
            var isReachable = travel.Seconds(place, first.Place) < ITravelModel.Unreachable;
            var latest = isReachable ? travel.Departure(place, first.Place, due) : due;
            var leaves = Math.Max(free, Math.Min(cycle + SurveyClock.DayTurns, latest));
            var arrives = isReachable ? travel.Arrival(place, first.Place, leaves) : leaves;
            Add(LegKind.Idle, free, leaves, place, place, stopCount - 1);
            Add(LegKind.Overnight, leaves, arrives, place, first.Place, stopCount - 1);
            free = arrives;
        }

        Add(LegKind.Idle, free, Math.Max(free, due), first.Place, first.Place, stopCount - 1);
    }

    private void Add(LegKind kind, int start, int end, GeoPoint from, GeoPoint to, int afterStop, int people = 0, bool isShared = false)
    {
        if (end > start || from != to)
        {
            var km = from == to ? 0 : travel.Km(from, to);
            legs.Add(new Leg(kind, start, end, from, to, km, people) { AfterStop = afterStop, IsShared = isShared });
        }
    }
}

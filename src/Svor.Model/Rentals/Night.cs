using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Travel;

namespace Svor.Model.Rentals;

/// <summary>Keeps rentals from taking the time that a vehicle needs to start its day again.</summary>
internal sealed class Night(TravelDemand demand, IReadOnlyList<Party> renters)
{
    private const int SecondsToFetch = 1800;

    private readonly int cycle = demand.Settings.Days * SurveyClock.Day;
    private readonly int boarding = demand.Settings.Boarding;

    // The day turns at 03:00, or in time to fetch the first renter if that is sooner.
    private readonly int turn = Math.Clamp(
        renters.Select(party => party.Window.Start - SecondsToFetch).DefaultIfEmpty().Min(), 0, SurveyClock.DayTurns);

    /// <summary>An owners' vehicle stands at its first pick-up when the day turns, and is back there when it turns again.</summary>
    public IEnumerable<(int StopsBefore, FreeWindow Window)> WindowsOf(Itinerary itinerary)
    {
        var (first, last) = (itinerary.Stops[0], itinerary.Stops[^1]);
        var back = demand.Travel.Arrival(last.Place, first.Place, last.Time + boarding);
        var starts = back - last.Time >= ITravelModel.Unreachable ? turn : Math.Max(turn, back - cycle);
        starts = Math.Min(starts, first.Time);
        return FreeWindow.In(itinerary, boarding).Select(gap => (gap.StopsBefore, gap switch
        {
            { StopsBefore: 0 } => gap.Window with { Start = starts },
            { Window.To: null } => gap.Window with { To = first.Place, End = starts + cycle },
            _ => gap.Window,
        }));
    }

    /// <summary>
    /// A provider's rentals, in as many vehicles as it takes for each to be back at the depot before it is due to leave again.
    /// </summary>
    public IEnumerable<Itinerary> ProviderDays(Stop[] stops, GeoPoint depot)
    {
        var first = 0;
        for (var next = 2; next < stops.Length; next += 2)
        {
            var leaves = demand.Travel.Departure(depot, stops[first].Place, stops[first].Time);
            var returns = demand.Travel.Arrival(stops[next + 1].Place, depot, stops[next + 1].Time + boarding);
            if (returns - leaves > cycle && returns - leaves < ITravelModel.Unreachable)
            {
                yield return new Itinerary(stops[first..next]);
                first = next;
            }
        }

        yield return new Itinerary(stops[first..]);
    }
}

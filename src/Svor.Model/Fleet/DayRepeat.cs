using Svor.Model.Demand;
using Svor.Model.Travel;

namespace Svor.Model.Fleet;

/// <summary>
/// Sees to it that each vehicle can reach its first pick-up again when the day repeats. One that cannot trades the rest of its day
/// with another vehicle. Failing that, its last rides take one more vehicle. Times stay as they are.
/// </summary>
/// <param name="travel">The driving times.</param>
/// <param name="boarding">Seconds at each stop.</param>
/// <param name="days">After how many days the plan repeats.</param>
internal sealed class DayRepeat(ITravelModel travel, int boarding, int days)
{
    /// <summary>The same list if every vehicle repeats already.</summary>
    public List<Itinerary> Enforce(List<Itinerary> itineraries)
    {
        if (itineraries.TrueForAll(Repeats))
        {
            return itineraries;
        }

        List<Itinerary> fleet = [.. itineraries];
        for (var vehicle = 0; vehicle < fleet.Count; vehicle++)
        {
            if (!Repeats(fleet[vehicle]) && !TryTrade(fleet, vehicle))
            {
                var stops = fleet[vehicle].Stops;
                var cut = CutsOf(fleet[vehicle]).Last(cut => cut > 0 && Repeats(new Itinerary([.. stops.Take(cut)])));
                fleet[vehicle] = new Itinerary([.. stops.Take(cut)]);
                fleet.Add(new Itinerary([.. stops.Skip(cut)]));
            }
        }

        return fleet;
    }

    /// <summary>The positions before which the vehicle is empty, from zero to the count of stops.</summary>
    private static List<int> CutsOf(Itinerary itinerary) => [0, .. itinerary.Fragments().Select(fragment => fragment.Last + 1)];

    /// <summary>No other vehicle could do better with a single fragment that is too long, so that counts as repeating.</summary>
    private bool Repeats(Itinerary itinerary) => Returns(itinerary.Stops[^1], itinerary.Stops[0]) || itinerary.Fragments().Count() == 1;

    private bool Returns(Stop last, Stop first) =>
        Reaches(last, first with { Time = first.Time + (days * SurveyClock.Day) })
        || travel.Seconds(last.Place, first.Place) >= ITravelModel.Unreachable;

    private bool Reaches(Stop from, Stop to) =>
        from.Time <= to.Time && travel.Arrival(from.Place, to.Place, from.Time + boarding) <= to.Time;

    private bool TryTrade(List<Itinerary> fleet, int late)
    {
        var own = fleet[late].Stops;
        var ownCuts = CutsOf(fleet[late])[1..^1];
        for (var other = 0; other < fleet.Count; other++)
        {
            var theirs = fleet[other].Stops;
            if (other == late || !Returns(own[^1], theirs[0]) || !Returns(theirs[^1], own[0]))
            {
                continue;
            }

            var theirCuts = CutsOf(fleet[other]);
            var next = 0;
            foreach (var cut in ownCuts)
            {
                // The other vehicle's first fragment that starts after this one's head has ended.
                while (theirCuts[next] < theirs.Count && theirs[theirCuts[next]].Time < own[cut - 1].Time)
                {
                    next++;
                }

                var at = theirCuts[next];
                Itinerary[]? traded = (at == theirs.Count || Reaches(own[cut - 1], theirs[at]))
                    && (at == 0 || Reaches(theirs[at - 1], own[cut]))
                    ? [new([.. own.Take(cut), .. theirs.Skip(at)]), new([.. theirs.Take(at), .. own.Skip(cut)])]
                    : null;
                if (traded is not null && traded.All(Repeats))
                {
                    (fleet[late], fleet[other]) = (traded[0], traded[1]);
                    return true;
                }
            }
        }

        return false;
    }
}

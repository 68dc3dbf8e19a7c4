using Svor.Model.Demand;
using Svor.Model.Fleet;

namespace Svor.Model.Rentals.Live;

/// <summary>A vehicle and the owners' days, which it repeats in turn.</summary>
/// <param name="Id">As in the plan's files. Equal ids in two revisions are one car.</param>
/// <param name="OwnerStops">The stops of its essential trips in driving order. The provider's vehicles have none.</param>
internal sealed record LiveVehicle(string Id, IReadOnlyList<Stop> OwnerStops)
{
    private readonly (int First, int Last)[] fragments = [.. new Itinerary(OwnerStops).Fragments()];

    /// <summary>The survey's trip at each of the stops.</summary>
    public IReadOnlyList<string> TripIds { get; init; } = [];

    /// <summary>The positions of a date's stops, with when each falls.</summary>
    public IEnumerable<(int Stop, long Time)> StopsOn(DateOnly date, LiveFleet fleet) =>
        SpellsOn(date, fleet).SelectMany(spell => spell.Times.Select((time, i) => (spell.First + i, time)));

    /// <summary>The spells with an owner aboard.</summary>
    public IEnumerable<Hold> DutiesOn(DateOnly date, LiveFleet fleet) => SpellsOn(date, fleet).Select(spell => new Hold(
        Id,
        date,
        new Waypoint(OwnerStops[spell.First].Place, spell.Times[0]) { IsPrivate = true },
        new Waypoint(OwnerStops[spell.Last].Place, spell.Times[^1] + fleet.Settings.Boarding) { IsPrivate = true }));

    /// <summary>
    /// Dates take the plan's days in turn, counted from Monday 0001-01-01, so a week's first day falls on Mondays. A spell with somebody
    /// aboard keeps at least its length when the clocks change.
    /// </summary>
    private IEnumerable<(int First, int Last, long[] Times)> SpellsOn(DateOnly date, LiveFleet fleet)
    {
        var days = fleet.Settings.Days;
        var day = date.DayNumber % days;
        foreach (var (first, last) in fragments.Where(fragment => PlanDays.DayOf(OwnerStops[fragment.First].Time, days) == day))
        {
            var times = new long[last - first + 1];
            for (var i = 0; i < times.Length; i++)
            {
                var planned = OwnerStops[first + i].Time;
                var onClock = fleet.Clock.InstantOf(date, planned - (day * SurveyClock.Day));
                times[i] = i == 0 ? onClock : Math.Max(times[i - 1] + planned - OwnerStops[first + i - 1].Time, onClock);
            }

            yield return (first, last, times);
        }
    }
}

using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Travel;

namespace Svor.Model.Rentals.Live;

/// <summary>A vehicle and the owners' days, which it repeats in turn.</summary>
/// <param name="Id">As in the plan's files. Equal ids in two revisions are one car.</param>
/// <param name="OwnerStops">The stops of its essential trips in driving order. The provider's vehicles have none.</param>
internal sealed record LiveVehicle(string Id, IReadOnlyList<Stop> OwnerStops)
{
    private static readonly Rider Unnamed = new("", "", 1);

    private readonly (int First, int Last)[] fragments = [.. new Itinerary(OwnerStops).Fragments()];

    /// <summary>Null for the provider's vehicles.</summary>
    public string? ClusterId { get; init; }

    /// <summary>Who gets in or out at each of the stops.</summary>
    public IReadOnlyList<Rider>? Riders { get; init; }

    /// <summary>
    /// The duties that the plan gives it. Dates take the plan's days in turn, counted from Monday 0001-01-01, so a week's first day falls
    /// on Mondays. Stops keep their wall-clock times, but where the clocks go forward they are put off until the car can make them.
    /// </summary>
    public Duty[] DutiesOn(DateOnly date, LiveFleet fleet)
    {
        var (days, boarding) = (fleet.Settings.Days, fleet.Settings.Boarding);
        var clocksGoForward = fleet.Clock.StartOf(date.AddDays(2)) - fleet.Clock.StartOf(date.AddDays(-2)) < 4 * SurveyClock.Day;
        List<Duty> duties = [];
        (Waypoint At, long OnClock)? before = null;
        for (var near = clocksGoForward ? date.AddDays(-2) : date; near <= date; near = near.AddDays(1))
        {
            duties.Clear();
            var day = near.DayNumber % days;
            var ownersRide = fleet.Settings.Weekdays.Contains(near.DayOfWeek);
            foreach (var (first, last) in fragments.Where(one => ownersRide && PlanDays.DayOf(OwnerStops[one.First].Time, days) == day))
            {
                var stops = new DutyStop[last - first + 1];
                for (var i = first; i <= last; i++)
                {
                    var (_, action, place, planned) = OwnerStops[i];
                    var time = fleet.Clock.InstantOf(near, planned - (day * SurveyClock.Day));
                    var onClock = ((long)(near.DayNumber - day) * SurveyClock.Day) + planned;
                    if (before is var (at, then) && time - at.Time < onClock - then)
                    {
                        // Somebody aboard has at least the planned time, and an empty car the time of the drive.
                        var arrival = fleet.Arrival(at.Place, place, at.Time + boarding);
                        var kept = at.Time + onClock - then;
                        time = onClock == then ? at.Time : Math.Max(i == first ? time : kept, arrival);
                    }

                    stops[i - first] = new DutyStop(new Waypoint(place, time), action, Riders?[i] ?? Unnamed);
                    before = (stops[i - first].At, onClock);
                }

                duties.Add(new Duty(stops, stops[^1].At.Time + boarding));
            }
        }

        return [.. duties];
    }

    /// <summary>
    /// What <see cref="Timetable.GapsOf"/> gives while nothing departs from the plan and the clocks do not change, with far less work.
    /// </summary>
    public IEnumerable<(Waypoint Free, Waypoint Due)> UsualGaps(DateOnly date, long opens, LiveFleet fleet)
    {
        var (days, boarding) = (fleet.Settings.Days, fleet.Settings.Boarding);
        var spells = new List<(Waypoint Start, Waypoint End)>(fragments.Length * ((2 * Timetable.ReachDays) + 1));
        var isInOrder = true;
        for (var ahead = -Timetable.ReachDays; ahead <= Timetable.ReachDays; ahead++)
        {
            var near = date.AddDays(ahead);
            var day = near.DayNumber % days;
            var zero = opens - SurveyClock.DayTurns + ((long)(ahead - day) * SurveyClock.Day);
            foreach (var (first, last) in fleet.Settings.Weekdays.Contains(near.DayOfWeek) ? fragments : [])
            {
                var (start, end) = (OwnerStops[first], OwnerStops[last]);
                if (PlanDays.DayOf(start.Time, days) == day)
                {
                    isInOrder &= spells.Count == 0 || spells[^1].Start.Time < zero + start.Time;
                    spells.Add((Private(start.Place, zero + start.Time), Private(end.Place, zero + end.Time + boarding)));
                }
            }
        }

        return GapsBetween(
            isInOrder ? spells : spells.OrderBy(spell => (spell.Start.Time, spell.End.Time)),
            fleet,
            opens - (Timetable.ReachDays * SurveyClock.Day),
            opens + ((Timetable.ReachDays + 1) * SurveyClock.Day));

        static Waypoint Private(GeoPoint place, long time) => new(place, time) { IsPrivate = true };
    }

    /// <summary>The times between spells that are in order. It stands at its base at the two instants that enclose them.</summary>
    public IEnumerable<(Waypoint Free, Waypoint Due)> GapsBetween(
        IEnumerable<(Waypoint Start, Waypoint End)> spells, LiveFleet fleet, long from, long until)
    {
        var free = AtBase(from);
        foreach (var (start, end) in spells)
        {
            if (free?.Time <= start.Time)
            {
                yield return (free.Value, start);
            }

            free = free?.Time > end.Time ? free : end;
        }

        if (AtBase(until) is { } last && free?.Time <= last.Time)
        {
            yield return (free.Value, last);
        }

        Waypoint? AtBase(long time) =>
            fleet.BaseOf(this) is { } place ? new Waypoint(place, time) { IsPrivate = OwnerStops.Count > 0 } : null;
    }
}

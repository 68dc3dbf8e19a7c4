using Svor.Model.Fleet;

namespace Svor.Model.Rentals.Live;

/// <summary>A vehicle and the owners' day that it repeats on every date.</summary>
/// <param name="Id">As in the plan's files. Equal ids in two revisions are one car.</param>
/// <param name="OwnerStops">The stops of its essential trips in driving order. The provider's vehicles have none.</param>
internal sealed record LiveVehicle(string Id, IReadOnlyList<Stop> OwnerStops)
{
    private readonly (int First, int Last)[] fragments = [.. new Itinerary(OwnerStops).Fragments()];

    /// <summary>The survey's trip at each of the stops.</summary>
    public IReadOnlyList<string> TripIds { get; init; } = [];

    /// <summary>When each stop falls on a date. A spell with somebody aboard keeps at least its length when the clocks change.</summary>
    public long[] TimesOn(DateOnly date, LocalClock clock)
    {
        var times = new long[OwnerStops.Count];
        foreach (var (first, last) in fragments)
        {
            times[first] = clock.InstantOf(date, OwnerStops[first].Time);
            for (var i = first + 1; i <= last; i++)
            {
                times[i] = Math.Max(times[i - 1] + OwnerStops[i].Time - OwnerStops[i - 1].Time, clock.InstantOf(date, OwnerStops[i].Time));
            }
        }

        return times;
    }

    /// <summary>The spells with an owner aboard.</summary>
    public IEnumerable<Hold> DutiesOn(DateOnly date, LiveFleet fleet)
    {
        var times = TimesOn(date, fleet.Clock);
        return fragments.Select(fragment => new Hold(
            Id,
            date,
            new Waypoint(OwnerStops[fragment.First].Place, times[fragment.First]) { IsPrivate = true },
            new Waypoint(OwnerStops[fragment.Last].Place, times[fragment.Last] + fleet.Settings.Boarding) { IsPrivate = true }));
    }
}

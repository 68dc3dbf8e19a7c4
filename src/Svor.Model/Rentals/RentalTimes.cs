using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Travel;
using Svor.Model.Travel.TimeOfDay;

namespace Svor.Model.Rentals;

/// <summary>
/// The times on which rentals are allocated, which are fixed: ticks of a driving clock where the true ones change through the day, and
/// padded where a plan leaves room for delays. Whatever fits in them can truly be driven, and is then scheduled on the true times.
/// </summary>
internal sealed class RentalTimes
{
    private readonly ITravelModel travel;
    private readonly DrivingClock? clock;
    private readonly int boarding;
    private readonly double padding;

    /// <param name="travel">The true times.</param>
    /// <param name="boarding">Seconds at each stop.</param>
    /// <param name="padding">The share of each drive to keep in hand.</param>
    public RentalTimes(ITravelModel travel, int boarding, double padding)
    {
        this.travel = travel;
        this.boarding = boarding;
        this.padding = padding;
        clock = (travel as TimedTravel)?.Clock;
        var plain = (travel as TimedTravel)?.InTicks ?? travel;
        Travel = padding > 0 ? new PaddedTravel(plain, 1 + padding, 0) : plain;
    }

    public ITravelModel Travel { get; }

    /// <summary>It opens on the first tick that starts no sooner than it does.</summary>
    public FreeWindow Window(FreeWindow window) =>
        clock is null ? window : window with { Start = clock.TickAt(window.Start - 1) + 1, End = clock.TickAt(window.End) };

    public RentalRequest Request(Party party)
    {
        var (start, end) = (party.Window.Start, party.Window.End);
        var drive = travel.SlowestDrive(party.Origin, party.Destination, start, end);

        // A pick-up is early enough for a delayed drive to end on time, if the window has room for that.
        var spare = Math.Max(0, (int)(padding * drive) - Delays.GraceSeconds);
        var lastPickup = Math.Max(start, Ride(party).LatestPickup(end) - spare);
        var ride = Math.Max(party.HoldSeconds, boarding + (int)Math.Ceiling(drive * (1 + padding)));
        if (clock is null)
        {
            return new RentalRequest(party.Origin, party.Destination, new TimeWindow(start, lastPickup + ride), ride, boarding);
        }

        var fastest = clock.Rates(start, lastPickup + ride + boarding).Most;
        var driven = Ticks(boarding) + Travel.Seconds(party.Origin, party.Destination);
        var ticks = Math.Min(Ticks(ride), Math.Max(Ticks(party.HoldSeconds), driven));
        var window = new TimeWindow(clock.TickAt(start), clock.TickAt(lastPickup) + ticks);
        return new RentalRequest(party.Origin, party.Destination, window, ticks, Ticks(boarding));

        int Ticks(int seconds) => (int)Math.Ceiling(fastest * seconds) + 1;
    }

    /// <summary>Each rental in turn, as early as it can be.</summary>
    /// <param name="window">On the true clock. Null for a provider's vehicle, which leaves the depot in time.</param>
    /// <param name="renters">In driving order.</param>
    public IEnumerable<Stop> Stops(FreeWindow? window, IEnumerable<Party> renters)
    {
        foreach (var party in renters)
        {
            var pickup = Math.Max(party.Window.Start, window is { } free ? travel.Arrival(free.From, party.Origin, free.Start) : 0);
            var dropoff = Ride(party).EarliestDropoff(pickup);
            yield return new Stop(party.Id, StopAction.Pickup, party.Origin, pickup);
            yield return new Stop(party.Id, StopAction.Dropoff, party.Destination, dropoff);
            window = new FreeWindow(party.Destination, dropoff + boarding);
        }
    }

    private RideTime Ride(Party party) => new(travel, party.Origin, party.Destination, boarding, party.HoldSeconds);
}

namespace Svor.Model.Travel.TimeOfDay;

/// <summary>One profile of speeds for the whole region, which is only a change of clock. A speed changes even in mid-drive.</summary>
/// <param name="atHighestSpeed">The times of the day's quickest period.</param>
/// <param name="clock">The profile.</param>
internal sealed class ProfileTravel(ITravelModel atHighestSpeed, DrivingClock clock) : TimedTravel
{
    public override DrivingClock Clock => clock;

    public override ITravelModel InTicks => atHighestSpeed;

    public override ITravelModel Quickest => atHighestSpeed;

    public override ITravelModel Base => atHighestSpeed;

    public override int Arrival(GeoPoint from, GeoPoint to, int leaves) => atHighestSpeed.Seconds(from, to) switch
    {
        0 => leaves,
        var ticks => Math.Min(clock.TimeOf(clock.TickAt(leaves) + ticks), leaves + ITravelModel.Unreachable),
    };

    public override int Departure(GeoPoint from, GeoPoint to, int due) => atHighestSpeed.Seconds(from, to) switch
    {
        0 => due,
        var ticks => Math.Max(clock.TimeOf(clock.TickAt(due) - ticks + 1) - 1, due - ITravelModel.Unreachable),
    };
}

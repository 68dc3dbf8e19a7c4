using Svor.Model.Travel;
using Svor.Model.Travel.TimeOfDay;

namespace Svor.Model.Fleet.Problem;

/// <summary>The drives to each of a route's stops from the one before, where they depend on the time of day.</summary>
internal sealed class TimedStops(TimedTravel travel, GeoPoint[] places, int offset = 0)
{
    public int DriveLeaving(int stop, int leaves) => travel.Arrival(places[offset + stop - 1], places[offset + stop], leaves) - leaves;

    public int DriveArriving(int stop, int due) => due - travel.Departure(places[offset + stop - 1], places[offset + stop], due);

    /// <summary>The same stops, numbered from a later one.</summary>
    public TimedStops From(int stop) => new(travel, places, offset + stop);
}

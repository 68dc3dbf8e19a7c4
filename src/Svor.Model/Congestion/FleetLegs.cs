using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Travel.Roads;

namespace Svor.Model.Congestion;

/// <summary>The legs of some vehicles' days, as trips between the nodes of a road network.</summary>
internal sealed class FleetLegs(IEnumerable<VehicleDay> days, RoadData roads)
{
    private const int QuarterSeconds = 900;

    private readonly (int Origin, int Destination, int Start)[] legs =
    [
        .. days.SelectMany(day => day.Legs)
            .Select(leg => (Origin: roads.Access(leg.From).Node, Destination: roads.Access(leg.To).Node, leg.Start, leg.Kind))
            // Overnight drives all start at 03:00 by convention, which would make a peak of an hour when the roads are empty.
            .Where(leg => leg.Origin != leg.Destination && leg.Kind != LegKind.Overnight)
            .Select(leg => (leg.Origin, leg.Destination, leg.Start)),
    ];

    /// <summary>The start, on a quarter hour, of the first hour in which the most legs begin.</summary>
    public int PeakStart() => legs.Select(leg => leg.Start / QuarterSeconds * QuarterSeconds).Distinct().Order().DefaultIfEmpty()
        .MaxBy(start => InHour(start, 1).Count());

    /// <summary>A demand of <paramref name="scale"/> vehicles for each leg that begins in the hour.</summary>
    public IEnumerable<NodeDemand> InHour(int start, double scale) => legs
        .Where(leg => leg.Start >= start && leg.Start < start + SurveyClock.Hour)
        .Select(leg => new NodeDemand(leg.Origin, leg.Destination, scale));
}

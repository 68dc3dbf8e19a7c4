using Svor.Model.Fleet;
using Svor.Model.Plans;
using static Svor.Model.Demand.SurveyClock;

namespace Svor.Files.Reports;

/// <summary>The legs that a report draws: those of the working day, in which a vehicle is loaded, rented or driving empty.</summary>
internal sealed class Timeline
{
    private const int HourStep = 3;

    private readonly Plan plan;

    public Timeline(Plan plan)
    {
        this.plan = plan;

        // Whole multiples of three hours, and at least the survey day, which turns at 03:00.
        var all = plan.Days.SelectMany(day => day.Legs).Where(IsDrawn);
        var end = all.Aggregate(Day + DayTurns, (last, leg) => Math.Max(last, leg.End));
        FirstHour = all.Any(leg => leg.Start < DayTurns) ? 0 : DayTurns / Hour;
        LastHour = HourStep * (int)Math.Ceiling((double)end / Hour / HourStep);
    }

    public static IReadOnlyList<LegKind> Kinds { get; } = [LegKind.Loaded, LegKind.Rented, LegKind.Empty];

    public int FirstHour { get; }

    public int LastHour { get; }

    /// <summary>
    /// The legs of one of the plan's vehicles, which join up in place. One whose rides take no time still stands somewhere.
    /// </summary>
    public List<Leg> LegsOf(int vehicle)
    {
        var (_, _, place, time) = plan.Vehicles[vehicle].Itinerary.Stops[0];
        List<Leg> legs = [.. plan.Days[vehicle].Legs.Where(IsDrawn)];
        return legs.Count > 0 ? legs : [new Leg(LegKind.Loaded, time, time, place, place, 0, 0)];
    }

    private static bool IsDrawn(Leg leg) => leg.Kind is not (LegKind.Idle or LegKind.Overnight);
}

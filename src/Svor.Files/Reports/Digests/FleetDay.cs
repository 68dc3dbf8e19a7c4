using Svor.Model.Fleet;
using Svor.Model.Plans;
using static Svor.Model.Demand.SurveyClock;

namespace Svor.Files.Reports.Digests;

/// <summary>When a plan's vehicles are busy.</summary>
/// <param name="FirstHour">As <see cref="Timeline.FirstHour"/>.</param>
/// <param name="LastHour">As <see cref="Timeline.LastHour"/>.</param>
/// <param name="BusySeconds">For each of <see cref="Timeline.Kinds"/>, by the five minutes, counted from midnight.</param>
/// <param name="Travellers">By the hour, as many of the households that are picked up as <see cref="Disclosure.Enough"/> keeps.</param>
internal sealed record FleetDay(int FirstHour, int LastHour, Counts[] BusySeconds, Dictionary<int, string[]> Travellers)
{
    public const int PeriodSeconds = 300;

    public static FleetDay operator +(FleetDay a, FleetDay b) => new(
        Math.Min(a.FirstHour, b.FirstHour),
        Math.Max(a.LastHour, b.LastHour),
        [.. a.BusySeconds.Zip(b.BusySeconds, (first, second) => first + second)],
        ByHour(a.Travellers.Concat(b.Travellers).SelectMany(hour => hour.Value, (hour, household) => (hour.Key, household))));

    public static FleetDay Of(Plan plan)
    {
        var timeline = new Timeline(plan);
        var (first, last) = (timeline.FirstHour, timeline.LastHour);
        var pickups = plan.Vehicles.SelectMany(vehicle => vehicle.Itinerary.Stops).Where(stop => stop.Action == StopAction.Pickup);
        return new FleetDay(
            first,
            last,
            [.. Timeline.Kinds.Select(kind => SecondsOf(plan, kind, last))],
            ByHour(pickups.Select(stop => (Math.Clamp(stop.Time / Hour, first, last - 1), plan.Parties[stop.PartyId].HouseholdId))));
    }

    /// <summary>The mean number of vehicles on legs of one kind, in each span of whole periods from the first hour to the last.</summary>
    public double[] Busy(LegKind kind, int seconds)
    {
        var sums = new long[(LastHour - FirstHour) * Hour / seconds];
        foreach (var (period, busy) in BusySeconds[Timeline.Kinds.Index().First(one => one.Item == kind).Index].Pairs())
        {
            sums[((period * PeriodSeconds) - (FirstHour * Hour)) / seconds] += busy;
        }

        return Array.ConvertAll(sums, busy => (double)busy / seconds);
    }

    private static Dictionary<int, string[]> ByHour(IEnumerable<(int Hour, string Household)> pickups) =>
        pickups.GroupBy(pickup => pickup.Hour, pickup => pickup.Household).ToDictionary(hour => hour.Key, Disclosure.Enough);

    private static Counts SecondsOf(Plan plan, LegKind kind, int lastHour)
    {
        var seconds = new long[lastHour * Hour / PeriodSeconds];
        foreach (var leg in plan.Days.SelectMany(day => day.Legs).Where(leg => leg.Kind == kind))
        {
            for (var from = leg.Start; from < leg.End;)
            {
                var period = from / PeriodSeconds;
                var to = Math.Min(leg.End, (period + 1) * PeriodSeconds);
                seconds[period] += to - from;
                from = to;
            }
        }

        return Counts.Of(seconds.Select((busy, period) => ((long)period, busy)).Where(period => period.busy > 0));
    }
}

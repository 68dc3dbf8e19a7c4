using Svor.Files.Reports.Charts;
using Svor.Files.Reports.Digests;
using Svor.Model.Demand;
using Svor.Model.Fleet;
using static Svor.Files.Reports.Blocks;
using static Svor.Files.Reports.Phrases;

namespace Svor.Files.Reports.Sections;

/// <summary>When the cars are busy, and how far they drive.</summary>
internal static class DayCharts
{
    private const int PeriodSeconds = FleetDay.PeriodSeconds;

    public static Section? Of(PlanDigest plan) => plan.Summary.Vehicles.Total == 0 ? null : new Section("day", "Through the day", Row(
        Busy(plan, plan.Tally.Day),
        plan.Summary.RideRequests ? RequestSections.Driving(plan.Summary.Km, plan.Settings.Days) : Driving(plan)));

    private static Html Busy(PlanDigest plan, FleetDay day)
    {
        Series[] activities =
        [
            new("Loaded", Colours.Accent, day.Busy(LegKind.Loaded, PeriodSeconds)),
            new("Rented", Colours.Amber, day.Busy(LegKind.Rented, PeriodSeconds)),
            new("Driving empty", Colours.Tint, day.Busy(LegKind.Empty, PeriodSeconds)),
        ];
        var (first, last) = (day.FirstHour * SurveyClock.Hour, day.LastHour * SurveyClock.Hour);
        var periods = Enumerable.Range(0, activities[0].Values.Length);
        double[] busy = [.. periods.Select(period => activities.Sum(activity => activity.Values[period]))];
        var peak = Array.IndexOf(busy, busy.Max());

        var step = 6 * SurveyClock.Hour * (((last - first) / (36 * SurveyClock.Hour)) + 1);
        var marks = Enumerable.Range(0, ((last - first) / step) + 1).Select(i => first + (i * step));
        var time = new Axis("Time of day", first, last, [.. marks.Select(mark => new Tick(mark, Clock(mark)))]);
        return Figure(
            $"At the {Clock(first + (peak * PeriodSeconds))} peak, {Percent(busy[peak], plan.Summary.Vehicles.Total)} of the cars are busy",
            $"Five-minute averages over all {plan.Summary.Vehicles.Total} cars. {LateHours(plan.Settings.Days)}",
            Plot.Areas(time, [.. periods.Select(period => first + ((period + 0.5) * PeriodSeconds))], "Busy cars", activities));
    }

    private static Html Driving(PlanDigest plan)
    {
        var (km, today) = (plan.Summary.Km, plan.Summary.Today!.Km);
        var (loaded, circling) = (km.WithParking - km.Empty, km.WithoutParking - km.WithParking);
        var per = PlanDays.Per(plan.Settings.Days);
        var finding = today > 0
            ? Html.Of($"With free parking, driving is {Change(km.Total, today, "less")} today")
            : $"The cars drive {Distance(km.Total)} {per}";
        return Figure(
            finding,
            $"Distance {per}, for the trips served. Without parking, an idle car goes to a member's home or the depot, or circles.",
            Bars.Of(
                [
                    ($"Today", Distance(today)),
                    ($"In the plan, with free parking", Distance(km.Total)),
                    ($"In the plan, without public parking", Distance(km.Total + circling)),
                ],
                new Series("Today", Colours.Grey, [today, 0, 0]),
                new Series("Loaded or rented", Colours.Accent, [0, loaded, loaded]),
                new Series("Empty", Colours.Tint, [0, km.Empty, km.Empty]),
                new Series("Overnight", Colours.Amber, [0, km.Overnight, km.Overnight]),
                new Series("For want of parking", Colours.Ink, [0, 0, circling])));
    }
}

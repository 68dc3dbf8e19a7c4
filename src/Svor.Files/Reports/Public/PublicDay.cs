using Svor.Files.Reports.Charts;
using Svor.Files.Reports.Digests;
using Svor.Files.Reports.Sections;
using Svor.Model.Demand;
using static Svor.Files.Reports.Blocks;
using static Svor.Files.Reports.Phrases;
using static Svor.Model.Demand.SurveyClock;

namespace Svor.Files.Reports.Public;

/// <summary>The fleet's day by the hour. Finer periods would show when a lone traveller was out at night.</summary>
internal static class PublicDay
{
    public static Section Of(PlanDigest plan) => new("day", "Through the day", Row(
        Busy(plan),
        plan.Summary.RideRequests ? RequestSections.Driving(plan.Summary.Km, plan.Settings.Days) : Driving(plan)));

    private static Html Busy(PlanDigest plan)
    {
        var day = plan.Tally.Day;
        var (first, hours) = (day.FirstHour, day.LastHour - day.FirstHour);
        double[][] activities = [.. Timeline.Kinds.Select(kind => day.Busy(kind, Hour))];
        int[] all = [.. Enumerable.Range(0, hours)];
        var busy = new double[hours];
        var bands = Disclosure.Bands(hours, band =>
            all[band].SelectMany(hour => day.Travellers.GetValueOrDefault(first + hour, [])).Distinct().Count() >= Disclosure.Least);
        foreach (var band in bands)
        {
            busy.AsSpan(band).Fill(Math.Round(activities.Sum(activity => activity[band].Average()), 1));
        }

        var step = 6 * ((hours / 36) + 1);
        Tick[] ticks = [.. all.Append(hours).Where(hour => hour % step == 0).Select(hour => new Tick(At(hour), Clock(At(hour))))];
        var time = new Axis("Time of day", At(0), At(hours), ticks);
        var peak = bands.MaxBy(band => busy[band.Start]);
        var (from, to) = (Clock(At(peak.Start.Value)), Clock(At(peak.End.Value)));
        return Figure(
            $"From {from} to {to}, {Percent(busy.Max(), plan.Summary.Vehicles.Total)} of the cars are busy on average",
            $"Hourly averages over all {plan.Summary.Vehicles.Total} cars, with quiet hours joined. {LateHours(plan.Settings.Days)}",
            Plot.Areas(time, [.. all.Select(hour => At(hour) + (Hour / 2.0))], "Busy cars", new Series("Busy cars", Colours.Accent, busy)));

        int At(int hour) => (first + hour) * Hour;
    }

    private static Html Driving(PlanDigest plan)
    {
        var (today, km) = (plan.Summary.Today!.Km, plan.Summary.Km);
        var per = PlanDays.Per(plan.Settings.Days);
        var empty = km.Empty + km.Overnight;
        return Figure(
            today > 0 ? Html.Of($"Driving is {Change(km.Total, today, "less")} today") : $"The cars drive {Distance(km.Total)} {per}",
            $"Distance {per} for the trips served, given free parking. The plan's includes the overnight drives.",
            Bars.Of(
                [($"Today", Distance(today)), ($"In the plan, {Percent(empty, km.Total)} of it empty", Distance(km.Total))],
                new Series("Today", Colours.Grey, [today, 0]),
                new Series("Loaded or rented", Colours.Accent, [0, Math.Max(0, km.Total - empty)]),
                new Series("Empty", Colours.Tint, [0, empty])));
    }
}

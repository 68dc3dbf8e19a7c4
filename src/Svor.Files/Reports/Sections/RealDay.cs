using Svor.Files.Reports.Charts;
using Svor.Files.Reports.Digests;
using Svor.Model.Plans;
using Svor.Model.Stress;
using static Svor.Files.Reports.Blocks;
using static Svor.Files.Reports.Phrases;
using static Svor.Files.Wording;

namespace Svor.Files.Reports.Sections;

/// <summary>How a plan holds on a real day: its driving times against those reported, delays, and days unlike the survey's.</summary>
internal static class RealDay
{
    /// <param name="plan">What to report.</param>
    /// <param name="published">Whether to keep to <see cref="Disclosure"/>.</param>
    public static Section? Of(PlanDigest plan, bool published) => plan.Summary.Stress is { } stress
        ? new Section("real-day", "On a real day", Row(
            Delays(stress), OtherDays(stress, plan.Summary), Durations(plan, published), Curve(plan.Summary.ReliabilityCurve)))
        : null;

    /// <summary>The sentence that stands beside the headline.</summary>
    public static Html? Caution(PlanSummary summary) => summary.Stress is null
        ? null
        : Html.Of($"""<p id="caution"><a href="#real-day">On a real day:</a> {string.Join(" ", Sentences(summary))}</p>""");

    public static IEnumerable<string> Sentences(PlanSummary summary)
    {
        if (summary.Stress is not { } stress)
        {
            yield break;
        }

        yield return $"If drives vary by {Percent(stress.Variability, 1)}, {Share(stress.OnTime)} of trips are on time, " +
            $"against {Share(stress.OnTimeOwnCar)} in cars of their own.";
        if (stress.Vehicles is { } needed)
        {
            yield return $"If days move by {Number(stress.Shift)} minutes, the same {Owners(summary)} about {Count(needed, "car")}, " +
                $"not {Number(summary.Vehicles.Cluster)}.";
        }
    }

    private static string Owners(PlanSummary summary) => summary.Clusters == 1 ? "fleet needs" : "clusters need";

    private static string Share(double share) => $"{Number(100 * share, 1)}%";

    private static Html Delays(QuickStress stress) => Figure(
        $"If drives vary by {Percent(stress.Variability, 1)}, {Share(stress.OnTime)} of trips are on time",
        $"On time is at most 5 minutes after the window. A car of one's own leaves when the window opens, and drives direct.",
        Bars.Of(
            [($"In the plan", $"{Share(stress.OnTime)}"), ($"In cars of their own", $"{Share(stress.OnTimeOwnCar)}")],
            new Series("In the plan", Colours.Accent, [100 * stress.OnTime, 0]),
            new Series("Own cars", Colours.Grey, [0, 100 * stress.OnTimeOwnCar])));

    private static Html? OtherDays(QuickStress stress, PlanSummary summary) => stress.Vehicles is not { } needed ? null : Figure(
        $"On other days, the same {Owners(summary)} about {Count(needed, "car")}",
        $"Each diary is moved by its own normal draw of {stress.Shift:0.#} minutes. This is a rough estimate from few days.",
        Bars.Of(
            [($"On the survey's day", $"{summary.Vehicles.Cluster}"), ($"On a mean shifted day", $"{needed}")],
            new Series("The survey's day", Colours.Accent, [summary.Vehicles.Cluster, 0]),
            new Series("Shifted days", Colours.Amber, [0, needed])));

    private static Html? Durations(PlanDigest plan, bool published)
    {
        var ranges = plan.Tally.Durations.Where(range => !published || !Disclosure.IsFew(range.Households)).ToList();
        if (ranges.Count == 0)
        {
            return null;
        }

        var rows = ranges.Select(Html[] (range) =>
        [
            double.IsFinite(range.UpToKm()) ? Html.Of($"Up to {Distance(range.UpToKm())}") : $"Longer",
            $"{(int)range.Reported.Total()}",
            $"{Number(range.Reported.Percentile(50) / 60.0)}",
            $"{Number(range.Planned.Percentile(50) / 60.0)}",
        ]);
        var error = ranges.Sum(range => range.ErrorSeconds) / 60.0 / ranges.Sum(range => range.Reported.Total());
        var late = plan.Summary.Rides is { Due: > 0 } rides && !(published && Disclosure.IsFew(rides.DueLate))
            ? Html.Of($" Of {Count(rides.Due, "trip")} to work, school or an appointment, {rides.DueLate} end later than the slack allows.")
            : null;
        return $"""
            <div>{Table("Planned against reported minutes", [$"Direct drive", $"Trips", $"Reported", $"Planned"], rows)}
            <p class="note">Medians. A trip's planned drive is {Number(error, 1)} minutes from its reported one on average.{late}</p></div>
            """;
    }

    private static Html? Curve(IReadOnlyList<ReliabilityPoint>? curve)
    {
        if (curve is not [var first, .., var last] || first.Vehicles >= last.Vehicles)
        {
            return null;
        }

        ReliabilityPoint[] points = [.. curve.OrderBy(point => point.Vehicles)];
        Tick[] ticks = [.. new[] { points[0], points[^1] }.Select(point => new Tick(point.Vehicles, Number(point.Vehicles)))];
        return Figure(
            $"{Count(last.Vehicles - first.Vehicles, "more car")} take trips on time from {Share(first.OnTime)} to {Share(last.OnTime)}",
            $"Essential trips, on the draws that the planner used to decide how many cars to add.",
            Plot.Lines(
                new Axis("Clusters' cars", ticks[0].Value, ticks[1].Value, ticks),
                [.. points.Select(point => (double)point.Vehicles)],
                "Trips late, %",
                new Series("Late", Colours.Amber, [.. points.Select(point => Math.Round(100 * (1 - point.OnTime), 2))])));
    }
}

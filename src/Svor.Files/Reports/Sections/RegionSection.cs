using Svor.Model.Demand;
using Svor.Model.Plans;
using Svor.Model.Settings;
using static Svor.Files.Reports.Blocks;
using static Svor.Files.Reports.Phrases;

namespace Svor.Files.Reports.Sections;

/// <summary>A plan's totals weighted up to the region, and what that gets wrong.</summary>
internal static class RegionSection
{
    /// <summary>For the assumptions: whether the report's figures are weighted.</summary>
    public static Html Weighting(PlanSummary summary) => summary.Region is null
        ? Point("The figures are unweighted", $"""
            The survey gives no weights, so each household counts once, and nothing is scaled up to a region.
            """)
        : Point("The figures are the survey's", $"""
            Each household counts once, except under <a href="#region">The region</a>, where it counts by its weight.
            """);

    /// <summary>Null without weights.</summary>
    /// <param name="summary">What to report.</param>
    /// <param name="settings">As used.</param>
    /// <param name="published">Whether to keep to <see cref="Disclosure"/>.</param>
    public static Section? Of(PlanSummary summary, PlanSettings settings, bool published)
    {
        if (summary.Region is not { } region || IsWithheld(region.Today.Households))
        {
            return null;
        }

        var (today, plan, per) = (region.Today, region.Plan, PlanDays.Per(settings.Days));
        var isScaled = IsScaled(region);
        Html[]?[] totals =
        [
            Counted("Cars owned today", today.Cars),
            Counted("Cars driven today, at most", today.CarsDriven),
            Counted("Cars in the plan", plan.Cars),
            IsWithheld(today.Cars) ? null : Counted("Cars saved", plan.CarsSaved),
            Counted($"Trips served {per}", today.Trips),
            Driven($"Driving today, {DistanceUnit()} {per}", today.Km),
            Driven($"Driving in the plan, {DistanceUnit()} {per}", plan.Km),
        ];
        (string Label, Estimate Households)[] kinds =
        [
            ("Served by the plan", today.Households),
            ("Made no trip by a planned mode", region.NoCarTrip),
            ("Made one, but could not be planned", region.Unplanned),
            ("Travelled on another day, or in rows left out", region.LeftOut),
        ];

        // One thin row could be found from the others and the total.
        if (kinds.Any(kind => IsWithheld(kind.Households)))
        {
            kinds = [];
        }

        var shares = kinds.Where(kind => kind.Households.Sample > 0).Select(Html[] (kind) =>
            [$"{kind.Label}", $"{Round(kind.Households.Total)}", $"{Percent(kind.Households.Total, region.Households)}"]);
        Html weighted =
            $"<div>{Table("Served households, weighted", [$"Figure", $"Total", $"95% interval"], totals.OfType<Html[]>())}</div>";
        var households = kinds.Length == 0
            ? null
            : Html.Of($"<div>{Table("The region's households", [$"Kind", $"Households", $"Share"], shares)}</div>");
        var lost = region.UnplannedTrips.Sample == 0 || IsWithheld(region.UnplannedTrips) ? null : Html.Of($"""
            <p>{Round(region.UnplannedTrips.Total)} trips that the plan should carry could not be planned. They would need cars too,
            and are in neither today's figures nor the plan's.</p>
            """);
        var method = !isScaled ? null : Html.Of($"""
            <p class="note">Households share each car that carries them by the direct distance of their rides. The intervals take
            households as drawn independently, and their number as known. With these weights the survey is as precise as
            {Number(region.EffectiveSample)} households of equal weight.</p>
            """);
        var advice = isScaled ? Html.Of($" To measure it, run <code>svor study SURVEY --take-up</code>.") : null;
        return new Section("region", "The region", $"""
            <p>The {region.Surveyed} weighted households stand for {Number(region.Households)}. {region.Caution}{advice}</p>
            {Row(weighted, households)}
            {lost}
            {method}
            """);

        bool IsWithheld(Estimate? estimate) => published && Disclosure.IsFew(estimate?.Sample ?? 0);

        string Round(double value) => Number(isScaled ? Significant(value) : value);

        Html[]? Counted(string label, Estimate? one) =>
            one is null || IsWithheld(one) ? null : [$"{label}", $"{Round(one.Total)}", $"{Round(one.Low)} to {Round(one.High)}"];

        Html[]? Driven(Html label, Estimate one) => IsWithheld(one) ? null : [label, Far(one.Total), $"{Far(one.Low)} to {Far(one.High)}"];

        Html Far(double km) => $"""<span class="km">{Round(km)}</span><span class="mi">{Round(km / Units.KmPerMile)}</span>""";
    }

    /// <summary>The same for a terminal.</summary>
    public static IEnumerable<(string Label, string Text)> Lines(PlanSummary summary)
    {
        if (summary.Region is not { } region || !IsScaled(region))
        {
            yield break;
        }

        var (cars, served) = (region.Plan.Cars, region.Today.Households);
        var today = region.Today.Cars is { } owned ? $", against {About(owned.Total)} today" : "";
        var unplanned = region.Unplanned.Total > 0 ? $"; {Percent(region.Unplanned.Total, region.Households)} could not be planned" : "";
        yield return ("Region", $"{About(served.Total)} of {About(region.Households)} households are served{unplanned}");
        yield return ("Region", $"{About(cars.Total)} cars scaled up ({About(cars.Low)} to {About(cars.High)}){today}");
        yield return ("Region", "scaling misses the sharing among more neighbours; see svor study --take-up");

        static string About(double value) => Number(Significant(value));
    }

    private static bool IsScaled(RegionTotals region) => region.Households > region.Surveyed;

    /// <summary>Three digits are more than any survey supports.</summary>
    public static double Significant(double value)
    {
        var unit = Math.Pow(10, Math.Max(0, Number(Math.Abs(value)).Count(char.IsAsciiDigit) - 3));
        return (Math.Round(value / unit) * unit) + 0.0;
    }
}

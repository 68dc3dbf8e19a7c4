using Svor.Files.Reports.Charts;
using Svor.Model.Demand;
using Svor.Model.Plans;
using Svor.Model.Settings;
using Svor.Model.Studies;
using static Svor.Files.Reports.Blocks;
using static Svor.Files.Reports.Phrases;

namespace Svor.Files.Reports.Sections;

/// <summary>Each scenario's cars and distance, beside today's for the same households and trips.</summary>
internal static class StudyComparison
{
    public static Section Of(Study study) => new("scenarios", "Scenarios compared", Row(Cars(study), Driving(study)));

    private static Html Cars(Study study)
    {
        var least = study.Scenarios.Select(scenario => scenario.Plan.Summary).MinBy(summary => summary.Vehicles.Total)!;
        var fleet = least.Vehicles.Total;
        var owned = least.Today?.Cars is > 0 and var cars ? $", {Change(fleet, cars, "fewer")} its households own today" : null;
        var driven = least.Today?.CarsDriven is > 0 and var used ? $" and {Change(fleet, used, "fewer")} the most they drove" : null;
        var unproven = study.Scenarios.Any(one => one.Plan.Summary.Vehicles is var all && all.LowerBound < all.Cluster);
        var bars = WithToday(
            study,
            one => new Bar(Sized(one), Total(one.Plan.Summary.Vehicles), 0, one.Plan.Summary),
            summary => (summary.Today?.Cars, summary.Today?.CarsDriven),
            (summary, whose) =>
                [CarsToday($"Owned today{whose}", summary.Today?.Cars), CarsToday($"Driven today{whose}", summary.Today?.CarsDriven)]);
        return Figure(
            $"The smallest fleet has {Wording.Count(fleet, "car")}{owned}{driven}",
            $"Cars of the served households.{(unproven ? " * The clusters' fleet is not proven least." : "")}",
            Draw(
                bars,
                Planned(bars, "Clusters' cars", Colours.Accent, summary => summary.Vehicles.Cluster),
                Planned(bars, "Provider's cars", Colours.Amber, summary => summary.Vehicles.Provider)));
    }

    private static Html Driving(Study study)
    {
        var further = study.Scenarios.Count(scenario => scenario.Plan.Summary.Km.Total > scenario.Plan.Summary.Today?.Km);
        var bars = WithToday(
            study,
            one => new Bar($"{one.Label}", Distance(one.Plan.Summary.Km.Total), 0, one.Plan.Summary),
            summary => summary.Today?.Km,
            (summary, whose) => summary.Today is { } today ? [new Bar($"Today{whose}", Distance(today.Km), today.Km, null)] : []);
        return Figure(
            $"Driving grows in {further} of {Wording.Count(study.Scenarios.Count, "scenario")}",
            $"Distance {PlanDays.Per(study.Main.Plan.Settings.Days)} for the served trips, given free parking.",
            Draw(
                bars,
                Planned(bars, "Loaded or rented", Colours.Accent, summary => summary.Km.WithParking - summary.Km.Empty),
                Planned(bars, "Empty", Colours.Tint, summary => summary.Km.Empty),
                Planned(bars, "Overnight", Colours.Amber, summary => summary.Km.Overnight)));
    }

    /// <summary>Today comes first if it is the same for all scenarios, and otherwise before each.</summary>
    private static Bar[] WithToday<T>(
        Study study, Func<Scenario, Bar> planned, Func<PlanSummary, T> figures, Func<PlanSummary, string, Bar[]> today) =>
        LikeForLike.ShareToday(study.Scenarios, figures)
            ? [.. today(study.Main.Plan.Summary, ""), .. study.Scenarios.Select(planned)]
            : [.. study.Scenarios.SelectMany(one => today(one.Plan.Summary, $", for {one.Label}").Append(planned(one)))];

    private static Bar CarsToday(Html label, int? cars) =>
        new(label, cars is { } known ? Html.Of($"{known}") : $"the survey cannot tell", cars ?? 0, null);

    private static Html Sized(Scenario scenario) =>
        scenario.Design.Settings.Clustering is not (ClusteringMethod.Household or ClusteringMethod.Single)
        && StudyMeasure.ClusterSize.Planned(scenario.Plan) is { } size
            ? Html.Of($"{StudyReport.Link(scenario.Folder, scenario.Label)} ({Number(size, 1)} households each)")
            : StudyReport.Link(scenario.Folder, scenario.Label);

    private static Html Total(VehicleCounts cars) => $"{(cars.LowerBound < cars.Cluster ? "* " : "")}{cars.Total}";

    private static Html Draw(Bar[] bars, params Series[] planned) => Bars.Of(
        [.. bars.Select(bar => (bar.Label, bar.Total))],
        [new Series("Today", Colours.Grey, [.. bars.Select(bar => bar.Today)]), .. planned]);

    private static Series Planned(Bar[] bars, string name, string colour, Func<PlanSummary, double> value) =>
        new(name, colour, [.. bars.Select(bar => bar.Plan is { } summary ? value(summary) : 0)]);

    /// <summary>Either a figure of today, or a plan.</summary>
    private sealed record Bar(Html Label, Html Total, double Today, PlanSummary? Plan);
}

using Svor.Files.Reports.Digests;
using Svor.Model.Plans;
using Svor.Model.Studies;
using static Svor.Files.Reports.Phrases;
using static Svor.Files.Wording;

namespace Svor.Files.Reports.Sections;

/// <summary>The top of a study's report: the range of fleets, each with what it does to cars and to driving.</summary>
internal static class StudyAnswer
{
    public static Html Of(Study study)
    {
        Scenario[] ranked = [.. study.Scenarios.OrderBy(scenario => scenario.Plan.Summary.Vehicles.Total)];
        var main = study.Main.Plan.Summary;
        var least = ranked[0].Plan.Summary.Vehicles.Total;
        var most = ranked[^1].Plan.Summary.Vehicles.Total;

        // A range means nothing unless its ends serve the same trips.
        var alike = LikeForLike.ShareToday(ranked, summary => (summary.Trips.Served, summary.Today?.Households, summary.Today?.Cars));
        var cars = alike && least < most
            ? Html.Of($"{least} to {most} autonomous cars")
            : $"{Count(main.Vehicles.Total, "autonomous car")}";
        var varied = study.Main.Varied.Count == 0
            ? "how households own cars and share rides"
            : string.Join(" and ", study.Main.Varied.Select(value => value.Setting));
        var caution = alike
            ? null
            : "They serve different trips, so each is compared with its own today. The headline and today's cars are the main scenario's.";
        return $"""
            <h1><em>{cars}</em> could serve {Answer.Households(main)}.</h1>
            <p class="lede">The study plans the survey's day in {Count(ranked.Length, "scenario")}, which differ in {varied}.
            {caution} {LikeForLike.SizeNote(ranked)} Each scenario has its own report, with a map and timetables.</p>
            <dl class="figures">
            {Answer.CarsToday(PlanDigest.Of(study.Main.Plan))}
            {Needs("most", "Most cars", ranked[^1])}
            {Needs("main", "Main scenario", study.Main)}
            {Needs("fewest", "Fewest cars", ranked[0])}
            </dl>
            <p id="caution">In the main scenario: {string.Join(" ", RealDay.Sentences(main))} {OtherDays.Ranking(study.Scenarios)}</p>
            """;
    }

    private static Html Needs(string id, string label, Scenario scenario) => Blocks.KeyFigure(
        id,
        label,
        $"{scenario.Plan.Summary.Vehicles.Total}",
        $"{StudyReport.Link(scenario.Folder, scenario.Label)}.{Driving(scenario.Plan.Summary)}");

    private static string? Driving(PlanSummary summary) =>
        summary is { RideRequests: false, Today: { Km: > 0 } today }
            ? $" Driving is {Change(summary.Km.Total, today.Km, "less")} today."
            : null;
}

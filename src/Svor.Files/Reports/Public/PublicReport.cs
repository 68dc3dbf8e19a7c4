using Svor.Files.Reports.Digests;
using Svor.Files.Reports.Sections;
using Svor.Files.Storage;
using Svor.Model.Plans;

namespace Svor.Files.Reports.Public;

/// <summary>
/// A plan's report-public.html: its totals, with no id, home or timetable. Every section listed here must keep to
/// <see cref="Disclosure"/>, and the page embeds no data but the numbers of its charts.
/// </summary>
internal static class PublicReport
{
    public const string Name = "report-public.html";

    private const string Kind = "Shared fleet plan, public version";

    public static PlanFile Of(Plan plan, bool miles = false) => Of(PlanDigest.Of(plan), miles);

    public static PlanFile Of(PlanDigest plan, bool miles) =>
        Page.File(() => Disclosure.AllowsTotals(plan) ? PageOf(plan, miles) : Withheld(plan, miles)) with { Name = Name };

    private static Page PageOf(PlanDigest plan, bool miles)
    {
        var requests = plan.Summary.RideRequests;
        var sections = Blocks.Contents(
            requests ? RequestSections.Basis(plan, published: true) : Assumptions.Of(plan).WithoutPoint("This file holds personal data"),
            RealDay.Of(plan, published: true),
            RegionSection.Of(plan.Summary, plan.Settings, published: true),
            CongestionSection.Of(plan),
            CellMaps.Of(plan),
            requests ? null : CarCharts.Of(plan, published: true),
            PublicDay.Of(plan),
            RideFigures.Of(plan, published: true),
            requests ? null : CostCharts.Of(plan, published: true),
            LeftOut.Of(plan, examples: false),
            Protection(requests ? "request" : "household"),
            SettingsUsed.Of(plan.Settings));
        var answer = requests ? RequestSections.Answer(plan) : Answer.Of(plan);
        return new Page(Kind, Kind, $"{answer}\n{sections}", miles) { Source = Provenance.Of(plan) };
    }

    private static Page Withheld(PlanDigest plan, bool miles)
    {
        var units = plan.Summary.RideRequests ? "requests" : "households";
        Html main = $"""
            <h1>This plan has too few {units} to publish.</h1>
            <p class="lede">Its totals would stand for fewer than {Disclosure.Least} {units}, and so could tell of one of them.
            The full report has the figures, for people who may see the survey.</p>
            """;
        return new Page(Kind, Kind, main, miles) { Source = new Provenance(plan.Origin, Survey: null) };
    }

    private static Section Protection(string unit) => new("privacy", "Privacy", $"""
        <p>This version holds no {unit}'s id, home or timetable. No map cell, bar or row of a table stands for fewer than
        {Disclosure.Least} {unit}s. Thinner bands and rows are joined to their neighbours, so that they cannot be found by
        subtraction, and the maps' figures are rounded.</p>
        """);
}

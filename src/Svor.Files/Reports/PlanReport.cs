using Svor.Files.Reports.Sections;
using Svor.Files.Storage;
using Svor.Model.Plans;

namespace Svor.Files.Reports;

/// <summary>A plan's report.html: the answer, what it rests on, and then the detail down to each household's timetable.</summary>
internal static class PlanReport
{
    public const string Name = Page.FileName;

    /// <param name="plan">What to report.</param>
    /// <param name="miles">Whether the page's unit switch starts on miles. Nothing else in the file depends on it.</param>
    /// <param name="areas">The plan's, if another file needs them too.</param>
    public static PlanFile Of(Plan plan, bool miles = false, PlanAreas? areas = null) =>
        Page.File(() => PageOf(plan, miles, areas ?? new PlanAreas(plan)));

    private static Page PageOf(Plan plan, bool miles, PlanAreas areas)
    {
        var timeline = new Timeline(plan);
        var requests = plan.Summary.RideRequests;
        var sections = Blocks.Contents(
            requests ? RequestSections.Basis(plan, published: false) : Assumptions.Of(plan),
            RealDay.Of(plan, published: false),
            RegionSection.Of(plan.Summary, plan.Settings, published: false),
            CongestionSection.Of(plan),
            Explorer.Section(requests),
            requests ? null : CarCharts.Of(plan, published: false),
            DayCharts.Of(plan, timeline),
            RideFigures.Of(plan, published: false),
            requests ? null : CostCharts.Of(plan, published: false),
            LeftOut.Of(plan, examples: true),
            SettingsUsed.Of(plan.Demand.Settings, withDepot: true));
        var title = $"Shared fleet plan for {Wording.Count(plan.Summary.Households, requests ? "ride request" : "household")}";
        return new Page("Shared fleet plan", title, $"{(requests ? RequestSections.Answer(plan) : Answer.Of(plan))}\n{sections}", miles)
        {
            Source = Provenance.Of(plan),
            Scripts = Explorer.Scripts,
            ImageSource = Explorer.StreetMapHost,
            Data = json => new ExplorerData(plan, timeline, areas, json).Write(),
        };
    }
}

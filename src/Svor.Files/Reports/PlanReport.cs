using System.Buffers;
using System.Text.Json;
using Svor.Files.Reports.Digests;
using Svor.Files.Reports.Public;
using Svor.Files.Reports.Sections;
using Svor.Files.Storage;
using Svor.Model.Plans;

namespace Svor.Files.Reports;

/// <summary>A plan's report.html: the answer, what it rests on, and then the detail down to each household's timetable.</summary>
internal static class PlanReport
{
    public const string Name = Page.FileName;

    // With the page around it, a report stays under 15 MB. No plan with more parties than this could keep to that.
    private const int MostDataBytes = 14_000_000;
    private const int MostParties = 200_000;

    /// <param name="plan">What to report.</param>
    /// <param name="miles">Whether the page's unit switch starts on miles. Nothing else in the file depends on it.</param>
    /// <param name="cells">The plan's, if another file needs them too.</param>
    /// <param name="mostDataBytes">Beyond this, the map and the timetables give way to totals.</param>
    public static PlanFile Of(Plan plan, bool miles = false, ClusterCells? cells = null, int mostDataBytes = MostDataBytes) =>
        Page.File(() =>
        PageOf(PlanDigest.Of(plan), miles, Detail(plan, cells ?? new ClusterCells(plan), mostDataBytes)));

    /// <summary>The report of a plan in areas, which has totals only.</summary>
    public static PlanFile Of(PlanDigest plan, bool miles) => Page.File(() => PageOf(plan, miles, detail: null));

    private static ReadOnlyMemory<byte>? Detail(Plan plan, ClusterCells cells, int mostBytes)
    {
        if (plan.Parties.Count > MostParties)
        {
            return null;
        }

        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes))
        {
            new ExplorerData(plan, new Timeline(plan), cells, json).Write();
        }

        return bytes.WrittenCount <= mostBytes ? bytes.WrittenMemory : default(ReadOnlyMemory<byte>?);
    }

    private static Page PageOf(PlanDigest plan, bool miles, ReadOnlyMemory<byte>? detail)
    {
        var requests = plan.Summary.RideRequests;
        var sections = Blocks.Contents(
            requests ? RequestSections.Basis(plan, published: false) : Assumptions.Of(plan),
            RealDay.Of(plan, published: false),
            RegionSection.Of(plan.Summary, plan.Settings, published: false),
            CongestionSection.Of(plan),
            detail is null ? AreaSection.Of(plan) : Explorer.Section(requests),
            detail is null ? CellMaps.Of(plan) : null,
            requests ? null : CarCharts.Of(plan, published: false),
            DayCharts.Of(plan),
            RideFigures.Of(plan, published: false),
            requests ? null : CostCharts.Of(plan, published: false),
            LeftOut.Of(plan, examples: true),
            SettingsUsed.Of(plan.Settings, withDepot: true));
        var title = $"Shared fleet plan for {Wording.Count(plan.Summary.Households, requests ? "ride request" : "household")}";
        return new Page("Shared fleet plan", title, $"{(requests ? RequestSections.Answer(plan) : Answer.Of(plan))}\n{sections}", miles)
        {
            Source = Provenance.Of(plan),
            Scripts = detail is null ? [] : Explorer.Scripts,
            ImageSource = detail is null ? null : Explorer.StreetMapHost,
            Data = detail,
        };
    }
}

using System.Globalization;
using Svor.Files.Reports.Digests;
using Svor.Files.Reports.Sections;
using Svor.Files.Storage;
using Svor.Model.Demand;
using Svor.Model.Settings;
using Svor.Model.Studies;
using static Svor.Files.Reports.Blocks;
using static Svor.Files.Wording;

namespace Svor.Files.Reports;

/// <summary>A study's report.html: its scenarios side by side, with links to their own reports. It holds totals only.</summary>
internal static class StudyReport
{
    public const string Name = Page.FileName;

    /// <param name="study">What to report.</param>
    /// <param name="miles">Whether the page's unit switch starts on miles. Nothing else in the file depends on it.</param>
    public static PlanFile Of(Study study, bool miles = false) => Page.File(() =>
    {
        var main = PlanDigest.Of(study.Main.Plan);
        var requests = main.Summary.RideRequests;
        var sections = Contents(
            requests ? null : StudyComparison.Of(study),
            StudyCurves.Of(study),
            new Section("like-for-like", "Like for like", Html.Each(LikeForLike.Of(study), table => TableOf(table, study))),
            requests ? RequestSections.Basis(main, published: true) : AssumptionsOf(study),
            requests ? null : PapersTables(study),
            LeftOut.Of(main, examples: false, Whose(study)),
            SettingsUsed.Of(study.Main.Design.Settings, Whose(study)));
        var title = $"Shared fleet study for {Count(study.Main.Plan.Summary.Households, requests ? "ride request" : "household")}";
        return new Page("Shared fleet study", title, $"{StudyAnswer.Of(study)}\n{sections}", miles)
        {
            Source = Provenance.Of(main),
        };
    });

    /// <summary>Relative, so that it holds on a disk and on a server alike.</summary>
    public static Html Link(string folder, string text) => $"""<a href="{Uri.EscapeDataString(folder)}/{PlanReport.Name}">{text}</a>""";

    private static Html Whose(Study study) => $"<p class=\"note\">For the scenario {Link(study.Main.Folder, study.Main.Label)}.</p>";

    private static Section PapersTables(Study study)
    {
        var tables = Html.Each(StudyTables.Of(study), table => TableOf(table, study));
        var differences = Html.Each(PaperDifferences.Of(study), one => Point(one.Title, $"{one.Text}"));
        return study.Main.Varied.Count > 0
            ? new Section("tables", "Fleets in detail", tables)
            : new Section("tables", "Beside the paper", $"<dl class=\"points\">\n{differences}</dl>\n{tables}");
    }

    private static Section AssumptionsOf(Study study)
    {
        var main = PlanDigest.Of(study.Main.Plan);
        var proven = study.Scenarios.Count(scenario => scenario.Plan.Summary.Vehicles is var cars && cars.LowerBound == cars.Cluster);
        var varied = study.Main.Varied.Count == 0 ? null : Point("Some settings vary", $"""
            The values on this list are those of {Link(study.Main.Folder, study.Main.Label)}. Each scenario's report states its own.
            """);
        return Assumptions.From(
            Assumptions.Idea(),
            study.Main.Varied.Count == 0 ? Cases(main.Settings) : null,
            Point("What is proven", $"""
                In {proven} of {Count(study.Scenarios.Count, "scenario")}, the clusters' fleet is proven least.
                Groupings and providers' fleets are only the best found, so a small difference between scenarios may mean nothing.
                """),
            Assumptions.NoForecast(main.Settings.Days),
            Assumptions.CarsToday(main),
            Assumptions.Coverage(main),
            Assumptions.Trips(main.Settings),
            Assumptions.Shifted(main),
            Assumptions.Travel(main),
            Assumptions.Prices(main.Settings),
            Point("The linked reports hold personal data", $"They show homes and daily trips. This page has totals only."),
            varied);
    }

    private static Html Cases(PlanSettings settings) => Point("The scenarios", $"""
        In case 1 each household has driverless cars of its own. In case 2 clusters share cars, and in case 3 rides too, with
        {Count(settings.Capacity, "seat")} a car. Clusters are formed by where members live (residence), by how well their trips fit
        one car (overlap), or to save the most cars (savings). A single operator plans all trips as one fleet.
        """);

    private static Html TableOf(StudyTable table, Study study) =>
        $"{Numbers(table, study.Main.Plan.Settings.Days)}\n{Html.Each(table.Notes, note => $"<p class=\"note\">{note}</p>")}";

    private static Html Numbers(StudyTable table, int days) => Table(
        table.Title,
        [$"Measure", .. table.Columns.Select(Heading)],
        table.Rows.Select(Html[] (row) =>
        [
            row.Unit == StudyUnit.Km ? Html.Of($"{row.Title} ({Phrases.DistanceUnit()} {PlanDays.Per(days)})") : $"{row.Title}",
            .. row.Values.Select(value => Cell(row, value)),
        ]));

    private static Html Heading(StudyColumn column) => column.Folder is null ? $"{column.Title}" : Link(column.Folder, column.Title);

    private static Html Cell(StudyRow row, double? value) => value switch
    {
        null => Html.Of($"–"),
        { } km when row.Unit == StudyUnit.Km => Phrases.BareDistance(km, row.Decimals),
        { } change when row.Unit == StudyUnit.Change =>
            Html.Of($"{change.ToString(row.Format, CultureInfo.InvariantCulture).Replace('-', '−')}%"),
        { } number => Html.Of($"{Phrases.Number(number, row.Decimals)}{(row.Unit == StudyUnit.Percent ? "%" : "")}"),
    };
}

using Svor.Files.Reports;
using Svor.Model;
using Svor.Model.Studies;
using static Svor.Files.Tests.Reports.Examples;

namespace Svor.Files.Tests.Reports;

[Collection(nameof(ReportBrowser))]
[Trait("Category", "Slow")]
public sealed class StudyPageTests(ReportBrowser browser)
{
    [Fact]
    public async Task The_papers_tables_have_the_studys_figures_and_lead_to_each_scenarios_report()
    {
        var study = StudyOf();
        var reports = study.Scenarios.Select(one => PlanReport.Of(one.Plan) with { Name = $"{one.Folder}/{PlanReport.Name}" });
        await using var report = await browser.OpenAsync(StudyReport.Of(study), width: 375, beside: [.. reports]);

        Assert.Equal(
            StudyTables.Of(study).Select(table => table.Title), await report.Page.Locator("#tables caption").AllInnerTextsAsync());

        // Today's four cars; Ann's, Bob's and no provider's; then one shared car and one provider's, with and without shared rides.
        Assert.Equal(["4", "2", "2", "2"], await report.Page.Locator("#tables tbody tr").First.Locator("td").AllInnerTextsAsync());
        Assert.False(await report.ScrollsSidewaysAsync());
        Assert.Equal([report.Page.Url], report.Requests);

        await report.Page.ClickAsync("#scenarios a[href^=single]");
        Assert.StartsWith("One operator", await report.TextAsync(".lede"), StringComparison.Ordinal);
        Assert.Empty(report.Errors);
    }

    [Fact]
    public async Task A_varied_number_is_drawn_as_a_curve_in_rising_order_for_each_value_of_another_setting()
    {
        var study = StudyOf("car-cost=3000,1000,2000", "clustering=residence,single");
        await using var report = await browser.OpenAsync(StudyReport.Of(study), scripts: false);
        var cars = report.Page.Locator("#curves figure").First;

        Assert.StartsWith("As carCost rises from 1,000 to 3,000,", await cars.Locator("h3").InnerTextAsync(), StringComparison.Ordinal);
        Assert.Equal(["clustering residence", "clustering single"], await cars.Locator(".legend li").AllInnerTextsAsync());
        Assert.Equal(6, await cars.Locator("circle").CountAsync());
        Assert.Equal(2, await report.Page.Locator("#curves .plot:visible").CountAsync());
    }

    [Fact]
    public void A_studys_report_names_no_household()
    {
        Assert.DoesNotContain("bob", Text(StudyReport.Of(StudyOf())), StringComparison.Ordinal);
        Assert.Contains("bob", Text(PlanReport.Of(Street)), StringComparison.Ordinal);
    }

    private static Study StudyOf(params string[] varied) => StudyPlanner.Plan(
        Street.Demand.Survey,
        StudyDesign.Of(Settings with { Effort = 0.01 }, [.. varied.Select(text => Variation.Parse(text, "--vary"))]),
        new RunContext(),
        TimeProvider.System);
}

using System.Xml.Linq;
using Microsoft.Playwright;
using Svor.Files.Reports;
using Svor.Files.Reports.Charts;
using Svor.Files.Reports.Digests;
using Svor.Files.Reports.Sections;
using Svor.Files.Storage;
using Svor.Model.Demand;
using static Svor.Files.Tests.Reports.Examples;

namespace Svor.Files.Tests.Reports;

[Collection(nameof(ReportBrowser))]
[Trait("Category", "Slow")]
public sealed class ChartTests(ReportBrowser browser)
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    [Fact]
    public async Task A_chart_is_saved_as_numbers_and_as_a_picture_in_the_unit_shown()
    {
        var bars = Bars.Of([($"=Ann, <b>& Bob</b>", Phrases.Distance(16.09344))], new Series("Driven", Colours.Accent, [16.09344]));
        await using var report = await browser.OpenAsync(PageOf(Blocks.Figure($"Far enough", $"A day.", bars)), width: 390);

        var (name, csv) = await SaveAsync(report.Page, "CSV");
        var picture = XElement.Parse((await SaveAsync(report.Page, "SVG")).Text);

        Assert.Equal("synthetic-far-enough.csv", name);
        Assert.Equal("Bar,Shown,Driven (km)\n\"'=Ann, & Bob\",16.1 km,16.093\n", csv);
        Assert.Equal(
            $"Far enough A day. =Ann, & Bob 10 mi <T> · Svor {Provenance.Version}",
            string.Join(' ', picture.Descendants(Svg + "text").Select(text => text.Value)));
        Assert.Equal("rgb(15, 84, 153)", picture.Descendants(Svg + "rect").Last().Attribute("fill")?.Value);
        Assert.Empty(report.Errors);
    }

    [Fact]
    public async Task Every_picture_in_a_report_can_be_saved()
    {
        await using var report = await browser.OpenAsync(PlanReport.Of(Synthetic));

        var figures = await report.Page.Locator("figure:has(.plot, .bars)").CountAsync();

        Assert.True(figures > 4);
        Assert.Equal(figures, await report.Page.Locator("figure:has(.plot, .bars):has(.save)").CountAsync());
    }

    [Fact]
    public async Task A_wide_table_shows_every_number_on_a_phone_beside_its_heading()
    {
        Html[] headings = [$"Measure", .. Enumerable.Range(0, 9).Select(i => Html.Of($"Scenario {i} ({Phrases.DistanceUnit()})"))];
        Html[] row = [$"Distance", .. Enumerable.Repeat(Html.Of($"{1234567}"), 9)];
        await using var report = await browser.OpenAsync(PageOf(Blocks.Table("Wide", headings, [row])), width: 390);

        Assert.True(await report.Page.Locator(".scroll").EvaluateAsync<bool>("table => table.scrollWidth <= table.clientWidth"));
        Assert.Equal(
            "\"Scenario 8 (miles)\"",
            await report.Page.Locator("td").Last.EvaluateAsync<string>("cell => getComputedStyle(cell, '::before').content"));
    }

    [Fact]
    public void Cars_are_compared_with_those_of_the_served_households_and_of_clusters_with_every_count()
    {
        // Ann and Bob drive one car each. Cat gives no count, and Dan stays at home with five.
        Household[] households = [new("ann", East(0), 3), new("bob", East(0), 1), new("cat", East(9)), new("dan", East(20), 5)];
        Trip[] trips = [Ride("a", "ann", 0, 1, 8), Ride("b", "bob", 0, 1, 9), Ride("c", "cat", 9, 8, 8), Ride("d", "cat", 5, 4, 8)];
        var plan = Of(households, [.. trips.Select(trip => trip with { PersonId = trip.Id, Mode = Mode.CarDriver })]);

        var text = CarCharts.Of(PlanDigest.Of(plan), published: false)!.Body.Text();

        Assert.Contains("needs 3 cars, 25% fewer than the served households own", text);
        Assert.Contains("today's cars are understated", text);
        Assert.Contains("goes from 4.0 cars to 1.0", text);
    }

    private static PlanFile PageOf(Html main) => Page.File(() =>
        new Page("Test", "Test", main, Miles: true) { Source = new Provenance(new SurveyOrigin("<T>", IsSynthetic: true), Survey: null) });

    private static async Task<(string Name, string Text)> SaveAsync(IPage page, string kind)
    {
        var download = await page.RunAndWaitForDownloadAsync(() => page.Locator(".save").GetByText(kind).ClickAsync());
        return (download.SuggestedFilename, await File.ReadAllTextAsync((await download.PathAsync())!));
    }
}

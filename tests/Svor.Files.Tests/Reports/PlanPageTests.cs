using System.Globalization;
using Svor.Files.Reports;
using Svor.Model.Demand;
using static Svor.Files.Tests.Reports.Examples;

namespace Svor.Files.Tests.Reports;

[Collection(nameof(ReportBrowser))]
[Trait("Category", "Slow")]
public sealed class PlanPageTests(ReportBrowser browser)
{
    [Fact]
    public async Task The_page_asks_for_nothing_and_its_policy_refuses_a_request()
    {
        await using var report = await browser.OpenAsync(PlanReport.Of(Synthetic));

        Assert.StartsWith("Cluster ", await report.TextAsync("#chosen h3"), StringComparison.Ordinal);
        Assert.Empty(report.Errors);
        Assert.Equal([report.Page.Url], report.Requests);
        Assert.Equal("refused", await report.Page.EvaluateAsync<string>("fetch('data:,x').then(() => 'fetched', () => 'refused')"));
    }

    [Fact]
    public async Task The_answer_and_the_tables_are_read_without_scripts()
    {
        await using var report = await browser.OpenAsync(PlanReport.Of(Street), scripts: false);

        Assert.Equal("2 autonomous cars could serve 4 households that own 4 today.", await report.TextAsync("h1"));
        Assert.Equal("2 50% fewer than they own", (await report.TextAsync("#cars-needed dd")).ReplaceLineEndings(" "));
        Assert.EndsWith("serves 4 trips and leaves out 1 outside its scope.", await report.TextAsync(".lede"), StringComparison.Ordinal);
        Assert.Matches(@"(?s)not planned \(mode_left_out, skipped\).*\s1\s+20%", await report.TextAsync("#left-out tbody"));
        Assert.False(await report.Page.IsVisibleAsync("#explorer"));
    }

    [Fact]
    public async Task The_figures_are_the_plans_in_either_unit()
    {
        var (cars, km) = (Synthetic.Summary.Vehicles, Synthetic.Summary.Km.Total);
        await using var report = await browser.OpenAsync(PlanReport.Of(Synthetic));

        Assert.Equal(Synthetic.Today.Cars!.Value, await NumberAsync("#cars-today b"));
        Assert.Equal(cars.Total, await NumberAsync("#cars-needed b"));
        Assert.Equal(km, await NumberAsync("#distance b"), 0.5);
        await report.Page.CheckAsync("#miles");
        Assert.Equal(km / 1.609344, await NumberAsync("#distance b"), 0.5);
        Assert.EndsWith("mi", await report.TextAsync("#distance b"), StringComparison.Ordinal);

        async Task<double> NumberAsync(string selector) =>
            double.Parse((await report.TextAsync(selector)).Split('\u00a0')[0], CultureInfo.InvariantCulture);
    }

    [Fact]
    public async Task Ids_that_hold_markup_stay_text()
    {
        const string Id = "</script><!--<u id=\"made\" onclick='x'>&amp;{{main}}\u2028\\";
        var plan = Of(
            [new(Id, East(0), 1)],
            Ride(Id, Id, 0, 1, 8) with { PersonId = Id },
            Ride("flawed", Id, 0, 1, 9) with { Flaw = new Reason("bad_time", Id) });
        await using var report = await browser.OpenAsync(PlanReport.Of(plan));

        Assert.Equal(Id, await report.Page.TextContentAsync(".member button"));
        Assert.Equal(2, (await report.Page.Locator(".timetable tbody td").AllTextContentsAsync()).Count(text => text == Id));
        Assert.Contains(Id, await report.Page.TextContentAsync("#left-out tbody"), StringComparison.Ordinal);
        Assert.Equal(0, await report.Page.Locator("#made").CountAsync());
        Assert.Empty(report.Errors);
    }

    [Fact]
    public async Task Nothing_scrolls_sideways_on_a_phone()
    {
        var id = new string('w', 200);
        foreach (var plan in new[] { Synthetic, Of([new(id, East(0), 1)], Ride(id, id, 0, 1, 8)) })
        {
            await using var report = await browser.OpenAsync(PlanReport.Of(plan), width: 375);

            Assert.True(await report.Page.IsVisibleAsync(".timetable >> nth=0"));
            Assert.False(await report.ScrollsSidewaysAsync());
        }
    }

    [Fact]
    public async Task A_plan_with_no_clusters_homes_or_car_counts_shows_the_provider()
    {
        await using var report = await browser.OpenAsync(PlanReport.Of(Of([new("h", null)], Ride("t", "h", 0, 1, 8, essential: false))));

        Assert.Equal("1 autonomous car could serve 1 household.", await report.TextAsync("h1"));
        Assert.Equal("The provider's fleet", await report.TextAsync("#chosen h3"));
        Assert.Empty(report.Errors);
    }
}

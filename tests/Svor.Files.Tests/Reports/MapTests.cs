using Microsoft.Playwright;
using Svor.Files.Reports;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Plans;
using Svor.Model.Travel;
using Svor.Tests;
using static Microsoft.Playwright.Assertions;
using static Svor.Files.Tests.Reports.Examples;

namespace Svor.Files.Tests.Reports;

[Collection(nameof(ReportBrowser))]
[Trait("Category", "Slow")]
public sealed class MapTests(ReportBrowser browser)
{
    private const string MiddlePixel =
        "canvas => [...canvas.getContext('2d').getImageData(canvas.width / 2, canvas.height / 2, 1, 1).data]";

    // The map is drawn on the next frame, which a busy machine may be slow to give.
    private static readonly LocatorAssertionsToHaveTextOptions Patiently = new() { Timeout = 60_000 };

    [Fact]
    public async Task The_cars_of_the_chosen_cluster_or_of_the_whole_fleet_are_counted_by_state()
    {
        await using var report = await browser.OpenAsync(PlanReport.Of(Street));
        var counts = report.Page.Locator("#car-states b");

        await Expect(counts).ToHaveTextAsync(["1", "0", "0", "0"], Patiently);
        await report.Page.CheckAsync("#whole-fleet");
        await Expect(counts).ToHaveTextAsync(["1", "1", "0", "0"], Patiently);

        // By 08:02 both rides are over, and the provider's car is on its way to the depot.
        await report.Page.PressAsync("#time", "ArrowRight");
        await report.Page.PressAsync("#time", "ArrowRight");
        Assert.Equal("08:02", await report.TextAsync("#clock"));
        Assert.Equal(["0", "0", "1", "1"], await counts.AllInnerTextsAsync());
        Assert.Empty(report.Errors);
    }

    [Fact]
    public async Task Halfway_through_a_ride_the_car_is_drawn_halfway_along_it()
    {
        // The ride takes 2,224 seconds, and the map is centred between the two homes at its ends.
        var plan = Of([new("a", East(0), 1), new("b", East(20), 1)], Ride("t", "a", 0, 20, 8));
        await using var report = await browser.OpenAsync(PlanReport.Of(plan));
        await Expect(report.Page.Locator("#car-states b")).ToHaveTextAsync(["1", "0", "0", "0"], Patiently);
        Assert.Equal(0, (await MiddleAsync(report, "#map-cars"))[3]);

        await report.Page.FillAsync("#time", $"{(8 * 3600) + 1080}");

        var share = await report.Page.Locator("#map-cars").EvaluateAsync<double>("""
            canvas => {
              const row = canvas.getContext("2d").getImageData(0, canvas.height / 2, canvas.width, 1).data;
              return (row.findIndex(Boolean) + row.findLastIndex(Boolean)) / 2 / row.length;
            }
            """);
        Assert.Equal(0.05 + (0.9 * 1080 / 2224), share, 0.01);
    }

    [Theory]
    [InlineData(ReducedMotion.NoPreference)]
    [InlineData(ReducedMotion.Reduce)]
    public async Task The_day_plays_to_its_end_and_in_whole_steps_for_a_reader_who_wants_less_motion(ReducedMotion motion)
    {
        await using var report = await browser.OpenAsync(PlanReport.Of(Street));
        await report.Page.EmulateMediaAsync(new() { ReducedMotion = motion });
        await report.Page.Clock.InstallAsync();
        await report.Page.Clock.PauseAtAsync(DateTime.UtcNow.AddHours(1));
        await report.Page.FillAsync("#time", $"{(27 * 3600) - 600}");

        await report.Page.PressAsync("#map", "Space");
        await report.Page.Clock.RunForAsync(1500);
        Assert.Equal("Pause", await report.TextAsync("#play"));
        Assert.Equal(motion == ReducedMotion.Reduce ? "26:55" : "26:57", await report.TextAsync("#clock"));

        await report.Page.Clock.RunForAsync(1000);
        Assert.Equal("27:00", await report.TextAsync("#clock"));
        Assert.Equal("Play", await report.TextAsync("#play"));
    }

    [Fact]
    public async Task The_street_map_is_fetched_only_while_it_is_switched_on()
    {
        var home = new GeoPoint(-23.55, -46.63);
        var rental = Ride("t", "h", 0, 0, 8, essential: false) with { Origin = home, Destination = home };
        var plan = Planner.Plan(new Survey([new("h", home, 1)], [rental]), Settings with { Depot = home }, new RunContext());
        await using var report = await browser.OpenAsync(PlanReport.Of(plan));
        await report.Page.RouteAsync(_ => true, route => route.FulfillAsync(new()
        {
            ContentType = "image/svg+xml",
            Headers = [new("Access-Control-Allow-Origin", "*")],
            Body = """<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"><path d="M0 0h256v256H0z" fill="#0f0"/></svg>""",
        }));
        await report.Page.Clock.InstallAsync();
        await report.Page.Clock.RunForAsync(1000);
        Assert.Equal([report.Page.Url], report.Requests);
        Assert.False(await report.Page.IsVisibleAsync("#streets-credit"));

        // A kilometre takes 490 pixels, which is zoom 16. There the home lies in column 24,279 and row 37,181.
        await report.Page.RunAndWaitForRequestFinishedAsync(
            () => report.Page.CheckAsync("#streets"),
            new() { Predicate = request => request.Url == "https://tile.openstreetmap.org/16/24279/37181.png" });
        await report.Page.WaitForFunctionAsync($"() => ({MiddlePixel})(document.getElementById('map'))[1] === 255");
        Assert.Equal("© OpenStreetMap contributors", await report.TextAsync("#streets-credit"));

        await report.Page.UncheckAsync("#streets");
        var asked = report.Requests.Count;
        await report.Page.ClickAsync("#zoom-out");
        await report.Page.Clock.RunForAsync(1000);
        Assert.Equal(0, (await MiddleAsync(report, "#map"))[3]);
        Assert.Equal(asked, report.Requests.Count);
        Assert.Empty(report.Errors);
    }

    [Fact]
    public async Task A_zones_border_is_drawn_where_it_runs()
    {
        // The map is centred on the one home, which lies on the border between the zones.
        var survey = new Survey([new("h", new GeoPoint(0.005, 0.01), 1)], [Ride("t", "h", 0, 1, 8, essential: false)])
        {
            Outlines = [BackdropTests.Square("a", 0), BackdropTests.Square("b", 0.01)],
        };
        await using var report = await browser.OpenAsync(PlanReport.Of(Planner.Plan(survey, Settings, new RunContext())));

        Assert.Contains("Zone borders", await report.TextAsync("#map-legend"), StringComparison.Ordinal);
        Assert.NotEqual(0, (await MiddleAsync(report, "#map"))[3]);
        Assert.Empty(report.Errors);
    }

    private static Task<int[]> MiddleAsync(WatchedPage report, string canvas) =>
        report.Page.Locator(canvas).EvaluateAsync<int[]>(MiddlePixel);
}

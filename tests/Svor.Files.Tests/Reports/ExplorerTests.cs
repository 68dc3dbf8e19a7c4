using Microsoft.Playwright;
using Svor.Files.Reports;
using Svor.Model;
using Svor.Model.Clustering;
using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Plans;
using Svor.Tests;
using static Microsoft.Playwright.Assertions;
using static Svor.Files.Tests.Reports.Examples;

namespace Svor.Files.Tests.Reports;

[Collection(nameof(ReportBrowser))]
[Trait("Category", "Slow")]
public sealed class ExplorerTests(ReportBrowser browser)
{
    // The map is drawn on the next frame, which a busy machine may be slow to give.
    private static readonly LocatorAssertionsToHaveTextOptions Patiently = new() { Timeout = 60_000 };

    private static readonly Plan TwoVillages = Of(
        [new("west", East(0), 1), new("east", East(20), 1)], Ride("w", "west", 0, 1, 8), Ride("e", "east", 20, 19, 8));

    [Fact]
    public async Task A_plan_without_coordinates_has_timelines_but_no_map()
    {
        var input = Travel.Skims.SkimTests.Zoned().ReadSurvey();
        await using var report = await browser.OpenAsync(PlanReport.Of(Planner.Plan(input.Survey, input.Settings, new RunContext())));

        await FindAsync(report, "h2");

        await report.Page.Locator("[data-car=v1]").WaitForAsync();
        Assert.Equal(0, await report.Page.Locator("#map").CountAsync());
        Assert.Empty(report.Errors);
    }

    [Fact]
    public async Task A_household_leads_to_its_clusters_cars_and_its_own_timetable()
    {
        await using var report = await browser.OpenAsync(PlanReport.Of(Street));

        await FindAsync(report, "bob");

        Assert.Equal("Cluster c1", await report.TextAsync("#chosen h3"));
        Assert.Equal(
            [
                "Loaded, 08:00 to 08:01", "Driving empty, 08:58 to 09:00",
                "Loaded, 09:00 to 09:01", "Rented, 12:00 to 12:01",
            ],
            await report.Page.Locator("[data-car=v1] title").AllTextContentsAsync());
        Assert.Equal(
            ["09:00–09:01", "09:00–09:01 (window)", "–", "to-school", "essential", "v1"],
            await report.Page.Locator(".timetable:visible table td").AllInnerTextsAsync());
    }

    [Fact]
    public async Task A_renters_timetable_leads_to_the_providers_car()
    {
        await using var report = await browser.OpenAsync(PlanReport.Of(Street));

        await FindAsync(report, "dan");
        Assert.Equal("Household dan", await report.TextAsync("#chosen h3"));
        await report.Page.ClickAsync(".timetable button");

        Assert.Equal("The provider's fleet", await report.TextAsync("#chosen h3"));
        Assert.Equal("p1", await report.Page.GetAttributeAsync(".lane:focus", "data-car"));
        Assert.Empty(report.Errors);
    }

    [Fact]
    public async Task An_unknown_id_is_said_to_be_so()
    {
        await using var report = await browser.OpenAsync(PlanReport.Of(Street));

        await FindAsync(report, "nobody");

        Assert.Equal("No cluster, household or car has the id “nobody”.", await report.TextAsync("#not-found"));
    }

    [Fact]
    public async Task A_cluster_is_chosen_on_the_map_by_mouse_and_by_keyboard()
    {
        await using var report = await browser.OpenAsync(PlanReport.Of(TwoVillages));
        var map = report.Page.Locator("#map");
        var box = (await map.BoundingBoxAsync())!;

        await map.ClickAsync(new() { Position = new() { X = box.Width * 0.9f, Y = box.Height / 2 } });
        Assert.Equal("east", await report.TextAsync(".member button"));

        await map.PressAsync("ArrowLeft");
        await map.PressAsync("Enter");
        Assert.Equal("west", await report.TextAsync(".member button"));
    }

    [Fact]
    public async Task The_scale_bar_follows_the_zoom_and_the_unit()
    {
        await using var report = await browser.OpenAsync(PlanReport.Of(TwoVillages));

        // The villages are 22 km apart on some 650 pixels, and the bar takes at most 120.
        await Expect(report.Page.Locator("#map")).ToHaveTextAsync("Scale bar: 2 km", Patiently);
        await report.Page.ClickAsync("#zoom-out");
        await report.Page.CheckAsync("#miles");

        await Expect(report.Page.Locator("#map")).ToHaveTextAsync("Scale bar: 5 mi", Patiently);
    }

    [Fact]
    public async Task A_cluster_of_2000_cars_is_shown_a_page_at_a_time()
    {
        Household[] households = [.. Enumerable.Range(0, 2000).Select(i => new Household($"h{i}", East(i % 50), 1))];
        var demand = DemandRules.Apply(
            new Survey(households, [.. households.Select(home => Ride($"t{home.Id}", home.Id, 0, 1, 8))]), Settings);
        Itinerary[] cars = [.. demand.Parties.Select(party => new Itinerary(
        [
            new Stop(party.Id, StopAction.Pickup, party.Origin, party.Window.Start),
            new Stop(party.Id, StopAction.Dropoff, party.Destination, party.Window.End),
        ]))];
        var cluster = new Cluster("all", [.. households.Select(household => household.Id)], demand.Parties);
        var plan = PlanAssembly.Complete(demand, [cluster], [new ClusterFleet(cars, 500, 2000 * 112, false)], new RunContext());
        await using var report = await browser.OpenAsync(PlanReport.Of(plan));

        Assert.Contains("at least 500 cars", await report.TextAsync("#chosen"), StringComparison.Ordinal);
        await FindAsync(report, "v2000");
        Assert.Equal("1,996 to 2,000 of 2,000 cars", await report.TextAsync("#cars .pager span"));
        await report.Page.GetByLabel("Previous cars").ClickAsync();

        Assert.Equal(15, await report.Page.Locator("[data-car]").CountAsync());
        Assert.Equal("v1981", await report.Page.Locator("[data-car]").First.GetAttributeAsync("data-car"));
        Assert.Empty(report.Errors);
    }

    [Fact]
    public async Task A_timetable_has_the_reported_times_beside_the_planned_ones()
    {
        Trip Reported(string id, int depart, int? arrive) =>
            new(id, "h") { Origin = East(0), Destination = East(1), Essential = true, Depart = depart * 60, Arrive = arrive * 60 };
        var plan = Of([new("h", East(0), 1)], Reported("a", 485, 500), Reported("b", 720, null), Reported("c", 1435, 10));
        await using var report = await browser.OpenAsync(PlanReport.Of(plan));

        Assert.Equal(
            ["08:05–08:20", "12:00", "23:55–24:10"],
            await report.Page.Locator(".timetable table td:nth-child(2)").AllInnerTextsAsync());
    }

    [Fact]
    public async Task Homes_routes_and_timetables_are_printed_only_if_the_reader_asks()
    {
        string[] personal = ["#map-homes", "#map-cars", "#chosen", "[data-car=v1]", ".timetable >> nth=0"];
        await using var report = await browser.OpenAsync(PlanReport.Of(Street));

        await report.Page.EmulateMediaAsync(new() { Media = Media.Print });
        Assert.DoesNotContain(true, await Task.WhenAll(personal.Select(part => report.Page.IsVisibleAsync(part))));
        Assert.DoesNotMatch(@"\b(ann|bob|v1|to-work)\b", await report.TextAsync("#explorer"));
        Assert.True(await report.Page.IsVisibleAsync("#map"));
        Assert.True(await report.Page.IsVisibleAsync("#not-printed"));

        await report.Page.EmulateMediaAsync(new() { Media = Media.Screen });
        await report.Page.CheckAsync("#print-personal");
        await report.Page.EmulateMediaAsync(new() { Media = Media.Print });
        Assert.DoesNotContain(false, await Task.WhenAll(personal.Select(part => report.Page.IsVisibleAsync(part))));
        Assert.False(await report.Page.IsVisibleAsync("#not-printed"));
    }

    private static async Task FindAsync(WatchedPage report, string id)
    {
        await report.Page.FillAsync("#query", id);
        await report.Page.PressAsync("#query", "Enter");
    }
}

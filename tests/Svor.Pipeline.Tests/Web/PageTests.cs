using Microsoft.Playwright;
using Svor.Tests;
using static Microsoft.Playwright.Assertions;

namespace Svor.Pipeline.Tests.Web;

[Collection(typeof(SharedKeyedHost))]
[Trait("Category", "Slow")]
public sealed class PageTests(KeyedHost host, BrowserFixture browser) : IClassFixture<BrowserFixture>
{
    private const string Markup = "<img src=x onerror=alert(1)>";

    private const string TryTheOrigin = """
        async api => {
          const tries = [() => sessionStorage.key(0), () => top.document.cookie, () => fetch(api + 'health')];
          return (await Promise.allSettled(tries.map(async attempt => attempt()))).map(one => one.status).join() + ' ' + origin;
        }
        """;

    static PageTests() => SetDefaultExpectTimeout(60_000);

    [Fact]
    public async Task An_operator_unlocks_uploads_quotes_books_and_cancels()
    {
        await using var watched = await browser.OpenAsync(new Uri(host.Api, "/").AbsoluteUri);
        var page = watched.Page;
        await page.FillAsync("#key", KeyedHost.RentalKey);
        await page.ClickAsync("#unlock button");
        await Expect(page.Locator("#trouble")).ToContainTextAsync("Give the operator key");
        await page.FillAsync("#key", KeyedHost.OperatorKey);
        await page.ClickAsync("#unlock button");

        await UploadAsync(page, "São Paulo (1)", SurveyZips.OneCar(timeZone: "Asia/Tokyo"));
        await Expect(page.Locator("#status")).ToHaveTextAsync("Completed.");
        await Expect(page.Locator("#figures b")).ToHaveTextAsync(["1", "1", "0", "1"]);
        await Expect(page.Locator("#destination")).ToHaveValueAsync("10.050, 20.000");
        await page.FillAsync("#origin", "10.05, 20");
        await page.FillAsync("#earliest", "2130-05-06T09:00");
        await page.FillAsync("#latest", "2130-05-06T09:45");
        await PressAsync("#quote", "from 2130-05-06 09:00 to 09:30, for 10.00. Nothing is booked.");
        await PressAsync("#book", "Booked car");
        await PressAsync("#book", "The nearest pick-up on offer is 2130-05-06");
        await page.ReloadAsync();
        await Expect(page.Locator("#destination")).ToHaveValueAsync("10.050, 20.000");
        await PressAsync("#bookings button", "Cancelled");
        await page.FillAsync("#earliest", "2130-05-06T09:00");
        await page.FillAsync("#latest", "2130-05-06T10:45");
        await PressAsync("#book", "Booked car");

        await page.SetViewportSizeAsync(340, 700);
        Assert.False(await watched.ScrollsSidewaysAsync());
        Assert.All(watched.Errors, error => Assert.Matches("status of 40[139]", error));
        Assert.All(watched.Requests, address => Assert.DoesNotContain(KeyedHost.OperatorKey, address));

        async Task PressAsync(string button, string answer)
        {
            await page.ClickAsync(button);
            await Expect(page.Locator("#answer")).ToContainTextAsync(answer);
        }
    }

    [Fact]
    public async Task A_surveys_text_stays_text()
    {
        await using var watched = await OpenAsync();

        await UploadAsync(watched.Page, "markup", SurveyZips.Of(
            ("households.csv", SurveyZips.Households), ("trips.csv", "household_id\n"), ("settings.json", $$"""{"{{Markup}}": 1}""")));

        await Expect(watched.Page.Locator("#errors")).ToContainTextAsync(Markup);
        Assert.Equal(0, await watched.Page.Locator("img").CountAsync());
        Assert.Empty(watched.Errors);
    }

    [Fact]
    public async Task A_studys_reports_open_with_the_key_and_run_their_scripts_in_no_origin()
    {
        await using var watched = await OpenAsync();
        var (page, report) = (watched.Page, watched.Page.FrameLocator("iframe"));
        await UploadAsync(page, "study", SurveyZips.Of(
            ("households.csv", SurveyZips.Households),
            ("trips.csv", "household_id,origin_lat,origin_lon,dest_lat,dest_lon,depart,essential\nh,10,20,10.05,20,08:00,true\n"),
            ("settings.json", """{"vary": {"slack": [0, 5]}}""")));
        await Expect(page.Locator("#status")).ToContainTextAsync("Completed.");

        await page.ClickAsync("#open");
        await report.Locator("a[href$='/report.html']").First.ClickAsync();

        // The study's frame stays until the scenario's report has been fetched, and has links of the same kind.
        await Expect(page.Locator("#viewed")).ToContainTextAsync("/report.html");
        await report.Locator("nav a[href^='#']").Last.ClickAsync();
        await report.Locator("#query").FillAsync("no such thing");
        await report.Locator("#search button").First.ClickAsync();

        await Expect(report.Locator("#not-found")).Not.ToBeEmptyAsync();
        Assert.Empty(watched.Errors);
        var inside = report.Locator("body");
        Assert.DoesNotContain(KeyedHost.OperatorKey, await inside.EvaluateAsync<string>("() => document.baseURI + document.referrer"));
        Assert.Equal(
            "rejected,rejected,rejected null",
            await inside.EvaluateAsync<string>($"(_, api) => ({TryTheOrigin})(api)", host.Api.AbsoluteUri));
        await page.ClickAsync("#back");
        await Expect(page.Locator("#viewed")).ToHaveTextAsync("study / report.html");
    }

    [Fact]
    public async Task A_report_at_its_own_address_runs_its_scripts_in_no_origin()
    {
        await using var report = await browser.OpenAsync($"{host.Api}plans/{host.Plan}/files/report.html?code={KeyedHost.OperatorKey}");

        await Expect(report.Page.Locator("#explorer")).ToBeVisibleAsync();
        Assert.Empty(report.Errors);
        Assert.Equal("rejected,rejected,rejected null", await report.Page.EvaluateAsync<string>(TryTheOrigin, host.Api.AbsoluteUri));
    }

    [Theory]
    [InlineData("CSV", "Bar,Shown,")]
    [InlineData("SVG", "<svg xmlns=")]
    public async Task A_chart_is_saved_from_the_frame(string kind, string start)
    {
        await using var watched = await OpenAsync($"#plan={host.Plan}");
        await watched.Page.ClickAsync("#open");

        var download = await watched.Page.RunAndWaitForDownloadAsync(
            () => watched.Page.FrameLocator("iframe").Locator("#fleet .save").GetByText(kind).First.ClickAsync());

        Assert.StartsWith(start, await File.ReadAllTextAsync((await download.PathAsync())!));
        Assert.Empty(watched.Errors);
    }

    [Fact]
    public async Task A_file_is_downloaded_with_the_key()
    {
        await using var watched = await OpenAsync($"#plan={host.Plan}");
        await watched.Page.GetByText("Download the plan's files").ClickAsync();

        var download = await watched.Page.RunAndWaitForDownloadAsync(
            () => watched.Page.Locator("#files").GetByText("trips.csv", new() { Exact = true }).ClickAsync());

        Assert.Equal(
            await host.Operator.Http.GetByteArrayAsync($"plans/{host.Plan}/files/trips.csv"),
            await File.ReadAllBytesAsync((await download.PathAsync())!));
    }

    private static async Task UploadAsync(IPage page, string name, byte[] zip)
    {
        await page.SetInputFilesAsync("#zip", new FilePayload { Name = $"{name}.zip", MimeType = "application/zip", Buffer = zip });
        await page.ClickAsync("#upload button");
        await Expect(page.Locator("#plans")).ToHaveValueAsync(name);
        await Expect(page.Locator("#upload")).ToHaveAttributeAsync("aria-busy", "false");
    }

    /// <summary>As on Azure, where the page itself needs a key.</summary>
    private Task<WatchedPage> OpenAsync(string fragment = "") => browser.OpenAsync($"{host.Api}ui?code={KeyedHost.OperatorKey}{fragment}");
}

using Svor.Tests;
using static Microsoft.Playwright.Assertions;
using static Svor.Pipeline.Tests.ServiceClient;

namespace Svor.Pipeline.Tests.Web;

/// <summary>The pages of a running programme: the members', and the operator's part of it.</summary>
[Collection(typeof(SharedKeyedHost))]
[Trait("Category", "Slow")]
public sealed class ProgrammePageTests(KeyedHost host, BrowserFixture browser) : IClassFixture<BrowserFixture>
{
    static ProgrammePageTests() => SetDefaultExpectTimeout(60_000);

    [Fact]
    public async Task A_member_changes_a_day_on_a_phone()
    {
        var (plan, _) = await host.Operator.PlanAsync(SurveyZips.Neighbours());
        var issued = await BodyAsync(await host.Operator.Http.PostAsync($"plans/{plan}/households/h/key", null), 201);
        await using var watched = await browser.OpenAsync(new Uri(host.Api, $"{issued["page"]}").AbsoluteUri, width: 390);
        var page = watched.Page;
        page.Dialog += (_, question) => question.AcceptAsync();

        await Expect(page.Locator("#heading")).ToContainTextAsync("Today");
        await Expect(page.Locator("#feed")).ToHaveValueAsync(new Uri(host.Api, $"{issued["calendar"]}").AbsoluteUri);
        await page.FillAsync("#date", "2130-05-05");
        await page.ClickAsync("#after");
        await Expect(page.Locator("#heading")).ToContainTextAsync("6 May");
        await Expect(page.Locator("#from option")).ToHaveTextAsync(["Home", "10.0500, 20.0000", "Another place…"]);

        await page.SelectOptionAsync("#to", "");
        await page.FillAsync("#destination", "10.02, 20");
        await page.FillAsync("#earliest", "19:00");
        await page.FillAsync("#latest", "19:06");
        await page.ClickAsync("#add button");
        await Expect(page.Locator("#answer")).ToContainTextAsync("Added: car");
        await Expect(page.Locator("#trips li")).ToHaveCountAsync(3);
        await page.FillAsync("#party", "4");
        await page.ClickAsync("#add button");
        await Expect(page.Locator("#answer")).ToContainTextAsync("You could rent one from 19:00");
        Assert.False(await watched.ScrollsSidewaysAsync());

        await page.Locator("#trips button").Nth(1).ClickAsync();
        await Expect(page.Locator("#changed")).ToContainTextAsync("Dropped the trip at 17:0");
        await page.ClickAsync("#stay");
        await Expect(page.Locator("#trips")).ToHaveTextAsync("You stay at home.");

        await host.Operator.Http.DeleteAsync($"plans/{plan}/households/h/key");
        await page.ClickAsync("#before");
        await Expect(page.Locator("#trouble")).ToContainTextAsync("no longer works");
        Assert.All(watched.Errors, error => Assert.Matches("status of 40[19]", error));
        Assert.All(watched.Requests, address => Assert.DoesNotContain($"{issued["key"]}", address.Split('#')[0]));
    }

    [Fact]
    public async Task An_operator_erases_a_household_with_its_key_and_then_the_plan_by_typing_their_names()
    {
        var (plan, _) = await host.Operator.PlanAsync(SurveyZips.Neighbours());
        var issued = await BodyAsync(await host.Operator.Http.PostAsync($"plans/{plan}/households/h/key", null), 201);
        await using var watched = await browser.OpenAsync($"{host.Api}ui?code={KeyedHost.OperatorKey}#plan={plan}");
        var (page, answers) = (watched.Page, new Queue<string>(["h", "h", plan]));
        page.Dialog += (_, question) => question.AcceptAsync(answers.Dequeue());
        await page.GetByText("Erase a household, or the plan").ClickAsync();

        await page.ClickAsync("#erase-plan");
        await Expect(page.Locator("#uploaded")).ToHaveTextAsync("Nothing was erased.");
        await page.FillAsync("#erased", "h");
        await page.ClickAsync("#erase-household");
        await Expect(page.Locator("#uploaded")).ToContainTextAsync("Erased household h");
        await BodyAsync(await host.Stranger.Http.GetAsync($"{issued["calendar"]}"), 401);
        await BodyAsync(await host.Operator.Http.GetAsync($"plans/{plan}/households/n?date=2130-05-06"), 200);

        await page.ClickAsync("#erase-plan");
        await Expect(page.Locator("#uploaded")).ToContainTextAsync("Erased the plan");
        await BodyAsync(await host.Operator.Http.GetAsync($"plans/{plan}"), 404);
    }

    [Fact]
    public async Task An_operator_changes_a_rental_takes_a_car_out_and_makes_a_members_link()
    {
        var (plan, _) = await host.Operator.PlanAsync(SurveyZips.Neighbours());
        var day = await BodyAsync(await host.Operator.Http.GetAsync($"plans/{plan}/households/h?date=2130-05-06"), 200);
        await using var watched = await browser.OpenAsync($"{host.Api}ui?code={KeyedHost.OperatorKey}#plan={plan}");
        var page = watched.Page;
        await Expect(page.Locator("#fleet-size")).ToHaveTextAsync("2 cars");

        await FillAsync(("#out-from", "2130-05-06T03:00"), ("#out-to", "2130-05-07T03:00"), ("#car", $"{day["vehicles"]![0]}"));
        await PressAsync("#outage button", "#outage-answer", "Rides moved: 1. Left with no car: 1.");
        await Expect(page.Locator("#moved")).ToContainTextAsync("Trip <img src=x>");
        await Expect(page.Locator("#conflicts")).ToContainTextAsync("Trip out of household h");
        await PressAsync("#outages button", "#conflict-count", "Every ride ahead has a car.");

        await FillAsync(("#earliest", "2130-05-06T11:00"), ("#latest", "2130-05-06T11:30"), ("#reference", "<img src=y>"));
        await FillAsync(("#origin", "10.05, 20"), ("#destination", "10.05, 20"), ("#rental-end", "2130-05-06T12:00"));
        await PressAsync("#book", "#bookings", "<img src=y>");
        await PressAsync("#end-now", "#change-answer", "has not begun");
        await PressAsync("#move-end", "#bookings li", "11:00 to 12:00, for 20.00");

        await FillAsync(("#household", "h"));
        await PressAsync("#issue", "#member-answer", "Give this link");
        Assert.Contains($"/api/ui/member#plan={plan}&household=h&key=", await page.InputValueAsync("#member-link"));
        await PressAsync("#revoke", "#member-answer", "has no link");

        await FillAsync(("#month", "2130-05"));
        var statement = await page.RunAndWaitForDownloadAsync(() => page.ClickAsync("#statement button"));
        Assert.Contains("<img src=y>", await File.ReadAllTextAsync((await statement.PathAsync())!));

        Assert.Equal(0, await page.Locator("img").CountAsync());
        Assert.Empty(watched.Errors);

        async Task FillAsync(params (string Field, string Text)[] fields)
        {
            foreach (var (field, text) in fields)
            {
                await page.FillAsync(field, text);
            }
        }

        async Task PressAsync(string button, string place, string answer)
        {
            await page.ClickAsync(button);
            await Expect(page.Locator(place)).ToContainTextAsync(answer);
        }
    }
}

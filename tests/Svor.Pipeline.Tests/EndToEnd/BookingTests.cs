using System.Text.Json.Nodes;
using static Svor.Pipeline.Tests.ServiceClient;

namespace Svor.Pipeline.Tests.EndToEnd;

[Collection(typeof(SharedHost))]
[Trait("Category", "Slow")]
public sealed class BookingTests(HostFixture host)
{
    private readonly ServiceClient client = host.Client;

    [Fact]
    public async Task A_booking_is_in_the_plans_time_zone_and_reads_back()
    {
        var (plan, _) = await client.PlanAsync(SurveyZips.OneCar(timeZone: "Asia/Tokyo"));

        using var response = await client.BookAsync(plan, Request("09:00", "10:30", minutes: 45));

        var booking = await BodyAsync(response, 201);
        Assert.Equal(("2130-05-06T09:00:00+09:00", "2130-05-06T09:45:00+09:00"), ((string?)booking["pickup"], (string?)booking["dropoff"]));
        Assert.Contains($"\n{booking["vehicleId"]},", await client.Http.GetStringAsync($"plans/{plan}/files/itineraries.csv"));
        Assert.True(JsonNode.DeepEquals(booking, await BodyAsync(await client.Http.GetAsync(response.Headers.Location), 200)));
        await BodyAsync(await client.Http.GetAsync($"plans/{plan}/rentals/21300506-0"), 404);
        await BodyAsync(await client.Http.GetAsync($"plans/{plan}/rentals/nonsense"), 404);
    }

    [Fact]
    public async Task Owners_trips_hold_the_car_and_the_surveys_own_rentals_do_not()
    {
        var (plan, _) = await client.PlanAsync(SurveyZips.OneCar());

        Assert.Equal("no_car_free", (string?)(await BodyAsync(await client.BookAsync(plan, Request("16:45", "17:15")), 409))["reason"]);
        await BodyAsync(await client.BookAsync(plan, Request("11:45", "12:45", minutes: 60)), 201);
    }

    [Fact]
    public async Task Of_many_who_want_the_one_car_at_once_one_gets_it()
    {
        var (plan, _) = await client.PlanAsync(SurveyZips.OneCar());

        var answers = await Task.WhenAll(Enumerable.Range(0, 12).Select(_ => client.BookAsync(plan, Request("09:00", "09:45"))));

        Assert.Equal([201, .. Enumerable.Repeat(409, 11)], answers.Select(answer => (int)answer.StatusCode).Order());
    }

    [Fact]
    public async Task A_request_that_cannot_be_booked_is_told_why()
    {
        var (plan, _) = await client.PlanAsync(SurveyZips.OneCar());

        await AssertRefusedAsync("durationMinutes", 61, 409, "window_too_short");
        await AssertRefusedAsync("party", 5, 409, "party_too_large");
        await AssertRefusedAsync("latestArrival", "tomorrow", 400, "invalid_request");
        await AssertRefusedAsync("origin", new string('x', 20_000), 413, "body_too_large");

        async Task AssertRefusedAsync(string key, JsonNode value, int status, string reason)
        {
            var request = Request("09:00", "10:00");
            request[key] = value;
            Assert.Equal(reason, (string?)(await BodyAsync(await client.BookAsync(plan, request), status))["reason"]);
        }
    }
}

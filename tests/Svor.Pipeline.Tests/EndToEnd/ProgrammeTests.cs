using System.Net.Http.Json;
using System.Text.Json.Nodes;
using static Svor.Pipeline.Tests.ServiceClient;

namespace Svor.Pipeline.Tests.EndToEnd;

/// <summary>What changes while a programme runs. The synthetic household h has one car, which stands at its work by day.</summary>
[Collection(typeof(SharedKeyedHost))]
[Trait("Category", "Slow")]
public sealed class ProgrammeTests(KeyedHost host) : IAsyncLifetime
{
    private const string Date = "date=2130-05-06";

    private const string Commute = """
        trip_id,household_id,origin_lat,origin_lon,dest_lat,dest_lon,earliest_departure,latest_arrival,essential
        out,h,10,20,10.05,20,08:00,08:15,true
        back,h,10.05,20,10,20,17:00,17:15,true

        """;

    private const string Lunch = "lunch,h,10.05,20,10.06,20,12:00,12:05,true\n";
    private const string Neighbour = "theirs,n,10.001,20,10.07,20,08:00,08:20,true\n";

    private readonly string plan = Instance.NewPlanName();

    public async ValueTask InitializeAsync() => await UploadAsync(Commute);

    public ValueTask DisposeAsync() => default;

    [Fact]
    public async Task A_new_survey_reaches_a_booked_date_and_its_conflict_is_placed_when_a_car_appears()
    {
        var booking = await SendAsync("POST", "rentals", 201, Request("11:30", "14:00", 150));
        await SendAsync("DELETE", $"households/h/trips/back?{Date}", 204);
        var added = await SendAsync("POST", "households/h/trips", 201, Request("18:00", "19:00"));

        Assert.Equal(1, (int)(await UploadAsync(Commute + Lunch))["conflicts"]!);
        Assert.Equal([$"{booking["id"]}"], Ids((await SendAsync("GET", "conflicts", 200))["items"]));
        Assert.True((bool)(await SendAsync("GET", $"rentals/{booking["id"]}", 200))["conflict"]!);
        Assert.Equal(["out", "lunch", $"{added["id"]}"], Ids((await SendAsync("GET", $"households/h?{Date}", 200))["trips"]));

        Assert.Equal(0, (int)(await UploadAsync(Commute + Lunch + Neighbour))["conflicts"]!);
        var carried = await SendAsync("GET", $"rentals/{booking["id"]}", 200);
        Assert.Equal(($"{booking["pickup"]}", $"{booking["dropoff"]}", null),
            ($"{carried["pickup"]}", $"{carried["dropoff"]}", carried["conflict"]));
    }

    [Fact]
    public async Task A_conflict_takes_the_room_that_a_dropped_trip_leaves()
    {
        var booking = await SendAsync("POST", "rentals", 201, Request("11:30", "14:00", 150));
        Assert.Equal(1, (int)(await UploadAsync(Commute + Lunch))["conflicts"]!);

        await SendAsync("DELETE", $"households/h/trips/lunch?{Date}", 204);

        Assert.True(JsonNode.DeepEquals(booking, await SendAsync("GET", $"rentals/{booking["id"]}", 200)));
    }

    [Fact]
    public async Task An_outage_moves_what_it_can_and_lists_the_rest_until_it_is_ended()
    {
        await UploadAsync(Commute + Neighbour);
        var before = await SendAsync("GET", $"households/h?{Date}", 200);
        var car = $"{before["trips"]![0]!["vehicleId"]}";
        var span = new JsonObject { ["from"] = "2130-05-06T03:00:00", ["to"] = "2130-05-07T03:00:00" };

        var outage = await SendAsync("POST", $"vehicles/{car}/outages", 201, span);

        Assert.Equal(["back"], Ids(outage["moved"]));
        Assert.Equal(["out"], Ids(outage["conflicts"]));
        Assert.Equal(["out"], Ids((await SendAsync("GET", "conflicts", 200))["items"]));
        Assert.Empty((await SendAsync("GET", $"vehicles/{car}?{Date}", 200))["stops"]!.AsArray());
        Assert.Equal($"{outage["id"]}", $"{(await SendAsync("POST", $"vehicles/{car}/outages", 201, span))["id"]}");
        Assert.Equal(
            [0, 1], (await SendAsync("GET", "vehicles", 200))["items"]!.AsArray().Select(one => Ids(one!["outages"]).Length).Order());
        Assert.DoesNotContain("theirs", (await SendAsync("GET", $"households/h?{Date}", 200)).ToJsonString(), StringComparison.Ordinal);

        await SendAsync("DELETE", $"vehicles/{car}/outages/{outage["id"]}", 204);
        Assert.True(JsonNode.DeepEquals(before, await SendAsync("GET", $"households/h?{Date}", 200)));
    }

    [Fact]
    public async Task A_member_shares_a_ride_or_is_offered_a_rental_and_frees_the_car_by_staying_at_home()
    {
        await UploadAsync(Commute + Neighbour);
        await SendAsync("POST", "households/h/trips", 201, Request("10:00", "11:00", 60));
        var along = Request("17:00", "17:15", 0);
        along["destination"] = new JsonObject { ["lat"] = 10, ["lon"] = 20 };
        await SendAsync("POST", "households/h/trips", 201, along);
        var crowd = Request("10:00", "11:00", 60);
        crowd["party"] = 4;

        Assert.Equal(20, (decimal)(await SendAsync("POST", "households/h/trips", 409, crowd))["quote"]!["price"]!);
        await SendAsync("DELETE", $"households/h/trips/theirs?{Date}", 404);
        await SendAsync("GET", $"households/nobody?{Date}", 404);
        await SendAsync("POST", "quotes", 409, Request("07:00", "19:00", 720));

        await SendAsync("DELETE", $"households/h/trips?{Date}", 204);
        Assert.Empty(Ids((await SendAsync("GET", $"households/h?{Date}", 200))["trips"]));
        await SendAsync("POST", "quotes", 200, Request("07:00", "19:00", 720));
    }

    [Fact]
    public async Task A_renter_changes_a_booking_that_no_other_client_can_reach()
    {
        var (mine, theirs) = (KeyedHost.RentalKey, KeyedHost.OtherRentalKey);
        var request = Request("10:00", "11:00", 60);
        request["reference"] = "<b>Order 17</b>";
        var path = $"rentals/{(await SendAsync("POST", "rentals", 201, request, mine, "a"))["id"]}";
        await SendAsync("POST", "rentals", 201, Request("15:00", "16:00"), theirs, "a");

        var longer = await SendAsync("PATCH", path, 200, new JsonObject { ["dropoff"] = "2130-05-06T11:30:00" }, mine);
        Assert.Equal((30, "<b>Order 17</b>"), ((decimal)longer["price"]!, (string?)longer["reference"]));
        await SendAsync("PATCH", path, 409, new JsonObject { ["durationMinutes"] = 400 }, mine);
        await SendAsync("PATCH", path, 404, new JsonObject { ["durationMinutes"] = 15 }, theirs);
        await SendAsync("DELETE", path, 404, key: theirs);
        Assert.Equal(5, (decimal)(await SendAsync("PATCH", path, 200, new JsonObject { ["durationMinutes"] = 15 }, mine))["price"]!);

        await SendAsync("DELETE", path, 204);
        Assert.True((bool)(await SendAsync("GET", path, 404, key: mine))["cancelled"]!);
        Assert.Null((await SendAsync("GET", path, 404, key: theirs))["cancelled"]);
    }

    [Fact]
    public async Task A_rental_that_runs_into_the_next_date_is_in_its_views()
    {
        var booking = await SendAsync("POST", "rentals", 201, Request("02:00", "04:00", 120));

        Assert.Equal([$"{booking["id"]}"], Ids((await SendAsync("GET", $"rentals?{Date}", 200))["items"]));
        Assert.Equal("rental", (string?)(await SendAsync("GET", $"vehicles/{booking["vehicleId"]}?{Date}", 200))["stops"]![0]!["kind"]);
    }

    [Fact]
    public async Task A_statement_has_what_was_booked_and_names_the_clients_that_it_is_given()
    {
        var path = $"rentals/{(await SendAsync("POST", "rentals", 201, Request("10:00", "11:00", 60), KeyedHost.RentalKey))["id"]}";
        await SendAsync("PATCH", path, 200, new JsonObject { ["durationMinutes"] = 90 });
        await SendAsync("POST", "rentals", 201, Request("02:00", "04:00", 120), KeyedHost.OtherRentalKey);
        await SendAsync("DELETE", $"households/h/trips/back?{Date}", 204);

        var rows = await StatementAsync($"2130-05&clients={KeyedHost.RentalKey}");

        Assert.Equal(("h", "61", "70.00"), (rows[0][1], rows[0][3], rows[0][9]));
        Assert.Equal("30.00", rows.Single(row => (row[0], row[2]) == ("client", KeyedHost.RentalKey))[10]);
        Assert.Equal(["provider"], (await StatementAsync("2001-01")).Select(row => row[0]));
        await SendAsync("GET", "statements?month=2130-13", 400);

        async Task<string[][]> StatementAsync(string query) =>
        [
            .. (await host.Operator.Http.GetStringAsync($"plans/{plan}/statements?month={query}")).TrimEnd().Split('\n')[1..]
                .Select(line => line.Split(',')),
        ];
    }

    private static string[] Ids(JsonNode? items) => [.. items!.AsArray().Select(item => $"{item!["id"]}")];

    private async Task<JsonNode> UploadAsync(string trips)
    {
        var zip = SurveyZips.Of(
            ("households.csv", "household_id,home_lat,home_lon,cluster_id\nh,10,20,a\nn,10.001,20,b\n"),
            ("trips.csv", trips),
            ("settings.json", """{"speed": 30, "clustering": "given"}"""));
        await BodyAsync(await host.Operator.Http.PutAsync($"surveys/{plan}", new ByteArrayContent(zip)), 202);
        return await host.Operator.FinishedAsync(plan);
    }

    private async Task<JsonNode> SendAsync(
        string method, string path, int status, JsonNode? body = null, string key = KeyedHost.OperatorKey, string? idempotencyKey = null)
    {
        using var request =
            new HttpRequestMessage(new(method), $"plans/{plan}/{path}") { Content = body is null ? null : JsonContent.Create(body) };
        request.Headers.Add("x-functions-key", key);
        if (idempotencyKey is not null)
        {
            request.Headers.Add("Idempotency-Key", idempotencyKey);
        }

        using var response = await host.Stranger.Http.SendAsync(request);
        return status == 204 && (int)response.StatusCode == 204 ? new JsonObject() : await BodyAsync(response, status);
    }
}

using System.Net.Http.Json;
using System.Text.Json.Nodes;
using static Svor.Pipeline.Tests.ServiceClient;

namespace Svor.Pipeline.Tests.EndToEnd;

[Collection(typeof(SharedHost))]
[Trait("Category", "Slow")]
public sealed class RentalRouteTests(HostFixture host) : IAsyncLifetime
{
    private readonly ServiceClient client = host.Client;
    private string plan = "";

    public async ValueTask InitializeAsync() => (plan, _) = await client.PlanAsync(SurveyZips.OneCar());

    public ValueTask DisposeAsync() => default;

    [Fact]
    public async Task A_quote_books_nothing_and_a_cancellation_frees_the_time_however_often_it_is_sent()
    {
        var quote = await PostAsync("quotes", Request("09:00", "09:30"), 200);
        var booking = await PostAsync("rentals", Request("09:00", "09:30"), 201);
        var refusal = await PostAsync("quotes", Request("09:10", "09:40"), 409);
        var day = await GetAsync($"vehicles/{booking["vehicleId"]}?date=2130-05-06", 200);

        Assert.Equal(((string?)null, (string?)booking["pickup"]), ((string?)quote["id"], (string?)quote["pickup"]));
        Assert.Equal(("no_car_free", (string?)booking["dropoff"]), ((string?)refusal["reason"], (string?)refusal["nearestPickup"]));
        Assert.Equal(
            ["owner", "owner", "rental", "rental", "owner", "owner"], day["stops"]!.AsArray().Select(stop => (string?)stop!["kind"]));
        foreach (var (id, status) in new[] { ($"{booking["id"]}", 204), ($"{booking["id"]}", 204), ("21300506-0", 404) })
        {
            Assert.Equal(status, (int)(await client.Http.DeleteAsync($"plans/{plan}/rentals/{id}")).StatusCode);
        }

        await GetAsync($"rentals/{booking["id"]}", 404);
        await GetAsync("vehicles/none?date=2130-05-06", 404);
        await GetAsync("rentals?date=6.5.2130", 400);
        Assert.Empty((await GetAsync("rentals?date=2130-05-06", 200))["items"]!.AsArray());
        await PostAsync("rentals", Request("09:00", "09:30"), 201);
    }

    [Fact]
    public async Task A_key_gets_its_first_answer_even_a_refusal_and_serves_no_other_request()
    {
        var request = Request("09:00", "09:30");
        var answers = await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => PostAsync("rentals", request, 201, "a")));
        var reordered = new JsonObject(request.Reverse().Select(pair => KeyValuePair.Create(pair.Key, pair.Value?.DeepClone())));
        await PostAsync("rentals", request, 409, "b");
        await client.Http.DeleteAsync($"plans/{plan}/rentals/{answers[0]["id"]}");

        Assert.Single(answers.Append(await PostAsync("rentals", reordered, 201, "a")).Select(answer => answer.ToJsonString()).Distinct());
        await PostAsync("rentals", request, 409, "b");
        await PostAsync("rentals", Request("10:00", "10:30"), 422, "a");
        await PostAsync("rentals", request, 400, new string('k', 256));
    }

    [Fact]
    public async Task A_batch_is_allocated_together_answers_each_request_and_is_safe_to_repeat()
    {
        var requests = new JsonArray(Request("09:00", "12:00", 60), Request("09:00", "09:30"), Request("09:00", "09:10"));
        var batch = new JsonObject { ["requests"] = requests };

        var answer = await PostAsync("rental-batches", batch, 200, "a");

        Assert.Equal([201, 201, 409], answer["items"]!.AsArray().Select(item => (int)item!["status"]!));
        Assert.Equal("window_too_short", (string?)answer["items"]![2]!["problem"]!["reason"]);
        Assert.True(JsonNode.DeepEquals(answer, await PostAsync("rental-batches", batch, 200, "a")));
        batch["requests"]![1]!["policy"] = "cheapest";
        Assert.StartsWith("requests[1]: policy must be", (string?)(await PostAsync("rental-batches", batch, 400))["detail"]);
    }

    [Fact]
    public async Task A_long_list_comes_in_pages()
    {
        foreach (var (from, to) in new[] { ("09:00", "16:00"), ("18:00", "23:59") })
        {
            await PostAsync("rental-batches", new JsonArray([.. Enumerable.Range(0, 260).Select(_ => Request(from, to, minutes: 1))]), 200);
        }

        var first = await GetAsync("rentals?date=2130-05-06", 200);
        var second = await BodyAsync(await client.Http.GetAsync((string)first["nextLink"]!), 200);

        Assert.Null(second["nextLink"]);
        Assert.Equal(500, first["items"]!.AsArray().Count);
        Assert.Equal(520, first["items"]!.AsArray().Concat(second["items"]!.AsArray()).DistinctBy(item => (string?)item!["id"]).Count());
    }

    private async Task<JsonNode> GetAsync(string path, int status) =>
        await BodyAsync(await client.Http.GetAsync($"plans/{plan}/{path}"), status);

    private async Task<JsonNode> PostAsync(string path, JsonNode body, int status, string? key = null)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, $"plans/{plan}/{path}") { Content = JsonContent.Create(body) };
        if (key is not null)
        {
            request.Headers.Add("Idempotency-Key", key);
        }

        return await BodyAsync(await client.Http.SendAsync(request), status);
    }
}

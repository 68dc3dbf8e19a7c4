using System.Text.Json.Nodes;
using static Svor.Pipeline.Tests.ServiceClient;

namespace Svor.Pipeline.Tests.Compatibility;

/// <summary>What users already have in storage. If one of these fails, mend the code and never the fixture.</summary>
[Collection(typeof(SharedStoredPlans))]
[Trait("Category", "Slow")]
public sealed class Format1Tests(StoredPlans stored)
{
    private const string FirstRevisionsDate = "2130-05-20";
    private const string SecondRevisionsDate = "2130-05-27";

    private HttpClient Http => stored.Client.Http;

    [Theory]
    [InlineData("town")]
    [InlineData("zones")]
    [InlineData("roads")]
    [InlineData("broken")]
    public async Task Every_recorded_answer_is_still_given(string plan) => await AssertAnswersAsync(plan, await stored.LoadAsync(plan));

    [Fact]
    public async Task The_log_alone_gives_the_same_answers()
    {
        var blobs = StoredPlans.BlobsOf("town");
        Assert.True(blobs.Remove("rentals/town/snapshot.json") && blobs.Remove("rentals/town/dates/2130-05-02.json"));

        await AssertAnswersAsync("town", await stored.LoadAsync("town", blobs));
    }

    [Theory]
    [InlineData("town")]
    [InlineData("zones")]
    [InlineData("roads")]
    public async Task Every_file_is_served_as_it_was_stored(string plan)
    {
        var name = await stored.LoadAsync(plan);
        var folder = $"/{(await GetAsync(name))["servingRevision"]}/files-";
        var files = StoredPlans.BlobsOf(plan).Where(blob => blob.Key.Contains(folder, StringComparison.Ordinal)).ToList();

        Assert.NotEmpty(files);
        foreach (var (blob, content) in files)
        {
            Assert.Equal(content, await Http.GetByteArrayAsync($"plans/{name}/files/{blob.Split(folder)[1].Split('/', 2)[1]}"));
        }
    }

    [Fact]
    public async Task The_same_upload_is_known_by_its_revision_and_is_not_planned_again()
    {
        var name = await stored.LoadAsync("town");
        var before = await GetAsync(name);
        var zip = StoredPlans.BlobsOf("town")[$"plans/revisions/town/{before["revision"]}/survey.zip"];

        AssertHolds(before, await BodyAsync(await Http.PutAsync($"surveys/{name}", new ByteArrayContent(zip)), 202), "upload");
    }

    [Fact]
    public async Task Stored_bookings_hold_their_cars_and_a_cancelled_one_does_not()
    {
        var name = await stored.LoadAsync("town");

        // This date keeps the first revision's one car. Its booking from 10:00 is in the snapshot, and that from 15:00 in the log.
        await BookAsync(name, Stay(FirstRevisionsDate, "10:00", "11:00"), 409);
        await BookAsync(name, Stay(FirstRevisionsDate, "15:00", "16:00"), 409);
        await BookAsync(name, Stay(FirstRevisionsDate, "13:00", "14:00"), 201);
        var next = await BookAsync(name, Stay(FirstRevisionsDate, "10:00", "12:30"), 201);
        Assert.Equal($"{FirstRevisionsDate}T11:00:00-03:00", (string?)next["pickup"]);

        // The second revision has two cars, of which one is taken.
        var other = await BookAsync(name, Stay(SecondRevisionsDate, "10:00", "11:00"), 201);
        await BookAsync(name, Stay(SecondRevisionsDate, "10:00", "11:00"), 409);
        var both = (await GetAsync(name, $"/rentals?date={SecondRevisionsDate}"))["items"]!.AsArray();
        var old = Assert.Single(both, booking => (string?)booking!["id"] != (string?)other["id"])!;
        Assert.NotEqual((string?)old["vehicleId"], (string?)other["vehicleId"]);

        Assert.Equal(204, (int)(await Http.DeleteAsync($"plans/{name}/rentals/{old["id"]}")).StatusCode);
        await BookAsync(name, Stay(SecondRevisionsDate, "10:00", "11:00"), 201);
    }

    /// <summary>The skims give seven minutes, and the road is 2.5 km long at 50 km/h. A straight line would give neither.</summary>
    [Theory]
    [InlineData("zones", """{"zone": "B"}""", """{"zone": "C"}""", 420)]
    [InlineData("roads", """{"lat": 10, "lon": 20.01}""", """{"lat": 10, "lon": 20.02}""", 180)]
    public async Task A_new_booking_drives_on_the_stored_travel_times(string plan, string origin, string destination, int seconds)
    {
        var request = Stay(SecondRevisionsDate, "10:00", "11:00");
        (request["origin"], request["destination"], request["durationMinutes"]) = (JsonNode.Parse(origin), JsonNode.Parse(destination), 0);

        var booking = await BookAsync(await stored.LoadAsync(plan), request, 201);

        Assert.Equal(seconds, ((DateTimeOffset)booking["dropoff"]! - (DateTimeOffset)booking["pickup"]!).TotalSeconds);
    }

    [Theory]
    [InlineData("town", "a", "80.00")]
    [InlineData("zones", "h", null)]
    [InlineData("roads", "a", null)]
    public async Task A_household_is_erased_and_the_rentals_stay_in_the_statement(string plan, string household, string? paid)
    {
        var name = await stored.LoadAsync(plan);
        var before = await RentalsAsync();

        Assert.Equal(204, (int)(await Http.DeleteAsync($"plans/{name}/households/{household}")).StatusCode);

        Assert.Equal(before, await RentalsAsync());
        Assert.True(paid is null || before[0].Split(',')[10] == paid, before.FirstOrDefault());
        await BodyAsync(await Http.GetAsync($"plans/{name}/households/{household}?date={FirstRevisionsDate}"), 404);
        await BodyAsync(await Http.DeleteAsync($"plans/{name}/households/{household}"), 404);

        async Task<string[]> RentalsAsync() =>
        [
            .. (await Http.GetStringAsync($"plans/{name}/statements?month=2130-05")).Split('\n')
                .Where(line => line.Split(',')[0] is "client" or "rental"),
        ];
    }

    /// <summary>An hour's rental from where the town's cars stand by day, and back there.</summary>
    internal static JsonObject Stay(string date, string from, string to) => new()
    {
        ["origin"] = new JsonObject { ["lat"] = 10.05, ["lon"] = 20 },
        ["destination"] = new JsonObject { ["lat"] = 10.05, ["lon"] = 20 },
        ["earliestDeparture"] = $"{date}T{from}:00",
        ["latestArrival"] = $"{date}T{to}:00",
        ["durationMinutes"] = 60,
    };

    /// <summary>A later release may add keys to an answer, but must keep each that there was.</summary>
    private static void AssertHolds(JsonNode? expected, JsonNode? actual, string where)
    {
        switch (expected, actual)
        {
            case (JsonObject keys, JsonObject found):
                keys.ToList().ForEach(key => AssertHolds(key.Value, found[key.Key], $"{where}.{key.Key}"));
                break;
            case (JsonArray items, JsonArray found) when items.Count == found.Count:
                items.Index().ToList().ForEach(item => AssertHolds(item.Item, found[item.Index], $"{where}[{item.Index}]"));
                break;
            default:
                Assert.True(JsonNode.DeepEquals(expected, actual), $"{where} was {expected}, and is now {actual}.");
                break;
        }
    }

    private async Task AssertAnswersAsync(string plan, string name)
    {
        Assert.NotEmpty(StoredPlans.AnswersOf(plan));
        foreach (var recorded in StoredPlans.AnswersOf(plan))
        {
            var answer = await BodyAsync(await stored.RepeatAsync(name, recorded), (int)recorded["status"]!);
            AssertHolds(recorded["answer"], answer, $"{recorded["method"]} {plan}{recorded["route"]}: answer");
        }
    }

    private async Task<JsonNode> GetAsync(string name, string route = "") =>
        await BodyAsync(await Http.GetAsync($"plans/{name}{route}"), 200);

    private async Task<JsonNode> BookAsync(string name, JsonObject request, int status)
    {
        var answer = await BodyAsync(await stored.Client.BookAsync(name, request), status);
        Assert.Equal(status == 409 ? "no_car_free" : null, (string?)answer["reason"]);
        return answer;
    }
}

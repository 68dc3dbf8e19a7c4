using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using Svor.Pipeline.Erasing;
using Svor.Pipeline.Rentals;
using Svor.Pipeline.Storage;
using static System.FormattableString;

namespace Svor.Pipeline.Tests.Rentals;

/// <summary>
/// Six synthetic villages in a row from south to north, each an area with one household and one car, which stands there from 08:10 to
/// 17:00. One instance has memory for all areas, and the other for only one.
/// </summary>
[Trait("Category", "Slow")]
public sealed class AreaDeskTests(EmulatorFixture emulator) : IDisposable
{
    private const string Date = "?date=2130-05-06";

    private readonly string plan = Instance.NewPlanName();
    private readonly FastClock clock = new();
    private Instance? roomy;
    private Instance? cramped;

    private Instance Roomy => roomy ??= emulator.NewInstance(clock: clock);

    private Instance Cramped => cramped ??= emulator.NewInstance(clock: clock, areaBytes: 0);

    public void Dispose()
    {
        roomy?.Dispose();
        cramped?.Dispose();
    }

    [Fact]
    public async Task A_rental_loads_its_own_area_and_then_only_the_three_nearest()
    {
        await Roomy.PlanAsync(plan, Villages());

        Assert.Equal("a1-v1", await BookAsync(Roomy, village: 1));
        Assert.Equal(["a1"], Roomy.Get<AreaCache>().Of(plan));
        string[] later = [await BookAsync(Cramped, 1), await BookAsync(Roomy, 1), await BookAsync(Cramped, 1), await BookAsync(Cramped, 1)];
        Assert.Equal(["a2-v1", "a3-v1", "a4-v1", "no_car_free"], later);
        Assert.Single(Cramped.Get<AreaCache>().Of(plan));

        var batch = await AskAsync(Cramped, "BookRentalBatch", body: new JsonArray(Request(6), Request(1), Request(6), Request(6)));
        var cars = batch["items"]!.AsArray().Select(item => (string?)item!["booking"]?["vehicleId"]).ToList();
        Assert.Equal([null, null, "a5-v1", "a6-v1"], cars.Order());
        Assert.Null(cars[1]);

        // Only the last village's household goes so far north.
        Assert.Equal("window_too_short", (string?)(await AskAsync(Roomy, "QuoteRental", body: Request(1, toLat: 11.2)))["reason"]);
        Assert.Equal("outside_area", (string?)(await AskAsync(Roomy, "QuoteRental", body: Request(1, toLat: 11.6)))["reason"]);
    }

    [Fact]
    public async Task Members_and_the_operator_are_answered_from_the_areas_that_they_ask_about()
    {
        await Roomy.PlanAsync(plan, Villages());

        Assert.Equal("household_not_found", (string?)(await AskAsync(Roomy, "GetHouseholdDay", Date, id: "nobody"))["reason"]);
        Assert.Equal(["a3-v1", "a3-v1"], await CarsOfAsync(Roomy, "home3"));
        Assert.Equal("k3", (string?)(await AskAsync(Roomy, "GetNearestCluster", "?lat=10.031&lon=20"))["clusterId"]);
        Assert.Equal(["a3"], Roomy.Get<AreaCache>().Of(plan));

        var outage = new JsonObject { ["from"] = "2130-05-06T12:00:00", ["to"] = "2130-05-06T20:00:00" };
        var moved = Assert.Single((await AskAsync(Cramped, "AddOutage", body: outage, id: "a3-v1"))["moved"]!.AsArray())!;
        Assert.Equal(["a3-v1", (string)moved["vehicleId"]!], await CarsOfAsync(Roomy, "home3"));
        Assert.Equal(6, (await AskAsync(Cramped, "GetVehicleDay", Date, id: (string)moved["vehicleId"]!))["stops"]!.AsArray().Count);
        Assert.Equal(["a3-v1"], await ListAsync("?out=true"));
        Assert.Equal(["a4-v1", "a5-v1", "a6-v1"], await ListAsync("?after=a3-v1"));

        await BookAsync(Roomy, village: 5);
        var all = (await TextAsync(Cramped, "GetStatement", "?month=2130-05")).Split('\n');
        var fifth = (await TextAsync(Cramped, "GetStatement", "?month=2130-05&area=a5")).Split('\n');
        Assert.Equal(6, all.Count(row => row.StartsWith("household", StringComparison.Ordinal) && row.Split(',')[3] == "62"));
        Assert.Equal(all.Where(row => !row.StartsWith("household", StringComparison.Ordinal) || row.Contains("home5")), fifth);
        Assert.Equal("invalid_request", (string?)(await AskAsync(Roomy, "GetStatement", "?month=2130-05&area=a7"))["reason"]);

        async Task<IEnumerable<string?>> ListAsync(string query) =>
            (await AskAsync(Cramped, "ListVehicles", query))["items"]!.AsArray().Select(car => (string?)car!["id"]);
    }

    [Fact]
    public async Task Rentals_keep_their_cars_through_a_revision_and_an_erasure_unless_an_owner_needs_one()
    {
        await Roomy.PlanAsync(plan, Villages());
        Assert.Equal(("a2-v1", "a5-v1"), (await BookAsync(Roomy, 2), await BookAsync(Roomy, 5)));

        // The fifth household now needs its car while it is rented.
        var state = await Roomy.PlanAsync(plan, Villages("home5,10.05,20.01,10.05,20.02,10:20,10:25,true\n"));
        var cars = await RentedAsync(Cramped);
        Assert.Equal("a2-v1", cars[0]);
        Assert.Contains(cars[1], (string[])["a4-v1", "a6-v1"]);

        await CarsOfAsync(Roomy, "home2");
        Assert.True(await Cramped.Get<Erasures>().EraseHouseholdAsync(state, "home2", default));

        Assert.Equal(cars, await RentedAsync(Roomy));
        Assert.Equal("household_not_found", (string?)(await AskAsync(Roomy, "GetHouseholdDay", Date, id: "home2"))["reason"]);
        Assert.Equal(["a1-v1", "a1-v1", "a3-v1", "a3-v1"], [.. await CarsOfAsync(Roomy, "home1"), .. await CarsOfAsync(Roomy, "home3")]);
        Assert.Equal(2, (await AskAsync(Roomy, "GetVehicleDay", Date, id: "a2-v1"))["stops"]!.AsArray().Count);
        var storage = Roomy.Get<StorageAccount>();
        foreach (var name in await storage.PlanBlobNamesAsync($"revisions/{plan}/", default))
        {
            Assert.DoesNotContain("home2", (await storage.Plans.GetBlobClient(name).DownloadContentAsync()).Value.Content.ToString());
        }

        await Roomy.Get<Erasures>().ErasePlanAsync(plan, default);

        async Task<string?[]> RentedAsync(Instance instance) =>
        [
            .. (await AskAsync(instance, "ListRentals", Date))["items"]!.AsArray().Where(one => one!["conflict"] is null)
                .OrderBy(one => (double)one!["origin"]!["lat"]!).Select(one => (string?)one!["vehicleId"]),
        ];
    }

    [Fact]
    public async Task A_zone_with_neither_coordinates_nor_homes_is_served_by_the_area_of_the_quickest_drive()
    {
        var (zones, homes) = (Enumerable.Range(0, 5).ToList(), Enumerable.Range(1, 3).ToList());
        var drives = zones.SelectMany(_ => zones, (from, to) => $"z{from},z{to},{1 + (3 * Math.Abs(to - from))},1\n");
        await Roomy.PlanAsync(plan, SurveyZips.Of(
            ("households.csv", "household_id,home_zone\n" + string.Concat(homes.Select(i => $"home{i},z{i}\n"))),
            ("trips.csv", "household_id,origin_zone,dest_zone,depart,essential\n"
                + string.Concat(homes.Select(i => $"home{i},z{i},z{i + 1},06:00,true\nhome{i},z{i + 1},z{i},07:00,true\n"))),
            ("skims.csv", "origin,destination,minutes,km\n" + string.Concat(drives)),
            ("settings.json", """{"areas": 3}""")));

        foreach (var (zone, household) in new[] { ("z0", "home1"), ("z4", "home3") })
        {
            var request = Request(village: 1);
            request["origin"] = new JsonObject { ["zone"] = zone };
            request["destination"] = new JsonObject { ["zone"] = zone };
            var day = await AskAsync(Roomy, "GetHouseholdDay", Date, id: household);

            Assert.Equal($"{day["vehicles"]![0]}", (string?)(await AskAsync(Roomy, "QuoteRental", body: request))["vehicleId"]);
            Assert.Equal($"{day["clusterId"]}", (string?)(await AskAsync(Roomy, "GetNearestCluster", $"?zone={zone}"))["clusterId"]);
        }
    }

    private static double LatOf(int village) => Math.Round(10 + (village / 100.0), 2);

    private static byte[] Villages(string more = "")
    {
        var villages = Enumerable.Range(1, 6).Select(i => (Id: $"home{i}", Cluster: $"k{i}", Lat: LatOf(i), Back: 14 + i)).ToList();
        var trips = villages.Select(one => Invariant(
            $"{one.Id},{one.Lat},20,{one.Lat},20.01,08:00,08:10,true\n")
            + (one.Id == "home6"
                ? Invariant($"{one.Id},{one.Lat},20.01,10.9,20,17:00,22:00,true\n")
                : Invariant($"{one.Id},{one.Lat},20.01,{one.Lat},20,{one.Back}:00,{one.Back}:10,true\n")));
        return SurveyZips.Of(
            ("households.csv", "household_id,home_lat,home_lon,cluster_id\n"
                + string.Concat(villages.Select(one => Invariant($"{one.Id},{one.Lat},20,{one.Cluster}\n")))),
            ("trips.csv", "household_id,origin_lat,origin_lon,dest_lat,dest_lon,earliest_departure,latest_arrival,essential\n"
                + string.Concat(trips) + more),
            ("settings.json", """{"speed": 40, "clustering": "given", "areas": 6}"""));
    }

    private static JsonObject Request(int village, double? toLat = null) => new()
    {
        ["origin"] = new JsonObject { ["lat"] = LatOf(village), ["lon"] = 20.01 },
        ["destination"] = new JsonObject { ["lat"] = toLat ?? LatOf(village), ["lon"] = 20.01 },
        ["earliestDeparture"] = "2130-05-06T10:00:00",
        ["latestArrival"] = "2130-05-06T11:00:00",
        ["durationMinutes"] = 60,
    };

    /// <summary>The car, or the reason why there is none.</summary>
    private async Task<string> BookAsync(Instance instance, int village)
    {
        var answer = await AskAsync(instance, "BookRental", body: Request(village));
        return (string)(answer["vehicleId"] ?? answer["reason"])!;
    }

    private async Task<string[]> CarsOfAsync(Instance instance, string household) =>
        [.. (await AskAsync(instance, "GetHouseholdDay", Date, id: household))["trips"]!.AsArray().Select(one => $"{one!["vehicleId"]}")];

    private async Task<JsonNode> AskAsync(Instance instance, string route, string query = "", JsonNode? body = null, string id = "") =>
        JsonNode.Parse(await TextAsync(instance, route, query, body, id))!;

    private async Task<string> TextAsync(Instance instance, string route, string query, JsonNode? body = null, string id = "")
    {
        using var text = new MemoryStream();
        var context = new DefaultHttpContext { RequestServices = instance.Get<IServiceProvider>(), Response = { Body = text } };
        await (await instance.AskAsync(route, plan, query, body, id)).ExecuteAsync(context);
        return Encoding.UTF8.GetString(text.ToArray());
    }

    /// <summary>Runs a thousand times too fast, so that an erasure's grace is over at once.</summary>
    private sealed class FastClock : TimeProvider
    {
        private readonly long started = System.GetTimestamp();

        public override DateTimeOffset GetUtcNow() =>
            new DateTimeOffset(2130, 5, 1, 4, 0, 0, TimeSpan.Zero) + (1000 * GetElapsedTime(started));
    }
}

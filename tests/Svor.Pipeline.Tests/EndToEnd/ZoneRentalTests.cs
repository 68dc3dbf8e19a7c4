using System.Text.Json.Nodes;
using static Svor.Pipeline.Tests.ServiceClient;

namespace Svor.Pipeline.Tests.EndToEnd;

[Collection(typeof(SharedHost))]
[Trait("Category", "Slow")]
public sealed class ZoneRentalTests(HostFixture host)
{
    [Fact]
    public async Task A_plan_without_coordinates_rents_and_finds_clusters_by_zone()
    {
        var (name, _) = await host.Client.PlanAsync(SurveyZips.Of(
            ("households.csv", "household_id,home_zone\nh,A\n"),
            ("trips.csv", "household_id,origin_zone,dest_zone,depart,essential\nh,A,B,08:00,true\nh,B,A,17:00,true\n"),
            ("skims.csv", "origin,destination,minutes,km\nA,B,10,4\nB,A,12,5\nB,C,7,2\nC,B,7,2\n")));

        var booking = await BodyAsync(await host.Client.BookAsync(name, Between("B", "C")), 201);
        Assert.Equal("""{"zone":"C"}""", booking["destination"]!.ToJsonString());
        Assert.Equal(TimeSpan.FromMinutes(7), (DateTimeOffset)booking["dropoff"]! - (DateTimeOffset)booking["pickup"]!);
        await BodyAsync(await host.Client.BookAsync(name, Between("A", "C")), 409);
        await BodyAsync(await host.Client.BookAsync(name, Between("A", "Z")), 400);
        await BodyAsync(await host.Client.BookAsync(name, Request("10:00", "11:00")), 400);
        Assert.Equal(5, (double)(await GetAsync("clusters/nearest?zone=B"))["distanceKm"]!);

        async Task<JsonNode> GetAsync(string route) => await BodyAsync(await host.Client.Http.GetAsync($"plans/{name}/{route}"), 200);
    }

    private static JsonObject Between(string origin, string destination)
    {
        var request = Request("10:00", "11:00", minutes: 0);
        (request["origin"], request["destination"]) = (new JsonObject { ["zone"] = origin }, new JsonObject { ["zone"] = destination });
        return request;
    }
}

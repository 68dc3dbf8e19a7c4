using System.Text.Json.Nodes;
using static Svor.Pipeline.Tests.ServiceClient;

namespace Svor.Pipeline.Tests.EndToEnd;

[Collection(typeof(SharedHost))]
[Trait("Category", "Slow")]
public sealed class NearestClusterTests(HostFixture host)
{
    [Fact]
    public async Task A_newcomer_is_told_the_cluster_with_the_nearest_centre_and_a_bad_place_is_refused()
    {
        var trips = "household_id,origin_lat,origin_lon,dest_lat,dest_lon,depart,purpose\n"
            + string.Concat("abc".Select(id => $"{id},10,20,10.05,20,09:00,work\n"));
        var (name, _) = await host.Client.PlanAsync(SurveyZips.Of(
            ("households.csv", "household_id,home_lat,home_lon\na,10,20\nb,10.002,20\nc,10.1,20\n"),
            ("trips.csv", trips),
            ("settings.json", """{"maxHouseholds": 2}""")));
        async Task<JsonNode> AskAsync(string query, int status) =>
            await BodyAsync(await host.Client.Http.GetAsync($"plans/{name}/clusters/nearest?{query}"), status);

        Assert.Equal(
            """{"clusterId":"c1","distanceKm":5.4,"households":2,"hasRoom":false}""",
            (await AskAsync("lat=10.05&lon=20", 200)).ToJsonString());
        Assert.Equal(
            """{"clusterId":"c2","distanceKm":5.4,"households":1,"hasRoom":true}""",
            (await AskAsync("lat=10.051&lon=20", 200)).ToJsonString());
        foreach (var query in (string[])["lat=10", "lat=91&lon=20", "lat=NaN&lon=20", "lat=10&lon=20,5", "lat=1&lat=2&lon=3"])
        {
            Assert.Equal("invalid_request", (string?)(await AskAsync(query, 400))["reason"]);
        }
    }
}

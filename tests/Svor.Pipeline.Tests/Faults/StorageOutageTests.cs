using System.Net.Http.Json;
using Svor.Pipeline.Emulator;
using Svor.Pipeline.Http;
using static Svor.Pipeline.Tests.ServiceClient;

namespace Svor.Pipeline.Tests.Faults;

[Trait("Category", "Slow")]
public sealed class StorageOutageTests
{
    [Fact]
    public async Task Storage_that_stops_in_mid_run_is_a_503_on_every_route_and_once_it_is_back_nothing_is_lost()
    {
        using var temp = new TempFolder();
        await using var azurite = await Azurite.StartAsync(temp["data"], Console.Error.WriteLine, default);
        using var relay = new StorageRelay(azurite);
        await using var serve = SvorProcess.Serve("--storage", relay.ConnectionString);
        using var client = await serve.ConnectAsync(relay.ConnectionString);
        var (plan, _) = await client.PlanAsync(SurveyZips.OneCar());
        var booking = (string)(await BodyAsync(await client.BookAsync(plan, Request("09:00", "09:45")), 201))["id"]!;
        var running = await SyntheticStudy.StartAndHoldAsync(client, relay);

        relay.ConnectTo(null);
        await azurite.DisposeAsync();
        relay.Release();
        await Task.WhenAll(Routes.All.Select(route => AssertOutageAsync(client, route, plan)));
        await using var again = await Azurite.StartAsync(temp["data"], Console.Error.WriteLine, default);
        relay.ConnectTo(again);

        await SyntheticStudy.AssertCompletesAsync(client, running);
        await BodyAsync(await client.Http.GetAsync($"plans/{plan}/rentals/{booking}"), 200);
        Assert.Equal("completed", (string?)(await client.PlanAsync(SurveyZips.OneCar())).Plan["status"]);
        serve.Kill();
    }

    private static async Task AssertOutageAsync(ServiceClient client, Route route, string plan)
    {
        var path = route.Template.Replace("{name}", plan).Replace("{id}", "21300506-0").Replace("{*file}", "trips.csv");
        var rental = Request("13:00", "14:00");
        using var request = new HttpRequestMessage(new(route.Method), $"{path}?date=2130-05-06&month=2130-05&lat=10&lon=20")
        {
            Content = JsonContent.Create<object>(route.Template == Templates.RentalBatches ? new[] { rental } : rental),
        };

        using var answer = await client.Http.SendAsync(request);

        Assert.Equal(
            (route.Name, route.UsesStorage ? 503 : 200, route.UsesStorage),
            (route.Name, (int)answer.StatusCode, answer.Headers.RetryAfter is not null));
    }
}

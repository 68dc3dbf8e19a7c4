using static Svor.Pipeline.Tests.ServiceClient;

namespace Svor.Pipeline.Tests.Serving;

[Collection(typeof(SharedKeyedHost))]
[Trait("Category", "Slow")]
public sealed class WebServerTests(KeyedHost host)
{
    [Fact]
    public async Task Its_own_refusals_are_problem_details()
    {
        var http = host.Operator.Http;

        await BodyAsync(await http.GetAsync("nothing"), 404);
        await BodyAsync(await http.DeleteAsync("health"), 405);
        await BodyAsync(await http.SendAsync(new(HttpMethod.Get, "plans") { Headers = { { "Origin", "http://site.example" } } }), 403);
        await BodyAsync(await http.SendAsync(new(HttpMethod.Get, "plans") { Headers = { Host = "site.example" } }), 403);
    }
}

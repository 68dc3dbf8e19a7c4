using Svor.Pipeline.Http;
using static Svor.Pipeline.Tests.ServiceClient;

namespace Svor.Pipeline.Tests.Http;

[Collection(typeof(SharedKeyedHost))]
[Trait("Category", "Slow")]
public sealed class AccessTests(KeyedHost host)
{
    private static readonly string[] OpenRoutes = ["GetHealth", "GetMemberPage"];
    private static readonly string[] RentersRoutes =
        ["BookRental", "BookRentalBatch", "CancelRental", "ChangeRental", "GetOpenApi", "GetRental", "QuoteRental"];

    [Theory]
    [InlineData(null)]
    [InlineData("")]
    [InlineData(KeyedHost.OperatorKey + "0")]
    public async Task Without_a_right_key_only_the_routes_without_data_answer(string? key) =>
        Assert.Equal(OpenRoutes, await OpenedAsync(key, 401));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_rental_key_opens_the_renters_routes_alone(bool inQuery) =>
        Assert.Equal(RentersRoutes.Concat(OpenRoutes).Order(), await OpenedAsync(KeyedHost.RentalKey, 403, inQuery));

    [Fact]
    public async Task The_operator_key_opens_every_route() =>
        Assert.Equal(Routes.All.Select(route => route.Name).Order(), await OpenedAsync(KeyedHost.OperatorKey, 0));

    [Fact]
    public void The_manuals_command_sets_a_key_on_the_renters_functions_alone()
    {
        var manual = File.ReadAllText(Repository.PathOf("docs/deployment.md"));

        Assert.Equal(RentersRoutes, manual.Split("for route in ")[1].Split(';')[0].Split(' ').Order());
    }

    [Fact]
    public async Task A_key_is_asked_for_before_it_is_said_whether_a_plan_exists() =>
        Assert.Equal("key_required", (string?)(await BodyAsync(await host.Stranger.Http.GetAsync("plans/absent"), 401))["reason"]);

    /// <summary>The routes that let the key in. All others must refuse it with the given status.</summary>
    private async Task<List<string>> OpenedAsync(string? key, int refusal, bool inQuery = false)
    {
        List<string> opened = [];
        foreach (var route in Routes.All.OrderBy(route => route.Name))
        {
            var path = string.Join('/', route.Template.Split('/').Select(part => part.StartsWith('{') ? "absent" : part));
            using var request = new HttpRequestMessage(new(route.Method), inQuery ? $"{path}?code={key}" : path);
            if (key is not null && !inQuery)
            {
                request.Headers.Add("x-functions-key", key);
            }

            using var response = await host.Stranger.Http.SendAsync(request);
            if ((int)response.StatusCode is 401 or 403)
            {
                Assert.Equal(refusal, (int)response.StatusCode);
            }
            else
            {
                opened.Add(route.Name);
            }
        }

        return opened;
    }
}

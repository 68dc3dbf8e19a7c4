using System.Net.Http.Headers;
using System.Net.Sockets;
using System.Text;
using static Svor.Pipeline.Tests.ServiceClient;

namespace Svor.Pipeline.Tests.Http;

[Collection(typeof(SharedKeyedHost))]
[Trait("Category", "Slow")]
public sealed class LimitsTests(KeyedHost host)
{
    private static MediaTypeHeaderValue Json => new("application/json");

    private HttpClient Http => host.Operator.Http;

    [Theory]
    [InlineData(16 << 10, false, 200)]
    [InlineData(16 << 10, true, 200)]
    [InlineData((16 << 10) + 1, false, 413)]
    [InlineData((16 << 10) + 1, true, 413)]
    public async Task A_body_may_reach_its_limit_and_no_more_however_it_is_framed(int bytes, bool chunked, int status)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, $"plans/{host.Plan}/quotes")
        {
            Content = new StringContent(Request("14:00", "15:00").ToJsonString().PadRight(bytes), Json),
            Headers = { TransferEncodingChunked = chunked },
        };

        await BodyAsync(await Http.SendAsync(request), status);
    }

    [Theory]
    [InlineData("PUT", "surveys/large", "Content-Length: 104857601\r\n\r\n", 413)]
    [InlineData("POST", "plans/PLAN/rental-batches", "Content-Length: 1048577\r\n\r\n", 413)]
    [InlineData("POST", "plans/PLAN/rentals", "Transfer-Encoding: chunked\r\n\r\n5000\r\nSPACES", 413)]
    [InlineData("POST", "plans/PLAN/rentals", "Transfer-Encoding: chunked\r\n\r\nno size\r\n", 400)]
    [InlineData("POST", "plans/PLAN/rentals", "Content-Encoding: gzip\r\nContent-Length: 9\r\n\r\n", 415)]
    public async Task A_refusal_does_not_wait_for_the_rest_of_the_body(string method, string path, string rest, int status)
    {
        using var socket = new TcpClient();
        await socket.ConnectAsync(host.Api.Host, host.Api.Port);
        var head = $"{method} /api/{path.Replace("PLAN", host.Plan)} HTTP/1.1\r\nHost: localhost\r\n"
            + $"x-functions-key: {KeyedHost.OperatorKey}";

        await socket.GetStream().WriteAsync(Encoding.ASCII.GetBytes($"{head}\r\n{rest.Replace("SPACES", new string(' ', 0x5000))}"));

        using var answer = new StreamReader(socket.GetStream());
        Assert.StartsWith($"HTTP/1.1 {status} ", await answer.ReadLineAsync());
    }

    [Theory]
    [InlineData("plans?after=", 256, 200)]
    [InlineData("plans?after=", 257, 400)]
    [InlineData("plans?after=a&after=", 1, 400)]
    [InlineData("plans?after=%00", 1, 400)]
    [InlineData("plans/", 4096, 414)]
    public async Task An_address_has_limits(string start, int letters, int status) =>
        await BodyAsync(await Http.GetAsync(start + new string('a', letters)), status);

    [Fact]
    public async Task A_name_of_101_letters_is_refused() => Assert.Equal(
        "invalid_name",
        (string?)(await BodyAsync(await Http.PutAsync($"surveys/{new string('a', 101)}", new ByteArrayContent([1])), 400))["reason"]);

    [Fact]
    public async Task Deep_JSON_is_refused()
    {
        using var deep = new StringContent(new string('[', 5000) + new string(']', 5000), Json);

        await BodyAsync(await Http.PostAsync($"plans/{host.Plan}/rentals", deep), 400);
    }
}

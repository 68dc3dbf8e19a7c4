using System.Text;
using System.Text.Json.Nodes;
using Svor.Model;
using Svor.Pipeline.Http;

namespace Svor.Pipeline.Tests.Http;

/// <summary>Sound requests with a few seeded mistakes each, so that most get past the first check.</summary>
[Collection(typeof(SharedKeyedHost))]
[Trait("Category", "Slow")]
public sealed class MalformedRequestTests(KeyedHost host)
{
    private static readonly string[] Texts =
    [
        " ", "-1", "NaN", "1e999", "a/b", "a\\b", "%", "%2F", "a?b#c", "<b>'\"", "São", "😀", "\u202e", "\uffff", "a\nb", "\u007f",
        "a.", "...", "21300506-", "21300506-zz", "99999999-0", "00010101-0", "99991231-0", "0001-01-01", "9999-12-31", "2999-12-31",
        "2000-01-01", "2130-02-30", "2130-5-6", "٢١٣٠-٠٥-٠٦", "2130-05-06T09:00:00", new('9', 250), new('x', 1500),
    ];

    private static readonly string[] Values =
    [
        "null", "true", "[]", "{}", "[null]", "[[]]", "\"\"", "0", "-0", "-1", "0.5", "90", "-90", "180", "1440", "1000", "1e308", "1e999",
        "1e-320", "2147483648", "\"\\ud800\"", "\"\\u0000\"", "\"2130-02-30T09:00:00\"", "\"2130-05-06T24:00:00\"", "\"2130-05-06\"",
        "\"2130-05-06T09:00:00+99:00\"", "\"2130-05-06T09:00:00-14:00\"", "\"2130-05-12T02:59:59.999999999Z\"", "\"0001-01-01T00:00:00\"",
        "\"2000-01-01T00:00:00+14:00\"", "\"2999-12-31T23:59:59-14:00\"", "\"9999-12-31T23:59:59\"", """{"lat": -90, "lon": 180}""",
    ];

    private static readonly string[] Types =
        ["application/xml", "application/json; charset=utf-16", "text/plain", "multipart/form-data", ";"];

    private readonly SeededRandom random = new(5);

    [Fact]
    public async Task No_mistake_gets_a_500_or_an_answer_that_is_not_documented()
    {
        var document = await OpenApiDocument.ReadAsync(host.Operator);
        var (plan, _) = await host.Operator.PlanAsync(SurveyZips.OneCar(timeZone: "America/New_York"));
        HashSet<int> statuses = [];
        foreach (var route in Routes.All)
        {
            var tries = route.Method == "POST" ? 200 : route.Template.Contains("plans/") ? 60 : 12;
            for (var count = 0; count < tries; count++)
            {
                using var request = RequestFor(route, plan);
                using var response = await host.Operator.Http.SendAsync(request);

                var body = request.Content is null ? "" : await request.Content.ReadAsStringAsync();
                Assert.True((int)response.StatusCode < 500, $"{(int)response.StatusCode} for {request}\n{body}");
                await document.CheckAsync(response);
                statuses.Add((int)response.StatusCode);
            }
        }

        Assert.Superset(new HashSet<int> { 200, 201, 400, 404, 409, 415 }, statuses);
    }

    private HttpRequestMessage RequestFor(Route route, string plan)
    {
        var path = string.Join('/', route.Template.Split('/').Select(part => part switch
        {
            "{name}" => Spoiled(route.Method == "PUT" ? "malformed" : plan, oneIn: route.Method == "PUT" ? 2 : 10),
            "{*file}" => Spoiled("trips.csv", oneIn: 1),
            "{id}" => Spoiled("v1", oneIn: route.Template.Contains("vehicles") ? 3 : 1),
            _ => part,
        }));
        var query = route.Method == "GET"
            ? $"?date={Spoiled("2130-05-06", 2)}&lat={Spoiled("10", 4)}&lon={Spoiled("20", 4)}"
                + (OneIn(3) ? $"&after={Spoiled("", 1)}" : "")
            : "";
        var request = new HttpRequestMessage(new(route.Method), path + query) { Headers = { TransferEncodingChunked = false } };
        if (route.Method is "POST" or "PUT")
        {
            request.Content = new ByteArrayContent(Body(isBatch: route.Template.EndsWith("batches", StringComparison.Ordinal)));
            request.Content.Headers.TryAddWithoutValidation("Content-Type", OneIn(12) ? Any(Types) : "application/json");
            request.Headers.TransferEncodingChunked = OneIn(4);
        }

        foreach (var header in ((string[])["Idempotency-Key", "traceparent", "Range", "If-None-Match", "Accept"]).Where(_ => OneIn(8)))
        {
            request.Headers.TryAddWithoutValidation(header, Spoiled("", oneIn: 1));
        }

        return request;
    }

    private byte[] Body(bool isBatch)
    {
        var rental = ServiceClient.Request("09:00", "16:00", minutes: 5);
        rental["party"] = 1;
        var body = isBatch ? new JsonObject { ["requests"] = new JsonArray(rental, ServiceClient.Request("10:00", "11:00")) } : rental;
        var parent = Any<JsonObject>([body, rental, rental, rental["origin"]!.AsObject(), rental["destination"]!.AsObject()]);
        parent[OneIn(8) ? Any(Texts) : parent.GetAt(random.Next(parent.Count)).Key] = "VALUE";
        var bytes = Encoding.UTF8.GetBytes(body.ToJsonString().Replace("\"VALUE\"", Any(Values)));
        if (OneIn(8))
        {
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
        }

        return OneIn(12) ? bytes[..random.Next(bytes.Length)] : OneIn(12) ? Encoding.UTF8.GetBytes(Any(Values)) : bytes;
    }

    private string Spoiled(string sound, int oneIn) => Uri.EscapeDataString(OneIn(oneIn) ? Any(Texts) : sound);

    private bool OneIn(int chances) => random.Next(chances) == 0;

    private T Any<T>(T[] choices) => choices[random.Next(choices.Length)];
}

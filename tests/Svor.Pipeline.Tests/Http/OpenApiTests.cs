using System.IO.Compression;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Svor.Pipeline.Http;
using Xunit.Sdk;

namespace Svor.Pipeline.Tests.Http;

[Collection(typeof(SharedKeyedHost))]
[Trait("Category", "Slow")]
public sealed partial class OpenApiTests(KeyedHost host)
{
    [Fact]
    public async Task The_operations_are_the_routes_with_their_keys_and_path_parameters()
    {
        var document = await OpenApiDocument.ReadAsync(host.Operator);

        Assert.Equal(
            Routes.All
                .Select(r => $"{r.Name} {r.Method} /{r.Template.Replace("*", "")} {r.Audience} {r.Audience != Audience.Anyone}").Order(),
            document.Operations.Select(one => $"{one.Node["operationId"]} {one.Method} {one.Path} {one.Node["tags"]![0]} "
                + $"{(one.Node["security"] ?? document.Root["security"])!.AsArray().Count > 0}").Order());
        Assert.All(document.Operations, one => Assert.Equal(
            one.Path.Split('/').Where(part => part.StartsWith('{')),
            (document.Root["paths"]![one.Path]!["parameters"]?.AsArray() ?? []).Select(p => $"{{{document.Resolve(p!)["name"]}}}")));
    }

    [Theory]
    [InlineData("""{"lat": 1}""")]
    [InlineData("""{"lat": 91, "lon": 0}""")]
    public async Task The_judge_refuses_what_breaks_a_schema(string place)
    {
        var document = await OpenApiDocument.ReadAsync(host.Operator);

        Assert.Throws<TrueException>(() => document.AssertValid(new JsonObject { ["$ref"] = "#/components/schemas/Place" }, place, ""));
    }

    [Fact]
    public async Task The_examples_reach_every_route_and_get_the_answers_that_they_and_the_document_promise()
    {
        using var temp = new TempFolder();
        Assert.Equal(0, (await SvorProcess.RunAsync("sample", temp["survey"], "--households", "20")).Status);
        await ZipFile.CreateFromDirectoryAsync(temp["survey"], temp["survey.zip"]);
        var document = await OpenApiDocument.ReadAsync(host.Operator);
        var examples = (await File.ReadAllTextAsync(Repository.PathOf("docs/svor.http"))).ReplaceLineEndings("\n").Split("\n### ");
        var values = examples[0].Split('\n').Where(line => line.StartsWith('@')).Select(line => line[1..].Split(" = "))
            .ToDictionary(pair => pair[0], pair => pair[1]);
        (values["api"], values["operatorKey"], values["rentalKey"]) =
            (host.Api.AbsoluteUri.TrimEnd('/'), KeyedHost.OperatorKey, KeyedHost.RentalKey);

        HashSet<string> reached = [];
        foreach (var example in examples[1..])
        {
            var parts = Variable().Replace(example, use => values[use.Groups[1].Value]).TrimEnd().Split("\n\n");
            var head = parts[0].Split('\n');
            using var response = await host.Stranger.Http.SendAsync(RequestOf(head, parts.ElementAtOrDefault(1), temp));
            var body = await response.Content.ReadAsStringAsync();

            Assert.True(head[0].EndsWith($"({(int)response.StatusCode})", StringComparison.Ordinal), $"{head[0]}: {body}");
            reached.Add(await document.CheckAsync(response));
            if (head[1].Split("# @name ") is ["", var name])
            {
                JsonNode.Parse(body)!.AsObject().ToList().ForEach(one => values[$"{name}.response.body.$.{one.Key}"] = $"{one.Value}");
            }

            // A person would repeat the next example until the plan is finished.
            await host.Operator.FinishedAsync((int)response.StatusCode == 202 ? values["plan"] : host.Plan);
        }

        Assert.Equal(Routes.All.Select(route => route.Name).Order(), reached.Order());
    }

    private static HttpRequestMessage RequestOf(string[] head, string? body, TempFolder files)
    {
        var lines = head[1..].Where(line => !line.StartsWith('#')).ToArray();
        var request = new HttpRequestMessage(new(lines[0].Split(' ')[0]), lines[0].Split(' ')[1])
        {
            Content = body is null ? null
                : body.Split("< ./") is ["", var file] ? new ByteArrayContent(File.ReadAllBytes(files[file]))
                : new ByteArrayContent(Encoding.UTF8.GetBytes(body)),
        };
        foreach (var header in lines[1..].Select(line => line.Split(": ")))
        {
            (header[0] == "Content-Type" ? (HttpHeaders)request.Content!.Headers : request.Headers).Add(header[0], header[1]);
        }

        return request;
    }

    [GeneratedRegex(@"\{\{([^{}]+)\}\}")]
    private static partial Regex Variable();
}

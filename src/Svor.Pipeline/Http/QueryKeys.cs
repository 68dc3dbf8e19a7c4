using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using Svor.Model.Settings;

namespace Svor.Pipeline.Http;

/// <summary>
/// Deals with query keys that the OpenAPI document does not give a route. Clients and proxies add keys of their own, so only one that
/// seems to stand for a missing key is refused. The others are named in a header. Thread-safe.
/// </summary>
internal static class QueryKeys
{
    public const string IgnoredHeader = "Ignored-Query-Keys";

    private const int MostNamed = 10;

    private static readonly ILookup<string, string> ByRoute = Read();

    /// <summary>Null if the request may go on.</summary>
    public static Problem? Refuse(HttpRequest request, string route)
    {
        var unknown = request.Query.Keys.Except(ByRoute[route].Append(AccessKeys.Parameter), StringComparer.OrdinalIgnoreCase).ToList();
        foreach (var key in unknown)
        {
            if (Spelling.NearMiss(key, ByRoute[route].Where(known => !request.Query.ContainsKey(known))) is { } meant)
            {
                return Problem.InvalidRequest($"The query has the unknown key {Spelling.Quote(key)}. Did you mean '{meant}'?");
            }
        }

        if (unknown.Count > 0)
        {
            request.HttpContext.Response.Headers[IgnoredHeader] = string.Join(", ", unknown.Take(MostNamed).Select(Uri.EscapeDataString));
        }

        return null;
    }

    private static ILookup<string, string> Read()
    {
        using var stream = typeof(QueryKeys).Assembly.GetManifestResourceStream("openapi.json")!;
        var root = JsonNode.Parse(stream)!;
        var keys =
            from path in root["paths"]!.AsObject()
            from operation in path.Value!.AsObject()
            where operation.Key != "parameters"
            from given in operation.Value!["parameters"]?.AsArray() ?? []
            let parameter = (string?)given["$ref"] is { } pointer ? root["components"]!["parameters"]![pointer.Split('/')[^1]] : given
            where (string?)parameter["in"] == "query"
            select (Route: (string)operation.Value!["operationId"]!, Key: (string)parameter["name"]!);
        return keys.ToLookup(one => one.Route, one => one.Key, StringComparer.Ordinal);
    }
}

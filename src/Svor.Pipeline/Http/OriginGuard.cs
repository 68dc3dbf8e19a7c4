using System.Net;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;

namespace Svor.Pipeline.Http;

/// <summary>Keeps out other sites' pages, which can reach this server through the browser of whoever runs it.</summary>
/// <param name="onLoopback">Elsewhere a key is always asked for, and the server may go by any name.</param>
internal sealed class OriginGuard(bool onLoopback)
{
    private static readonly string[] FormTypes = ["application/x-www-form-urlencoded", "multipart/form-data", "text/plain"];

    /// <summary>
    /// Core Tools ask for no key, so they need the guard. Any other Functions host asks for one, which no other site's page has, and
    /// is reached under whatever names and origins its owner has set up.
    /// </summary>
    public static OriginGuard? ForFunctions(IConfiguration settings) =>
        string.IsNullOrEmpty(settings["FUNCTIONS_CORETOOLS_ENVIRONMENT"]) ? null : new OriginGuard(onLoopback: true);

    /// <summary>Null if the request may go on.</summary>
    public Problem? Refuse(HttpRequest request)
    {
        // A site can point a name of its own at loopback, and is then the same origin as the server.
        // The Functions host is a proxy to the app, and passes on the name that it was called by.
        string?[] hosts = [request.Headers.Host.ToString(), .. onLoopback ? request.Headers["X-Forwarded-Host"] : default];
        if (onLoopback && !hosts.All(host => IsLoopback(new HostString(host ?? "").Host)))
        {
            return new(StatusCodes.Status403Forbidden, "foreign_origin", "On loopback, call the service localhost or by its address.");
        }

        // The scheme is https behind a proxy that adds TLS.
        if (!request.Headers.Origin.All(origin => hosts.Any(host => origin == $"http://{host}" || origin == $"https://{host}")))
        {
            return new(StatusCodes.Status403Forbidden, "foreign_origin", "The service answers no page but its own.");
        }

        // A form can be posted with no preflight, and by some browsers with no Origin. It cannot use any other method that writes.
        var type = request.ContentType?.Split(';')[0].Trim();
        return onLoopback && HttpMethods.IsPost(request.Method) && FormTypes.Contains(type, StringComparer.OrdinalIgnoreCase)
            ? new(StatusCodes.Status415UnsupportedMediaType, "not_json", "Send Content-Type: application/json. With curl, use --json.")
            : null;
    }

    private static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));
}

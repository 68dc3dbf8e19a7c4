using System.Diagnostics;
using System.Globalization;
using Microsoft.AspNetCore.Http;
using Svor.Pipeline.Monitoring;

namespace Svor.Pipeline.Http;

/// <summary>A request's span and timing. They name its route's template, and nothing that the caller wrote.</summary>
internal static class RequestTrace
{
    public static async Task<IResult> RunAsync(HttpRequest request, Route route, Func<Task<IResult>> handle)
    {
        // The span joins the caller's trace, not the web server's span, which is never exported.
        Activity.Current = null;
        _ = ActivityContext.TryParse(request.Headers.TraceParent, traceState: null, isRemote: true, out var caller);
        var path = $"/{Routes.Prefix}/{route.Template}";
        using var span = Telemetry.Source.StartActivity($"{route.Method} {path}", ActivityKind.Server, caller);
        var started = Stopwatch.GetTimestamp();

        var answer = await handle();

        var (status, reason) = answer is Problem problem
            ? (problem.Status, problem.Reason)
            : ((answer as IStatusCodeHttpResult)?.StatusCode ?? StatusCodes.Status200OK, null);
        var tags = new TagList { { "http.request.method", route.Method }, { "http.route", path }, { "http.response.status_code", status } };
        if (reason is not null)
        {
            tags.Add("svor.reason", reason);
        }

        if (status >= StatusCodes.Status500InternalServerError)
        {
            tags.Add("error.type", status.ToString(CultureInfo.InvariantCulture));
            span?.SetStatus(ActivityStatusCode.Error);
        }

        foreach (var (key, value) in tags)
        {
            span?.SetTag(key, value);
        }

        Telemetry.RecordRequest(tags, Stopwatch.GetElapsedTime(started));
        CountRentals(request, route, answer, reason);
        return answer;
    }

    /// <summary>Counts what callers were told, since the desk may decide a request more than once before it is stored.</summary>
    private static void CountRentals(HttpRequest request, Route route, IResult answer, string? reason)
    {
        if (route.Audience != Audience.Renter || HttpMethods.IsGet(route.Method))
        {
            return;
        }

        var replayed = request.HttpContext.Response.Headers.ContainsKey(IdempotencyKey.ReplayHeader);
        var reasons = answer is IValueHttpResult { Value: BatchView batch } ? batch.Items.Select(item => item.Problem?.Reason) : [reason];
        foreach (var outcome in reasons)
        {
            Telemetry.CountRental(route.Name, replayed ? "replayed" : outcome ?? "ok");
        }
    }
}

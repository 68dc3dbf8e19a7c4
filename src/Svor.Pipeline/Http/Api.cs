using System.Runtime.CompilerServices;
using Azure;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using Svor.Model;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Http;

/// <summary>Where both hosts hand over a request. Whatever goes wrong in a handler comes back as problem details.</summary>
/// <remarks>There are no keys in the Functions app, whose host has checked them already on all but the members' routes.</remarks>
internal sealed partial class Api(
    IServiceProvider services, StorageAccount storage, Disks disks, MemberGate members, ILogger<Api> log,
    AccessKeys? keys = null, OriginGuard? guard = null)
{
    private const string RetryAfterSeconds = "5";

    // A report runs its own scripts, but in no origin, so it can neither call the API nor read the page's key.
    private const string Sandbox =
        "sandbox allow-scripts allow-forms allow-downloads; connect-src 'none'; form-action 'none'; frame-ancestors 'none'";

    private readonly StorageWatch watch = new(storage);
    private readonly Dictionary<string, Route> routes = Routes.All.ToDictionary(route => route.Name, StringComparer.Ordinal);

    /// <summary>Answers with the named route. A function is named after its route, and so need not say which.</summary>
    public Task<IResult> AnswerAsync(HttpRequest request, [CallerMemberName] string route = "")
    {
        Protect(request.HttpContext.Response.Headers);
        return RequestTrace.RunAsync(request, routes[route], async () =>
        {
            var answer = await HandleAsync(request, routes[route]);
            if (answer is Problem { Status: StatusCodes.Status503ServiceUnavailable })
            {
                request.HttpContext.Response.Headers.RetryAfter = RetryAfterSeconds;
            }

            return answer;
        });
    }

    /// <summary>Sets the headers of every answer, which keep it out of caches and other sites' pages.</summary>
    public static void Protect(IHeaderDictionary headers)
    {
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers.ContentSecurityPolicy = Sandbox;
        headers["Referrer-Policy"] = "no-referrer";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
    }

    private async Task<IResult> HandleAsync(HttpRequest request, Route route)
    {
        var context = request.HttpContext;
        try
        {
            // A member's key takes storage to check, so that waits until storage is watched.
            var claimsMember = route.Audience == Audience.Member && MemberKey.IsSentWith(request);
            var refusal = guard?.Refuse(request) ?? (claimsMember ? null : RefuseKey(request, route))
                ?? RequestLimits.Refuse(request) ?? QueryKeys.Refuse(request, route.Name);
            if (refusal is not null)
            {
                return refusal;
            }

            if (!HttpMethods.IsGet(route.Method) && route.Template != Templates.Quotes && !disks.CanSave)
            {
                return Problem.DiskFull;
            }

            return !route.UsesStorage && !claimsMember ? await route.Handle(services, request) : await watch.RunAsync(context, async () =>
            {
                await storage.PrepareAsync(context.RequestAborted);
                return (claimsMember ? await members.RefuseMemberAsync(request, route) : null) ?? await route.Handle(services, request);
            });
        }
        catch (ProblemException refused)
        {
            return refused.Problem;
        }
        catch (BadHttpRequestException malformed)
        {
            return new Problem(malformed.StatusCode, "unreadable_request", malformed.Message);
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            return Results.StatusCode(StatusCodes.Status499ClientClosedRequest);
        }
        catch (DatePrunedException pruned)
        {
            return new Problem(StatusCodes.Status410Gone, "date_pruned", pruned.Message);
        }
        catch (IOException full) when (Disks.IsFull(full))
        {
            return Problem.DiskFull;
        }
        catch (Exception gone) when (gone is MissingHistoryException
            || (gone is RequestFailedException { ErrorCode: "ContainerNotFound" }
                && route.Template.StartsWith($"{Templates.Plan}/", StringComparison.Ordinal)))
        {
            LogStorageFault(route.Name, StorageAccount.Describe(gone));
            return new Problem(StatusCodes.Status503ServiceUnavailable, "history_missing", new MissingHistoryException().Message);
        }
        catch (Exception fault) when (StorageAccount.IsFault(fault))
        {
            LogStorageFault(route.Name, StorageAccount.Describe(fault));
            return new Problem(
                StatusCodes.Status503ServiceUnavailable, "storage_unavailable", "Storage does not answer. Try again shortly.");
        }
        catch (Exception newer) when (newer is NewerFormatException or InputException { IsNewerFormat: true })
        {
            return new Problem(StatusCodes.Status500InternalServerError, "newer_format", newer.Message);
        }
        catch (Exception fault)
        {
            LogFault(fault, route.Name);
            return new Problem(StatusCodes.Status500InternalServerError, "internal_error", "The service failed. Its log says why.");
        }
    }

    private Problem? RefuseKey(HttpRequest request, Route route) =>
        keys is null ? members.RefuseOthers(request, route) : keys.Refuse(request, route.Audience);

    [LoggerMessage(LogLevel.Warning, "{Route} could not use storage: {Reason}")]
    private partial void LogStorageFault(string route, string reason);

    [LoggerMessage(LogLevel.Error, "{Route} failed.")]
    private partial void LogFault(Exception fault, string route);
}

using Microsoft.AspNetCore.Http;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Http;

/// <summary>Registered by a host that asks nobody for a key: <c>svor serve</c> without keys, or Core Tools.</summary>
internal sealed class KeylessHost;

/// <summary>
/// Guards the members' routes. A member has no function key, so the Functions host lets everybody through to them, and they are shut
/// here unless something opens them. Thread-safe.
/// </summary>
internal sealed class MemberGate(MemberKeyStore store, KeylessHost? keyless = null)
{
    /// <summary>For a request with no member's key, in a host without <see cref="AccessKeys"/>. Null if it may go on.</summary>
    public Problem? RefuseOthers(HttpRequest request, Route route)
    {
        var namesOperator = !string.IsNullOrWhiteSpace(Environment.GetEnvironmentVariable(Caller.OperatorSetting));
        var isOperator = Caller.Of(request, keys: null) is { Client: not null, IsOperator: true };
        return route.Audience != Audience.Member || isOperator || (keyless is not null && !namesOperator)
            ? null
            : Refuse(request, $"Send the household's key, or the operator key whose hash is in the setting {Caller.OperatorSetting}.");
    }

    /// <summary>Null if the request has the key of the household that its route names. A refusal does not say what exists.</summary>
    public async Task<Problem?> RefuseMemberAsync(HttpRequest request, Route route)
    {
        var (plan, key) = (request.RouteValue("name"), AccessKeys.SentWith(request));
        var hashes = PlanName.IsValid(plan)
            ? await store.ReadAsync(plan, request.RouteValue("id"), request.HttpContext.RequestAborted)
            : null;

        // Addresses end up in histories and proxies' logs, so the key that can change things counts only in the header.
        var opens = hashes is not null
            && ((request.Headers.ContainsKey(AccessKeys.Header) && MemberKey.Matches(key, hashes.Member))
                || (route.Template == Templates.Calendar && MemberKey.Matches(key, hashes.Calendar)));
        return opens ? null : Refuse(request, $"Send this household's key in the header {AccessKeys.Header}. It may have been replaced.");
    }

    private static Problem Refuse(HttpRequest request, string cure)
    {
        request.HttpContext.Response.Headers.WWWAuthenticate = $"Key header=\"{AccessKeys.Header}\"";
        return new(StatusCodes.Status401Unauthorized, "key_required", $"The key is missing or wrong. {cure}");
    }
}

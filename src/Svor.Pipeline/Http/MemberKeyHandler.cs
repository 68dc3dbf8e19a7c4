using Microsoft.AspNetCore.Http;
using Svor.Pipeline.Rentals;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Http;

/// <summary>A new key, with the paths of its page and its calendar feed. It is shown this once.</summary>
internal sealed record MemberKeyView(string Key, string Page, string Calendar);

/// <summary>The operator issues, replaces and revokes a household's key.</summary>
internal sealed class MemberKeyHandler(PlanStateStore states, RentalDesk desk, MemberKeyStore store)
{
    public Task<IResult> IssueAsync(HttpRequest request) => states.AtDeskAsync(request, async (plan, cancellation) =>
    {
        var (id, key) = (request.RouteValue("id"), MemberKey.New());
        await RequireHouseholdAsync(plan, id, cancellation);
        await store.ReplaceAsync(plan, id, MemberKey.HashesOf(key), cancellation);
        var view = new MemberKeyView(key, MemberKey.PagePath(plan, id, key), MemberKey.CalendarPath(plan, id, key));
        return Results.Json(view, Exchange.Json, statusCode: StatusCodes.Status201Created);
    });

    /// <summary>A household that has left the survey can still lose its key. A mistyped id must not pass for a key revoked.</summary>
    public Task<IResult> RevokeAsync(HttpRequest request) => states.AtDeskAsync(request, async (plan, cancellation) =>
    {
        var id = request.RouteValue("id");
        if (!PlanName.IsValid(plan) || !await store.RemoveAsync(plan, id, cancellation))
        {
            await RequireHouseholdAsync(plan, id, cancellation);
        }

        return Results.NoContent();
    });

    private async Task RequireHouseholdAsync(string plan, string id, CancellationToken cancellation) =>
        HouseholdHandler.Require(await desk.DecideAsync(plan, ledger => ledger.Serving.AreaOf(id) is not null, 1, cancellation), id);
}

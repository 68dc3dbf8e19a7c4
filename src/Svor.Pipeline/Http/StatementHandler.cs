using System.Globalization;
using Microsoft.AspNetCore.Http;
using Svor.Model.Settings;
using Svor.Pipeline.Statements;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Http;

internal sealed class StatementHandler(PlanStateStore states, Accountant accountant)
{
    /// <summary>Storage has only hashes of clients' names, so the operator says which names to look for.</summary>
    public Task<IResult> GetAsync(HttpRequest request) => states.AtDeskAsync(request, async (_, cancellation) =>
    {
        var month = request.Query["month"].ToString();
        if (!DateOnly.TryParseExact($"{month}-01", "yyyy-MM-dd", CultureInfo.InvariantCulture, default, out var first)
            || first.Year is < 2000 or > 2999)
        {
            return Problem.InvalidRequest("Give month once, in the years 2000 to 2999, such as month=2030-05.");
        }

        var state = await states.RequireAsync(request);
        var names = request.Query["clients"].ToString().Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Distinct().ToDictionary(Caller.ClientOf, StringComparer.Ordinal);
        var statement = await accountant.GatherAsync(state, first, cancellation);
        var area = request.Query["area"].ToString() is { Length: > 0 } id ? id : null;
        return area is not null && !statement.Areas.Contains(area)
            ? Problem.InvalidRequest($"The plan has no area {Spelling.Quote(area)} in that month. Give an id from areas.json, or none.")
            : Results.File(
                await accountant.DrawUpAsync(statement, names, area, cancellation),
                "text/csv; charset=utf-8",
                area is null ? $"statement-{month}.csv" : $"statement-{month}-{area}.csv");
    });
}

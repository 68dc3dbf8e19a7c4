using System.Globalization;
using Microsoft.AspNetCore.Http;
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
        var rows = await accountant.DrawUpAsync(state, first, names, cancellation);

        using var csv = new MemoryStream();
        StatementRow.Layout.Write(csv, rows);
        return Results.File(csv.ToArray(), "text/csv; charset=utf-8", $"statement-{month}.csv");
    });
}

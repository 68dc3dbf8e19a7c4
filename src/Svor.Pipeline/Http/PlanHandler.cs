using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http;
using Svor.Model.Settings;
using Svor.Pipeline.Rentals;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Http;

/// <summary>
/// A plan as the API shows it. The summary, warnings, files and scenario are the serving revision's; the rest is the latest upload's.
/// </summary>
internal sealed record PlanView(
    string Name,
    PlanStatus Status,
    string Revision,
    string? ServingRevision,
    PlanProgress Progress,
    DateTimeOffset QueuedAt,
    DateTimeOffset? StartedAt,
    DateTimeOffset? FinishedAt,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] JsonElement? Summary,
    IReadOnlyList<string> Errors,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<string> Files,
    string? Scenario)
{
    /// <summary>How many rides that are still ahead have no car. Null while the plan's bookings cannot be read.</summary>
    public int? Conflicts { get; init; }

    /// <summary>What is being erased, if anything: <c>plan</c> or <c>household</c>.</summary>
    public string? Erasing { get; init; }
}

/// <summary>Both are zero until the clusters are formed, which in a plan of areas is known only at the end.</summary>
internal sealed record PlanProgress(int ClustersSolved, int Clusters)
{
    /// <summary>Null unless a run in areas is under way.</summary>
    public int? AreasPlanned { get; init; }

    /// <inheritdoc cref="AreasPlanned"/>
    public int? Areas { get; init; }
}

internal sealed class PlanHandler(PlanStateStore states, RevisionStore revisions, BatchStore batches, AreaStore areas, RentalDesk desk)
{
    private const int PageSize = 100;

    public async Task<IResult> ListAsync(HttpRequest request)
    {
        var cancellation = request.HttpContext.RequestAborted;
        var (plans, more) = await states.ListAsync(request.Query["after"].ToString(), PageSize, cancellation);
        var items = await Task.WhenAll(plans.Select(state => DescribeAsync(state, cancellation)));
        var nextLink = more ? $"/{Routes.Prefix}/{Templates.Plans}?after={Uri.EscapeDataString(items[^1].Name)}" : null;
        return Results.Json(new { items, nextLink }, Exchange.Json);
    }

    public async Task<IResult> GetAsync(HttpRequest request) =>
        Results.Json(await DescribeAsync(await states.RequireAsync(request), request.HttpContext.RequestAborted), Exchange.Json);

    public async Task<IResult> GetFileAsync(HttpRequest request)
    {
        var (file, cancellation) = (request.RouteValue("file"), request.HttpContext.RequestAborted);
        var state = await states.RequireAsync(request);
        var revision = state.RequireServingRevision();
        var manifest = await revisions.RequireManifestAsync(state, cancellation);
        if (!manifest.Files.Contains(manifest.PathOf(file), StringComparer.Ordinal))
        {
            var detail = $"The plan has no file {Spelling.Quote(file)}. {Spelling.Suggest(file, manifest.Files)}";
            return new Problem(StatusCodes.Status404NotFound, "file_not_found", detail);
        }

        var blob = revisions.FileOf(state.Run.Plan, revision, manifest, file);
        if (request.Headers.Range.Count > 0)
        {
            var type = (await blob.GetPropertiesAsync(cancellationToken: cancellation)).Value.ContentType;
            var content = await blob.OpenReadAsync(cancellationToken: cancellation);
            return Results.Stream(content, type, entityTag: new($"\"{revision}\""), enableRangeProcessing: true);
        }

        var download = (await blob.DownloadStreamingAsync(cancellationToken: cancellation)).Value;
        request.HttpContext.Response.ContentLength = download.Details.ContentLength;
        request.HttpContext.Response.Headers.ETag = $"\"{revision}\"";
        return Results.Stream(download.Content, download.Details.ContentType);
    }

    public async Task<PlanView> DescribeAsync(PlanState state, CancellationToken cancellation)
    {
        var manifest =
            state.ServingRevision is { } serving ? await revisions.ReadManifestAsync(state.Run.Plan, serving, cancellation) : null;
        var progress = state switch
        {
            { Status: PlanStatus.Completed } when (state.Clusters ?? manifest?.Summary.GetProperty("clusters").GetInt32()) is { } all =>
                new(all, all),
            { Status: PlanStatus.Running, Areas: { } count } =>
                new(0, 0) { AreasPlanned = await areas.CountPlannedAsync(state.Run, cancellation), Areas = count },
            { Status: PlanStatus.Running, Clusters: { } formed } =>
                new(await batches.CountSolvedClustersAsync(state.Run, cancellation), formed),
            _ => new PlanProgress(state.ClustersSolved ?? 0, state.Clusters ?? 0),
        };
        var conflicts = manifest is null ? null : await desk.CountConflictsAsync(state.Run.Plan, cancellation);
        string[] alerts = conflicts > 0
            ? [FormattableString.Invariant($"Rides that have no car: {conflicts}. See the plan's conflicts.")]
            : [];
        return new PlanView(
            state.Run.Plan, state.Status, state.Run.Revision, state.ServingRevision, progress,
            state.QueuedAt, state.StartedAt, state.FinishedAt,
            manifest?.Summary, state.Errors, [.. alerts, .. manifest?.Warnings ?? []], manifest?.Files ?? [], manifest?.Scenario)
        {
            Conflicts = conflicts,
            Erasing = state.Erasure is null ? null : state.Erasure.HouseholdId is null ? "plan" : "household",
        };
    }
}

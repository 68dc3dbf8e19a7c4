using Azure.Storage.Blobs;
using Svor.Model.Stress;

namespace Svor.Pipeline.Storage;

/// <summary>The days that one activity tries.</summary>
/// <param name="Folder">How the names of the plan's files start: nothing, or a scenario's folder and a slash.</param>
/// <param name="Options">Of the whole test.</param>
/// <param name="FirstDay">Counted from zero.</param>
/// <param name="Days">How many follow from there.</param>
internal sealed record StressBatch(string Folder, StressOptions Options, int FirstDay, int Days)
{
    /// <summary>In a plan of areas, the one to try them on.</summary>
    public int? Area { get; init; }
}

/// <summary>A revision whose files are written, but for the results of its stress tests.</summary>
internal sealed record StressDraft(RevisionManifest Manifest, IReadOnlyList<StressBatch> Batches) : StoredDocument;

internal sealed record TriedDays(IReadOnlyList<StressDay> Days) : StoredDocument;

/// <summary>Keeps a run's stress tests under <c>plans/runs/RUN/stress/</c>, until the run ends. The first write stands.</summary>
internal sealed class StressStore(StorageAccount storage)
{
    public Task WriteDraftAsync(PlanRun run, StressDraft draft, CancellationToken cancellation) =>
        DraftBlob(run).TryWriteAsync(draft, tag: null, cancellation);

    public async Task<StressDraft?> FindDraftAsync(PlanRun run, CancellationToken cancellation) =>
        (await DraftBlob(run).TryReadAsync<StressDraft>(cancellation)).Document;

    public Task<StressDraft> ReadDraftAsync(PlanRun run, CancellationToken cancellation) =>
        DraftBlob(run).ReadAsync<StressDraft>(cancellation);

    public async Task<bool> IsTriedAsync(PlanRun run, int number, CancellationToken cancellation) =>
        await DaysBlob(run, number).ExistsAsync(cancellation);

    public Task WriteDaysAsync(PlanRun run, int number, TriedDays days, CancellationToken cancellation) =>
        DaysBlob(run, number).TryWriteAsync(days, tag: null, cancellation);

    public Task<TriedDays> ReadDaysAsync(PlanRun run, int number, CancellationToken cancellation) =>
        DaysBlob(run, number).ReadAsync<TriedDays>(cancellation);

    private BlobClient DraftBlob(PlanRun run) => storage.Plans.GetBlobClient($"runs/{run.Id}/stress/draft.json");

    private BlobClient DaysBlob(PlanRun run, int number) => storage.Plans.GetBlobClient($"runs/{run.Id}/stress/days-{number}.json");
}

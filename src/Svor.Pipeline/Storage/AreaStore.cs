using Azure.Storage.Blobs;
using Svor.Files.Areas;
using Svor.Model.Stress;

namespace Svor.Pipeline.Storage;

/// <summary>A run whose survey has been cut into areas.</summary>
/// <param name="Layout">What the areas share.</param>
/// <param name="Travel">As <see cref="Batch.Travel"/>.</param>
/// <param name="Warnings">What the survey's reader had to remark.</param>
/// <param name="Stress">The test that is asked for, if any.</param>
internal sealed record AreaRun(AreaLayout Layout, string? Travel, IReadOnlyList<string> Warnings, StressOptions? Stress) : StoredDocument;

/// <summary>An area that is planned, with the blocks that hold its part of each of <see cref="AreaPlan.Joined"/>.</summary>
internal sealed record AreaResult(PlannedArea Area, IReadOnlyList<IReadOnlyList<string>> Blocks) : StoredDocument;

/// <summary>Keeps a run's areas under <c>plans/runs/RUN/areas/</c>, until the run ends. The first write stands.</summary>
internal sealed class AreaStore(StorageAccount storage)
{
    public Task WriteRunAsync(PlanRun run, AreaRun areas, CancellationToken cancellation) =>
        BlobOf(run, "layout.json").TryWriteAsync(areas, tag: null, cancellation);

    public Task<AreaRun> ReadRunAsync(PlanRun run, CancellationToken cancellation) =>
        BlobOf(run, "layout.json").ReadAsync<AreaRun>(cancellation);

    public Task WriteRowsAsync(PlanRun run, int area, Stream rows, CancellationToken cancellation) =>
        BlobOf(run, $"rows/{area}.bin").TryUploadAsync(rows, "application/octet-stream", tag: null, cancellation);

    public async Task<Stream> ReadRowsAsync(PlanRun run, int area, CancellationToken cancellation) =>
        (await BlobOf(run, $"rows/{area}.bin").DownloadContentAsync(cancellation)).Value.Content.ToStream();

    public Task WriteResultAsync(PlanRun run, int area, AreaResult result, CancellationToken cancellation) =>
        ResultBlob(run, area).TryWriteAsync(result, tag: null, cancellation);

    public async Task<bool> IsPlannedAsync(PlanRun run, int area, CancellationToken cancellation) =>
        await ResultBlob(run, area).ExistsAsync(cancellation);

    public AreaResult ReadResult(PlanRun run, int area, CancellationToken cancellation) =>
        StoredJson.Parse<AreaResult>(ResultBlob(run, area).DownloadContent(cancellation).Value.Content.ToMemory());

    public async Task<int> CountPlannedAsync(PlanRun run, CancellationToken cancellation) =>
        (await storage.PlanBlobNamesAsync($"runs/{run.Id}/areas/planned/", cancellation)).Count;

    private BlobClient ResultBlob(PlanRun run, int area) => BlobOf(run, $"planned/{area}.json");

    private BlobClient BlobOf(PlanRun run, string path) => storage.Plans.GetBlobClient($"runs/{run.Id}/areas/{path}");
}

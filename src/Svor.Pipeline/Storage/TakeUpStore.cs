using Azure.Storage.Blobs;
using Svor.Model.TakeUp;

namespace Svor.Pipeline.Storage;

/// <summary>A fleet for each area of one batch of a take-up study, in the same order.</summary>
internal sealed record TakeUpFleets(IReadOnlyList<AreaFleet> Fleets) : StoredDocument;

/// <summary>Keeps a take-up study's fleets under <c>plans/runs/RUN/take-up/</c>, until the run ends. The first write stands.</summary>
internal sealed class TakeUpStore(StorageAccount storage)
{
    public async Task<bool> IsPlannedAsync(PlanRun run, int number, CancellationToken cancellation) =>
        await BlobOf(run, number).ExistsAsync(cancellation);

    public Task WriteAsync(PlanRun run, int number, TakeUpFleets fleets, CancellationToken cancellation) =>
        BlobOf(run, number).TryWriteAsync(fleets, tag: null, cancellation);

    /// <summary>The fleets of so many batches, in order.</summary>
    public async Task<List<AreaFleet>> ReadAllAsync(PlanRun run, int batches, CancellationToken cancellation)
    {
        var read = await Task.WhenAll(Enumerable.Range(0, batches).Select(one => BlobOf(run, one).ReadAsync<TakeUpFleets>(cancellation)));
        return [.. read.SelectMany(batch => batch.Fleets)];
    }

    private BlobClient BlobOf(PlanRun run, int number) => storage.Plans.GetBlobClient($"runs/{run.Id}/take-up/{number}.json");
}

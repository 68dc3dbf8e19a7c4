using Azure.Storage.Blobs;
using Svor.Model.Fleet.City;

namespace Svor.Pipeline.Storage;

/// <summary>One round of the search of a batch that is a city, and in a step that searches, one group of its parts.</summary>
internal sealed record RoundOfBatch(PlanRun Run, int Number, int Round = 0, int Group = 0);

/// <summary>A round that can be searched.</summary>
/// <param name="State">What it starts from.</param>
/// <param name="Groups">Among how many activities its parts are shared.</param>
/// <param name="EndsAt">When the whole search must end, under a time limit.</param>
internal sealed record OpenRound(CityState State, int Groups, DateTimeOffset? EndsAt) : StoredDocument;

/// <summary>The results of one group's parts, in order.</summary>
internal sealed record SearchedParts(IReadOnlyList<PartResult> Parts) : StoredDocument;

/// <summary>Keeps the rounds of a run's cities under <c>plans/runs/RUN/rounds/</c>, until the run ends. The first write stands.</summary>
internal sealed class RoundStore(StorageAccount storage)
{
    public Task WriteAsync(RoundOfBatch step, OpenRound round, CancellationToken cancellation) =>
        BlobOf(step, "state").TryWriteAsync(round, tag: null, cancellation);

    public async Task<OpenRound?> FindAsync(RoundOfBatch step, CancellationToken cancellation) =>
        (await BlobOf(step, "state").TryReadAsync<OpenRound>(cancellation)).Document;

    public async Task<bool> IsSearchedAsync(RoundOfBatch step, CancellationToken cancellation) =>
        await PartsBlob(step).ExistsAsync(cancellation);

    public Task WritePartsAsync(RoundOfBatch step, SearchedParts parts, CancellationToken cancellation) =>
        PartsBlob(step).TryWriteAsync(parts, tag: null, cancellation);

    public Task<SearchedParts> ReadPartsAsync(RoundOfBatch step, CancellationToken cancellation) =>
        PartsBlob(step).ReadAsync<SearchedParts>(cancellation);

    private BlobClient PartsBlob(RoundOfBatch step) => BlobOf(step, $"parts-{step.Group}");

    private BlobClient BlobOf(RoundOfBatch step, string name) =>
        storage.Plans.GetBlobClient($"runs/{step.Run.Id}/rounds/{step.Number}/{step.Round}/{name}.json");
}

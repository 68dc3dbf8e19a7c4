using System.Globalization;
using System.Security.Cryptography;
using Azure.Storage.Blobs;
using Svor.Files.Travel;
using Svor.Model.Clustering;
using Svor.Model.Congestion;
using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Settings;
using Svor.Model.Travel;

namespace Svor.Pipeline.Storage;

/// <summary>The clusters that one activity solves.</summary>
/// <param name="Settings">As used, so the speed is known.</param>
/// <param name="Positions">Where each cluster stands among all of the plan's.</param>
/// <param name="Clusters">In the same order.</param>
/// <param name="WorkShare">This batch's part of the plan's expected work, from 0 to 1.</param>
internal sealed record Batch(PlanSettings Settings, IReadOnlyList<int> Positions, IReadOnlyList<Cluster> Clusters, double WorkShare)
    : StoredDocument
{
    /// <summary>Whether its time limit is a varied one, which counts from when it starts rather than from when the run did.</summary>
    public bool HasOwnLimit { get; init; }

    /// <summary>The hash under which the run keeps its skims or network. Null for straight lines.</summary>
    public string? Travel { get; init; }
}

/// <summary>Which solved clusters make up each of a run's scenarios. Scenarios share the clusters that they have in common.</summary>
internal sealed record RunLayout(IReadOnlyList<ScenarioLayout> Scenarios) : StoredDocument;

internal sealed record ScenarioLayout(IReadOnlyList<PlacedCluster> Clusters)
{
    /// <summary>Under congestion, the loop that gave the times on which these clusters were formed and are to be solved.</summary>
    public CongestionRecord? Congestion { get; init; }
}

/// <summary>A cluster as one scenario names it, and its position among those that the batches hold.</summary>
internal sealed record PlacedCluster(string Id, IReadOnlyList<string> HouseholdIds, IReadOnlyList<int> PartyIds, int Position)
{
    public Cluster In(TravelDemand demand) => new(Id, HouseholdIds, [.. PartyIds.Select(party => demand.Parties[party])]);
}

/// <summary>A fleet for each cluster of a batch, in the same order.</summary>
internal sealed record BatchFleets(IReadOnlyList<ClusterFleet> Fleets) : StoredDocument;

/// <summary>
/// Keeps what a run's activities hand to each other under <c>plans/runs/RUN/</c>, until the run ends. The first write stands.
/// </summary>
internal sealed class BatchStore(StorageAccount storage, PlanStateStore states)
{
    private readonly TravelCache travel = new();

    /// <summary>Returns the hash to ask for it by.</summary>
    public async Task<string> WriteTravelAsync(PlanRun run, TravelData data, CancellationToken cancellation)
    {
        var packed = TravelBin.Pack(data);
        var hash = Convert.ToHexStringLower(SHA256.HashData(packed));
        using var content = new MemoryStream(packed);
        await TravelBlob(run, hash).TryUploadAsync(content, "application/octet-stream", tag: null, cancellation);
        return hash;
    }

    public Task<TravelData> ReadTravelAsync(PlanRun run, string hash, CancellationToken cancellation) => travel.GetAsync(hash, async () =>
    {
        await using var copy = await ScratchFile.CopyOfAsync(TravelBlob(run, hash), CancellationToken.None);
        return TravelBin.Read(copy);
    }, cancellation);

    public Task WriteAsync(PlanRun run, int number, Batch batch, CancellationToken cancellation) =>
        BatchBlob(run, number).TryWriteAsync(batch, tag: null, cancellation);

    public Task<Batch> ReadAsync(PlanRun run, int number, CancellationToken cancellation) =>
        BatchBlob(run, number).ReadAsync<Batch>(cancellation);

    public Task WriteLayoutAsync(PlanRun run, RunLayout layout, CancellationToken cancellation) =>
        LayoutBlob(run).TryWriteAsync(layout, tag: null, cancellation);

    public Task<RunLayout> ReadLayoutAsync(PlanRun run, CancellationToken cancellation) =>
        LayoutBlob(run).ReadAsync<RunLayout>(cancellation);

    public Task WriteFleetsAsync(PlanRun run, int number, BatchFleets solved, CancellationToken cancellation) =>
        FleetsBlob(run, number, solved.Fleets.Count).TryWriteAsync(solved, tag: null, cancellation);

    public async Task<bool> IsSolvedAsync(PlanRun run, int number, Batch batch, CancellationToken cancellation) =>
        await FleetsBlob(run, number, batch.Clusters.Count).ExistsAsync(cancellation);

    public Task<BatchFleets> ReadFleetsAsync(PlanRun run, int number, Batch batch, CancellationToken cancellation) =>
        FleetsBlob(run, number, batch.Clusters.Count).ReadAsync<BatchFleets>(cancellation);

    /// <summary>
    /// A result's name ends in its count of clusters, so a listing gives the progress and no activity contends for a counter.
    /// </summary>
    public async Task<int> CountSolvedClustersAsync(PlanRun run, CancellationToken cancellation)
    {
        var listed = (await storage.PlanBlobNamesAsync($"runs/{run.Id}/fleets/", cancellation))
            .Sum(name => int.Parse(Path.GetFileNameWithoutExtension(name).Split('-')[1], CultureInfo.InvariantCulture));

        // A run that has just ended may have lost some of its results before they were listed.
        return await states.ReadAsync(run.Plan, cancellation) is { ClustersSolved: { } final } state && state.Run == run ? final : listed;
    }

    /// <summary>Where the <see cref="StepClaim"/> of one of a run's steps is kept.</summary>
    public BlobClient ClaimBlob(PlanRun run, string step, string number) =>
        storage.Plans.GetBlobClient($"runs/{run.Id}/claims/{step}-{number}.json");

    /// <summary>When each run that has blobs last wrote one, by its id.</summary>
    public async Task<Dictionary<string, DateTimeOffset>> LastWritesAsync(CancellationToken cancellation) =>
        (await storage.PlanBlobsAsync("runs/", cancellation))
        .GroupBy(blob => blob.Name.Split('/')[1])
        .ToDictionary(run => run.Key, run => run.Max(blob => blob.Properties.LastModified ?? default));

    public async Task DeleteAsync(string runId, CancellationToken cancellation) => await Parallel.ForEachAsync(
        await storage.PlanBlobNamesAsync($"runs/{runId}/", cancellation),
        cancellation,
        async (name, token) => await storage.Plans.DeleteBlobIfExistsAsync(name, cancellationToken: token));

    private BlobClient TravelBlob(PlanRun run, string hash) => storage.Plans.GetBlobClient($"runs/{run.Id}/travel/{hash}.bin");

    private BlobClient LayoutBlob(PlanRun run) => storage.Plans.GetBlobClient($"runs/{run.Id}/layout.json");

    private BlobClient BatchBlob(PlanRun run, int number) => storage.Plans.GetBlobClient($"runs/{run.Id}/batches/{number}.json");

    private BlobClient FleetsBlob(PlanRun run, int number, int clusters) =>
        storage.Plans.GetBlobClient($"runs/{run.Id}/fleets/{number}-{clusters}.json");
}

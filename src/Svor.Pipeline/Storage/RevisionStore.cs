using System.Text.Json;
using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Svor.Files.Areas;
using Svor.Files.Storage;

namespace Svor.Pipeline.Storage;

/// <summary>What a run has made: its files, for a study the folder of the scenario that serves, and its warnings.</summary>
internal sealed record RunOutput(IReadOnlyList<PlanFile> Files, string? Scenario, IReadOnlyList<string> Warnings)
{
    /// <summary>The days of stress tests that are still to be tried before the revision is complete.</summary>
    public IReadOnlyList<StressBatch> StressBatches { get; init; } = [];
}

/// <summary>A car whose stops have all been erased. It stays in the fleet, since it may have rentals.</summary>
internal sealed record EmptyCar(string Id, string? ClusterId);

/// <summary>Says that a revision is complete, and where its files are.</summary>
/// <param name="Folder">Each attempt writes to a folder of its own, so two that race never mix their files.</param>
/// <param name="Files">The names of the plan folder's files.</param>
/// <param name="Summary">The content of <c>summary.json</c>.</param>
/// <param name="Warnings">What the survey's reader had to remark.</param>
internal sealed record RevisionManifest(string Folder, IReadOnlyList<string> Files, JsonElement Summary, IReadOnlyList<string> Warnings)
    : StoredDocument
{
    /// <summary>For a study, the folder of the scenario that serves rentals and gives the summary.</summary>
    public string? Scenario { get; init; }

    public IReadOnlyList<EmptyCar> EmptyCars { get; init; } = [];

    /// <summary>A name that a study does not have itself is that of a file of the scenario that serves.</summary>
    public string PathOf(string file) => Scenario is null || Files.Contains(file, StringComparer.Ordinal) ? file : $"{Scenario}/{file}";
}

/// <summary>
/// Keeps a revision's survey and plan folder under <c>plans/revisions/NAME/REVISION/</c>. Only an erasure changes what is there.
/// </summary>
internal sealed class RevisionStore(StorageAccount storage)
{
    private const string SummaryFile = "summary.json";

    public static bool IsManifest(BlobItem blob) => blob.Name.Split('/') is [_, _, _, "manifest.json"];

    /// <summary>When a plan's first revision was complete.</summary>
    public async Task<DateTimeOffset> BeganAsync(PlanState state, CancellationToken cancellation) => state.BeganAt
        ?? (await storage.PlanBlobsAsync($"revisions/{state.Run.Plan}/", cancellation)).Where(IsManifest)
            .Select(blob => blob.Properties.LastModified ?? state.QueuedAt).Append(state.FinishedAt ?? state.QueuedAt).Min();

    public Task SaveSurveyAsync(string plan, string revision, Stream zip, CancellationToken cancellation) =>
        BlobOf(plan, revision, "survey.zip").TryUploadAsync(zip, "application/zip", tag: null, cancellation);

    public Task<Stream> CopySurveyAsync(string plan, string revision, CancellationToken cancellation) =>
        ScratchFile.CopyOfAsync(BlobOf(plan, revision, "survey.zip"), cancellation);

    /// <summary>Null until the revision is complete.</summary>
    public async Task<RevisionManifest?> ReadManifestAsync(string plan, string revision, CancellationToken cancellation) =>
        (await BlobOf(plan, revision, "manifest.json").TryReadAsync<RevisionManifest>(cancellation)).Document;

    public BlobClient FileOf(string plan, string revision, RevisionManifest manifest, string file) =>
        BlobOf(plan, revision, $"{manifest.Folder}/{manifest.PathOf(file)}");

    /// <summary>Opens a revision's files, or ranges of them, for readers that do not wait asynchronously.</summary>
    public RangeOpener Opener(string plan, string revision, RevisionManifest manifest) => (file, range) =>
        FileOf(plan, revision, manifest, file)
            .DownloadStreaming(new BlobDownloadOptions { Range = range is null ? default : new HttpRange(range.Offset, range.Length) })
            .Value.Content;

    /// <summary>The plan that serves, for a new revision to follow. Null if there is none.</summary>
    public async Task<EarlierAreas?> ServingAsync(PlanState state, CancellationToken cancellation) =>
        state.ServingRevision is { } serving && await ReadManifestAsync(state.Run.Plan, serving, cancellation) is { } manifest
            ? new EarlierAreas(Opener(state.Run.Plan, serving, manifest))
            : null;

    /// <summary>Of several attempts, the first to finish stands.</summary>
    public Task CompleteAsync(string plan, string revision, RevisionManifest manifest, CancellationToken cancellation) =>
        BlobOf(plan, revision, "manifest.json").TryWriteAsync(manifest, tag: null, cancellation);

    public Task ReplaceAsync(string plan, string revision, RevisionManifest manifest, CancellationToken cancellation) =>
        BlobOf(plan, revision, "manifest.json").UploadAsync(new BinaryData(StoredJson.Serialize(manifest)), overwrite: true, cancellation);

    /// <summary>Writes the files to a new folder, and returns the manifest that would make it the revision's.</summary>
    public async Task<RevisionManifest> WriteFilesAsync(string plan, string revision, RunOutput output, CancellationToken cancellation)
    {
        var empty = new RevisionManifest($"files-{Guid.NewGuid():N}", [], default, output.Warnings) { Scenario = output.Scenario };
        return await AddFilesAsync(plan, revision, empty, output.Files, cancellation);
    }

    /// <summary>Writes more files to a manifest's folder, and returns the manifest with them.</summary>
    public async Task<RevisionManifest> AddFilesAsync(
        string plan, string revision, RevisionManifest manifest, IReadOnlyList<PlanFile> files, CancellationToken cancellation)
    {
        manifest = manifest with { Files = [.. manifest.Files, .. files.Select(file => file.Name)] };
        foreach (var file in files)
        {
            await using var content = ScratchFile.Create();
            file.Write(content);
            content.Position = 0;
            if (file.Name == manifest.PathOf(SummaryFile))
            {
                manifest = manifest with { Summary = JsonSerializer.Deserialize<JsonElement>(content) };
                content.Position = 0;
            }

            await FileOf(plan, revision, manifest, file.Name).TryUploadAsync(content, file.ContentType, tag: null, cancellation);
        }

        return manifest;
    }

    private BlobClient BlobOf(string plan, string revision, string path) =>
        storage.Plans.GetBlobClient($"revisions/{plan}/{revision}/{path}");
}

using Azure;
using Azure.Storage.Blobs.Models;
using Svor.Files.Areas;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Rentals;

/// <summary>Keeps a <see cref="HouseholdIndex"/> in the folder of a revision in areas. Whoever first lacks it makes it.</summary>
internal sealed class HouseholdIndexStore(PlanStateStore states, RevisionStore revisions)
{
    /// <summary>Makes the index of a revision that needs one, so that no member has to wait for that.</summary>
    public async Task PrepareAsync(PlanRun run, CancellationToken cancellation)
    {
        if (await revisions.ReadManifestAsync(run.Plan, run.Revision, cancellation) is { } manifest
            && AreaIndex.IsNeededBy(manifest.Summary))
        {
            var folder = new RevisionFolder(revisions, run.Plan, run.Revision, manifest);
            await ReadAsync(folder, folder.ReadAreas());
        }
    }

    public async Task<HouseholdIndex> ReadAsync(RevisionFolder folder, AreaIndex areas)
    {
        var blob = folder.BlobOf(HouseholdIndex.Name);
        try
        {
            if (HouseholdIndex.Parse((await blob.DownloadContentAsync()).Value.Content) is { } stored)
            {
                return stored;
            }
        }
        catch (RequestFailedException missing) when (missing.ErrorCode == BlobErrorCode.BlobNotFound)
        {
            // Nobody has needed it yet.
        }

        var index = await Task.Factory.StartNew(
            () => HouseholdIndex.Of(areas, folder.Open), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        await blob.TryUploadAsync(new MemoryStream(index.ToBytes()), "application/octet-stream", tag: null, CancellationToken.None);

        // An erasure that began before the upload may not have seen it.
        if (await states.ReadAsync(folder.Plan, default) is not { Erasure: null }
            || (await revisions.ReadManifestAsync(folder.Plan, folder.Revision, default))?.Folder != folder.Manifest.Folder)
        {
            await blob.DeleteIfExistsAsync();
        }

        return index;
    }
}

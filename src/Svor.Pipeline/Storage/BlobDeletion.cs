using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;

namespace Svor.Pipeline.Storage;

/// <summary>Deletes blobs as they were seen, and leaves alone any that has been written since.</summary>
internal static class BlobDeletion
{
    public static Task DeleteListedAsync(this BlobContainerClient container, IEnumerable<BlobItem> blobs, CancellationToken cancellation) =>
        Parallel.ForEachAsync(
            blobs, cancellation,
                async (blob, token) => await container.GetBlobClient(blob.Name).TryDeleteAsync(blob.Properties.ETag, token));

    public static async Task TryDeleteAsync(this BlobClient blob, ETag? tag, CancellationToken cancellation)
    {
        try
        {
            await blob.DeleteIfExistsAsync(DeleteSnapshotsOption.IncludeSnapshots, new() { IfMatch = tag }, cancellation);
        }
        catch (RequestFailedException changed) when (changed.ErrorCode == BlobErrorCode.ConditionNotMet)
        {
            // It is no longer the blob that was meant.
        }
    }
}

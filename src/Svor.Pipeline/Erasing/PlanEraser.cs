using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Erasing;

/// <summary>Deletes all of a plan's blobs but its status. Any number of processes may do so at once.</summary>
internal sealed class PlanEraser(StorageAccount storage, PlanStateStore states)
{
    public async Task<bool> HasBlobsAsync(string plan, CancellationToken cancellation) =>
        (await ListAsync(plan, state: null, cancellation)).Exists(one => one.Blobs.Count > 0);

    /// <summary>
    /// Deletes what was there while the plan was still being erased or, with no erasure, what late writers have left of a plan that is
    /// gone. The status is read after the listing, so a slow eraser cannot touch a new plan of the same name.
    /// </summary>
    public async Task EraseAsync(string plan, PlanState? erasing, CancellationToken cancellation)
    {
        var found = await ListAsync(plan, erasing, cancellation);
        var isUploadedAgain =
            erasing is null && await storage.Surveys.GetBlobClient(PlanName.UploadOf(plan)).ExistsAsync(cancellation);
        var state = await states.ReadAsync(plan, cancellation);
        if (erasing is null ? state is null && !isUploadedAgain : state?.Erasure == erasing.Erasure)
        {
            foreach (var (container, blobs) in found)
            {
                await container.DeleteListedAsync(blobs, cancellation);
            }
        }
    }

    private async Task<List<(BlobContainerClient Container, List<BlobItem> Blobs)>> ListAsync(
        string plan, PlanState? state, CancellationToken cancellation)
    {
        // A status that names no upload stands for one whose name is not allowed.
        var uploads = (await storage.UploadsAsync(cancellation)).FindAll(blob => PlanName.OfUpload(blob.Name) is { } name
            ? name == plan
            : state?.UploadTag is "" && PlanName.Nearest(blob.Name) == plan);
        return
        [
            (storage.Surveys, uploads),
            (storage.Plans, await storage.PlanBlobsAsync($"revisions/{plan}/", cancellation)),
            (storage.Rentals, await BookingsAsync(plan, cancellation)),
        ];
    }

    private async Task<List<BlobItem>> BookingsAsync(string plan, CancellationToken cancellation)
    {
        try
        {
            return await storage.RentalBlobsAsync($"{plan}/", cancellation);
        }
        catch (RequestFailedException deleted) when (deleted.ErrorCode == BlobErrorCode.ContainerNotFound)
        {
            return [];
        }
    }
}

using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Azure.Storage.Blobs.Specialized;

namespace Svor.Pipeline.Storage;

/// <summary>The client's time-out bounds each request, so content of any size is sent in blocks that a slow line carries in time.</summary>
internal static class BlockUpload
{
    public const int BlockBytes = 2 << 20;

    private const int MostTries = 3;

    public static Task OverwriteAsync(this BlobClient blob, byte[] content) =>
        blob.UploadInBlocksAsync(new MemoryStream(content), new BlobUploadOptions(), CancellationToken.None);

    /// <summary>Sends all of a seekable stream. Each upload names its own blocks, so two that race never mix.</summary>
    public static async Task UploadInBlocksAsync(
        this BlobClient blob, Stream content, BlobUploadOptions options, CancellationToken cancellation)
    {
        if (content.Length <= BlockBytes)
        {
            await blob.UploadAsync(content, options, cancellation);
            return;
        }

        var commit = new CommitBlockListOptions { Conditions = options.Conditions, HttpHeaders = options.HttpHeaders };
        for (var tries = 1; ; tries++)
        {
            try
            {
                await BlocksOf(blob).CommitBlockListAsync(await blob.StageAsync(content, cancellation), commit, cancellation);
                return;
            }
            catch (RequestFailedException lost) when (lost.ErrorCode == BlobErrorCode.InvalidBlockList && tries < MostTries)
            {
                // Another upload's commit has discarded these blocks.
            }
        }
    }

    /// <summary>Makes a blob of blocks that were staged on it, or that it has already.</summary>
    public static Task CommitAsync(this BlobClient blob, IEnumerable<string> blocks, string contentType, CancellationToken cancellation) =>
        BlocksOf(blob)
            .CommitBlockListAsync(blocks, new CommitBlockListOptions { HttpHeaders = new() { ContentType = contentType } }, cancellation);

    /// <summary>Sends all of a seekable stream as blocks that are not part of the blob yet, and returns their ids.</summary>
    public static async Task<List<string>> StageAsync(this BlobClient blob, Stream content, CancellationToken cancellation)
    {
        List<string> ids = [];
        var buffer = new byte[BlockBytes];
        content.Position = 0;
        while (await content.ReadAtLeastAsync(buffer, BlockBytes, throwOnEndOfStream: false, cancellation) is > 0 and var count)
        {
            ids.Add(Convert.ToBase64String(Guid.NewGuid().ToByteArray()));
            using var block = new MemoryStream(buffer, 0, count);
            await BlocksOf(blob).StageBlockAsync(ids[^1], block, options: null, cancellation);
        }

        return ids;
    }

    private static BlockBlobClient BlocksOf(BlobClient blob) => blob.GetParentBlobContainerClient().GetBlockBlobClient(blob.Name);
}

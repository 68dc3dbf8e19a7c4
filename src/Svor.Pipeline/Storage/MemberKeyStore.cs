using Azure.Storage.Blobs;

namespace Svor.Pipeline.Storage;

/// <summary>The SHA-256 hashes of a household's two keys. The keys are 256 random bits, so a slow hash would add nothing.</summary>
internal sealed record MemberKeyHashes(byte[] Member, byte[] Calendar) : StoredDocument;

/// <summary>A blob for each household that has a key. It lies with the plan's bookings, and so outlives revisions. Thread-safe.</summary>
internal sealed class MemberKeyStore(StorageAccount storage)
{
    public async Task<MemberKeyHashes?> ReadAsync(string plan, string householdId, CancellationToken cancellation) =>
        (await BlobOf(plan, householdId).TryReadAsync<MemberKeyHashes>(cancellation)).Document;

    public Task ReplaceAsync(string plan, string householdId, MemberKeyHashes hashes, CancellationToken cancellation) =>
        BlobOf(plan, householdId).UploadAsync(new BinaryData(StoredJson.Serialize(hashes)), overwrite: true, cancellation);

    /// <summary>False if the household had no key.</summary>
    public async Task<bool> RemoveAsync(string plan, string householdId, CancellationToken cancellation) =>
        await BlobOf(plan, householdId).DeleteIfExistsAsync(cancellationToken: cancellation);

    // An id is the survey's own text, of any length and with any marks.
    private BlobClient BlobOf(string plan, string householdId) =>
        storage.Rentals.GetBlobClient($"{plan}/members/{TextHash.HexOf(householdId)}.json");
}

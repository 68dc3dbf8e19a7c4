using Azure.Storage.Blobs;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Rentals;

/// <summary>
/// Lets one decision be larger than an append's 4 MiB, as when a new revision moves a month of bookings. Its contents are written to a
/// blob first, and count only once the log has a line that names them.
/// </summary>
internal sealed class LargeCommits(StorageAccount storage, string plan)
{
    private const int MostBytes = 1 << 20;
    private const int FewItems = 100;

    /// <summary>What to append for a commit.</summary>
    public async Task<Commit> LineForAsync(Commit commit)
    {
        var items = commit.Entries.Count + commit.Receipts.Sum(receipt => receipt.Outcomes.Count) + commit.Operations?.Changes.Count
            + commit.Operations?.Days.Sum(day => day.Duties.Sum(duty => duty.Stops.Count));
        if (items <= FewItems || StoredJson.Serialize(commit) is not { Length: > MostBytes } json)
        {
            return commit;
        }

        await BlobOf(commit).OverwriteAsync(json);
        return commit with { IsApart = true, Entries = [], Receipts = [], Operations = null };
    }

    public async Task<Commit> WholeOfAsync(Commit line) => line.IsApart ? await BlobOf(line).ReadAsync<Commit>(default) : line;

    private BlobClient BlobOf(Commit commit) => storage.Rentals.GetBlobClient($"{plan}/commits/{commit.Id:N}.json");
}

using System.Diagnostics;
using System.Globalization;
using Azure;
using Azure.Storage.Blobs.Models;
using Azure.Storage.Blobs.Specialized;
using Svor.Pipeline.Monitoring;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Rentals;

/// <summary>How many commits a segment of a log takes: far below an append blob's 50,000 blocks, since a start replays a segment.</summary>
internal sealed record SegmentLimit(int Commits = 1000);

/// <summary>
/// The truth about one plan's bookings: a chain of append blobs with one commit a line. An append succeeds only at the length its
/// writer last read, so every commit was decided knowing all those before it. Not thread-safe.
/// </summary>
internal sealed class BookingLog(StorageAccount storage, string plan, int segment, SegmentLimit limit)
{
    private const int MostTries = 10;

    private readonly PlanStateStore states = new(storage);
    private int noted = -1;
    private long length;
    private int commits;

    public int Segment { get; private set; } = segment;

    /// <summary>Whether nothing has been read from the current segment or written to it.</summary>
    public bool AtSegmentStart => length == 0;

    private AppendBlobClient Blob => storage.Rentals.GetAppendBlobClient(NameOf(plan, Segment));

    public static string NameOf(string plan, int segment) =>
        string.Create(CultureInfo.InvariantCulture, $"{plan}/log/{segment:000000000}.jsonl");

    /// <summary>The commits that this reader has neither read nor written yet. If it fails, the reader must not be used again.</summary>
    /// <param name="hasGrown">Saves asking, so that the loser of a race is back in time to win the next.</param>
    public async Task<List<Commit>> ReadNewAsync(bool hasGrown)
    {
        List<Commit> read = [];
        for (var more = hasGrown || await HasGrownAsync(); more; more = AtSegmentStart && await HasGrownAsync())
        {
            await NoteSegmentAsync();
            var range = new BlobDownloadOptions { Range = new HttpRange(length) };
            var lines = (await RepeatAsync(() => Blob.DownloadContentAsync(range))).Value.Content.ToMemory();
            foreach (var line in lines.Span.TrimEnd((byte)'\n').Split((byte)'\n'))
            {
                read.Add(StoredJson.Parse<Commit>(lines[line]));
                Pass(read[^1], lines[line].Length + 1);
            }
        }

        return read;
    }

    /// <summary>
    /// False if the log has grown. The growth may be this very commit, where the client repeated an append that had succeeded.
    /// </summary>
    public async Task<bool> TryAppendAsync(Commit commit)
    {
        if (AtSegmentStart)
        {
            await RepeatAsync(() => Blob.CreateIfNotExistsAsync());
        }

        await NoteSegmentAsync();
        commit = commit with { EndsSegment = commits + 1 >= limit.Commits };
        using var line = new MemoryStream([.. StoredJson.Serialize(commit), (byte)'\n']);
        var started = Stopwatch.GetTimestamp();
        try
        {
            await RepeatAsync(() =>
            {
                line.Position = 0;
                return Blob.AppendBlockAsync(
                    line, new AppendBlobAppendBlockOptions { Conditions = new() { IfAppendPositionEqual = length } });
            });
        }
        catch (RequestFailedException lost) when (lost.ErrorCode == BlobErrorCode.AppendPositionConditionNotMet)
        {
            Telemetry.RecordCommit(commit.Entries.Count, Stopwatch.GetElapsedTime(started), won: false);
            return false;
        }

        Telemetry.RecordCommit(commit.Entries.Count, Stopwatch.GetElapsedTime(started), won: true);
        Pass(commit, line.Length);
        return true;
    }

    /// <summary>Azure refuses an append and a read that meet, and its client does not try again. The condition makes that safe.</summary>
    private static async Task<T> RepeatAsync<T>(Func<Task<T>> call)
    {
        for (var tries = 1; ; tries++)
        {
            try
            {
                return await call();
            }
            catch (RequestFailedException met) when (met.ErrorCode == "BlobModifiedWhileReading" && tries < MostTries)
            {
                await Task.Delay(Random.Shared.Next(5, 20 * tries));
            }
        }
    }

    private void Pass(Commit commit, long bytes) =>
        (Segment, length, commits) = commit.EndsSegment ? (Segment + 1, 0, 0) : (Segment, length + bytes, commits + 1);

    private async Task NoteSegmentAsync()
    {
        if (noted < Segment)
        {
            await states.NoteSegmentAsync(plan, Segment);
            noted = Segment;
        }
    }

    /// <exception cref="MissingHistoryException">The segment is gone, or shorter than it was.</exception>
    private async Task<bool> HasGrownAsync()
    {
        var stored = await StoredLengthAsync();
        if (stored is null && AtSegmentStart)
        {
            if (!((await states.ReadAsync(plan, default))?.LogSegment >= Segment))
            {
                return false;
            }

            // Another instance may have made it since the first look.
            stored = await StoredLengthAsync();
        }

        return stored >= length ? stored > length : throw new MissingHistoryException();
    }

    private async Task<long?> StoredLengthAsync()
    {
        try
        {
            return (await RepeatAsync(() => Blob.GetPropertiesAsync())).Value.ContentLength;
        }
        catch (RequestFailedException missing) when (missing.ErrorCode == BlobErrorCode.BlobNotFound)
        {
            return null;
        }
    }
}

using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Azure.Storage.Blobs.Models;
using Svor.Model;

namespace Svor.Pipeline.Storage;

/// <summary>A date would look as if nothing had been booked on it.</summary>
internal sealed class DatePrunedException(DateOnly first)
    : Exception(FormattableString.Invariant($"Dates before {first:O} are no longer kept."));

/// <summary>
/// Deletes the bookings and revisions that are older than the operator wants kept. Any number of processes may do so at once.
/// </summary>
internal sealed class Retention(StorageAccount storage, PlanStateStore states, TimeProvider clock)
{
    public const string Setting = "SVOR_RETENTION_DAYS";

    public const int FewestDays = 35;

    private const int MostDays = 36_500;

    /// <summary>Null, which keeps everything, unless it is set.</summary>
    /// <exception cref="InputException">It is no number in range.</exception>
    public static int? DaysOf(string? text) => string.IsNullOrWhiteSpace(text) ? null
        : int.TryParse(text, CultureInfo.InvariantCulture, out var days) && days is >= FewestDays and <= MostDays ? days
        : throw new InputException($"{Setting} must be a whole number from {FewestDays} to {MostDays}. Leave it out to keep everything.");

    public async Task PruneAsync(int? days, CancellationToken cancellation)
    {
        if (days is not { } kept)
        {
            return;
        }

        // A statement is of a whole month.
        var oldest = clock.GetUtcNow().AddDays(-kept);
        var cutoff = new DateTimeOffset(oldest.Year, oldest.Month, 1, 0, 0, 0, TimeSpan.Zero).AddDays(-7);
        foreach (var status in await storage.PlanBlobNamesAsync("status/", cancellation))
        {
            await PruneAsync(Path.GetFileNameWithoutExtension(status), cutoff, cancellation);
        }
    }

    public async Task PruneAsync(string plan, DateTimeOffset cutoff, CancellationToken cancellation)
    {
        var first = DateOnly.FromDateTime(cutoff.UtcDateTime);
        await states.ChangeAsync(
            plan,
            state => Task.FromResult(state is null || state.PrunedBefore >= first ? null : state with { PrunedBefore = first }),
            cancellation);
        await PruneBookingsAsync(plan, cutoff, cancellation);
        await PruneRevisionsAsync(plan, cutoff, cancellation);
    }

    /// <summary>The snapshot has all that is still ahead, and the archive what is past, so a start needs no segment before it.</summary>
    private async Task PruneBookingsAsync(string plan, DateTimeOffset cutoff, CancellationToken cancellation)
    {
        var (blobs, snapshot) = (await storage.RentalBlobsAsync($"{plan}/", cancellation), $"{plan}/snapshot.json");
        if (!blobs.Exists(blob => blob.Name == snapshot))
        {
            return;
        }

        var first = JsonElement.Parse((await ContentAsync(snapshot, cancellation)).ToMemory().Span).GetProperty("segment").GetInt32();
        var lastOldCommit = blobs.Where(blob => IsOld(blob) && blob.Name.Split('/')[1] == "log").Max(blob => blob.Properties.LastModified);
        var largeCommits =
            blobs.Where(blob => blob.Name.Split('/')[1] == "commits" && blob.Properties.LastModified < lastOldCommit?.AddHours(-1));
        foreach (var blob in largeCommits.Concat(blobs.Where(IsOld)))
        {
            await storage.Rentals.DeleteBlobIfExistsAsync(blob.Name, cancellationToken: cancellation);
        }

        bool IsOld(BlobItem blob) => (blob.Name.Split('/')[1], Path.GetFileNameWithoutExtension(blob.Name)) switch
        {
            ("log", var name) => int.TryParse(name, CultureInfo.InvariantCulture, out var segment) && segment < first
                && blob.Properties.LastModified < cutoff,
            ("dates", var name) => DateOnly.TryParseExact(name, "O", CultureInfo.InvariantCulture, default, out var date)
                && date < DateOnly.FromDateTime(cutoff.UtcDateTime),
            _ => false,
        };
    }

    /// <summary>
    /// A revision goes if a later one was complete by the cutoff, and neither the status nor any stored booking names it.
    /// </summary>
    private async Task PruneRevisionsAsync(string plan, DateTimeOffset cutoff, CancellationToken cancellation)
    {
        var blobs = await storage.PlanBlobsAsync($"revisions/{plan}/", cancellation);
        var replaced = blobs.Where(RevisionStore.IsManifest).Select(blob => blob.Properties.LastModified).Where(time => time < cutoff)
            .Max();
        var old = blobs.GroupBy(blob => blob.Name.Split('/')[2])
            .Where(revision => revision.All(blob => blob.Properties.LastModified < replaced))
            .ToList();
        foreach (var blob in old.Count > 0 ? await storage.RentalBlobsAsync($"{plan}/", cancellation) : [])
        {
            var text = (await ContentAsync(blob.Name, cancellation)).ToString();
            text = blob.Name == $"{plan}/snapshot.json" ? WithoutEndedEras(text, cutoff) : text;
            old.RemoveAll(revision => text.Contains(revision.Key, StringComparison.Ordinal));
        }

        foreach (var revision in old)
        {
            // Read last, since an upload can bring an old revision back. Without its manifest, that one is planned anew.
            var state = await states.ReadAsync(plan, cancellation);
            if (state is { IsUnfinished: false } && revision.Key != state.ServingRevision && revision.Key != state.Run.Revision)
            {
                foreach (var blob in revision.OrderByDescending(RevisionStore.IsManifest))
                {
                    await storage.Plans.DeleteBlobIfExistsAsync(blob.Name, cancellationToken: cancellation);
                }
            }
        }
    }

    /// <summary>A snapshot lists every revision that has ever served, each with its first date.</summary>
    private static string WithoutEndedEras(string snapshot, DateTimeOffset cutoff)
    {
        var json = JsonNode.Parse(snapshot)!;
        while (json["operations"]?["eras"] is JsonArray { Count: > 1 } eras
            && eras[1]!["from"].Deserialize<DateOnly>() < DateOnly.FromDateTime(cutoff.UtcDateTime))
        {
            eras.RemoveAt(0);
        }

        return json.ToJsonString();
    }

    private async Task<BinaryData> ContentAsync(string name, CancellationToken cancellation) =>
        (await storage.Rentals.GetBlobClient(name).DownloadContentAsync(cancellation)).Value.Content;
}

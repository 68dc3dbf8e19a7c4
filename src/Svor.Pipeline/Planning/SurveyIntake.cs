using System.Collections.Concurrent;
using System.Security.Cryptography;
using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Microsoft.Extensions.Logging;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Planning;

/// <summary>
/// Turns an upload into a run. Triggers come late, twice and out of order, so a trigger only names a blob: what counts is that blob's
/// content now. It is hashed, copied where it cannot change, and claimed in the plan's state with a conditional write.
/// </summary>
internal sealed partial class SurveyIntake(
    StorageAccount storage,
    PlanStateStore states,
    RevisionStore revisions,
    RunSupervisor supervisor,
    Disks disks,
    TimeProvider clock,
    ILogger<SurveyIntake> log)
{
    private const int RevisionDigits = 32;

    private readonly ConcurrentDictionary<string, ETag?> accepted = new(StringComparer.Ordinal);

    /// <summary>
    /// What every trigger does. A run that was claimed but never started, because of a crash, is started now. False if the upload must
    /// wait for an erasure.
    /// </summary>
    public async Task<bool> AcceptAsync(string blobName, IOrchestrationStarter starter, CancellationToken cancellation)
    {
        if (PlanName.OfUpload(blobName) is not { } plan)
        {
            await RefuseNameAsync(blobName, cancellation);
            return true;
        }

        var state = await ClaimAsync(plan, cancellation);
        if (state is { IsUnfinished: true })
        {
            await supervisor.KeepGoingAsync(state, starter, cancellation);
        }

        return state?.Erasure is null;
    }

    /// <summary>Accepts each upload that is new to this process. Those that fail hold up no other, and are thrown together.</summary>
    public async Task AcceptAllAsync(IOrchestrationStarter starter, CancellationToken cancellation)
    {
        List<Exception> faults = [];
        foreach (var blob in await storage.UploadsAsync(cancellation))
        {
            try
            {
                if (accepted.GetValueOrDefault(blob.Name) != blob.Properties.ETag && await AcceptAsync(blob.Name, starter, cancellation))
                {
                    accepted[blob.Name] = blob.Properties.ETag;
                }
            }
            catch (Exception fault) when (!cancellation.IsCancellationRequested)
            {
                faults.Add(fault);
            }
        }

        if (faults.Count > 0)
        {
            throw new AggregateException(faults);
        }
    }

    /// <summary>Brings the plan's state in line with its upload, and returns it. Null if there is neither.</summary>
    public async Task<PlanState?> ClaimAsync(string plan, CancellationToken cancellation)
    {
        await storage.PrepareAsync(cancellation);
        var upload = storage.Surveys.GetBlobClient(PlanName.UploadOf(plan));
        try
        {
            // The upload is read after the state, so a claim for older content always loses the write to a claim for newer.
            return await states.ChangeAsync(plan, state => NextStateAsync(plan, upload, state, cancellation), cancellation);
        }
        catch (RequestFailedException deleted) when (deleted.ErrorCode == BlobErrorCode.BlobNotFound)
        {
            return await states.ReadAsync(plan, cancellation);
        }
    }

    private async Task<PlanState?> NextStateAsync(string plan, BlobClient upload, PlanState? state, CancellationToken cancellation)
    {
        BlobProperties properties = await upload.GetPropertiesAsync(cancellationToken: cancellation);
        if (properties.ETag.ToString("H") == state?.UploadTag || state?.Erasure is not null)
        {
            return null;
        }

        try
        {
            return disks.HasScratchFor(properties.ContentLength)
                ? await CopyAsync(plan, upload, state, cancellation)
                : TooLarge(plan, properties, state);
        }
        catch (IOException full) when (Disks.IsFull(full))
        {
            return TooLarge(plan, properties, state);
        }
    }

    /// <summary>The state names the upload, so that it is not fetched again until it is replaced.</summary>
    private PlanState TooLarge(string plan, BlobProperties upload, PlanState? state)
    {
        var (tag, now) = (upload.ETag.ToString("H"), clock.GetUtcNow());
        var revision = TextHash.HexOf(tag)[..RevisionDigits];
        return PlanState.Queued(plan, revision, tag, now, state) with
        {
            Status = PlanStatus.Failed,
            FinishedAt = now,
            Retryable = true,
            Errors =
            [
                $"The zip has {upload.ContentLength} bytes, which do not fit on the worker's temporary disk. Leave out the files that the "
                    + "plan does not need, or give the service more disk, and upload it again.",
            ],
        };
    }

    private async Task<PlanState> CopyAsync(string plan, BlobClient upload, PlanState? state, CancellationToken cancellation)
    {
        using var download = (await upload.DownloadStreamingAsync(cancellationToken: cancellation)).Value;
        await using var zip = await ScratchFile.CopyOfAsync(download.Content, cancellation);
        var tag = download.Details.ETag.ToString("H");
        var revision = Convert.ToHexStringLower(await SHA256.HashDataAsync(zip, cancellation))[..RevisionDigits];
        if (state is { Retryable: false } && state.Run.Revision == revision)
        {
            return state with { UploadTag = tag };
        }

        zip.Position = 0;
        await revisions.SaveSurveyAsync(plan, revision, zip, cancellation);

        // This throws if the plan was erased during the copy. Where there was no status to change, nothing else would tell.
        await upload.GetPropertiesAsync(cancellationToken: cancellation);
        return PlanState.Queued(plan, revision, tag, clock.GetUtcNow(), state);
    }

    /// <summary>Users look at the plans, not the log, so the blob shows as a failed plan unless its name is taken.</summary>
    private async Task RefuseNameAsync(string blobName, CancellationToken cancellation)
    {
        var (plan, now) = (PlanName.Nearest(blobName), clock.GetUtcNow());
        var revision = TextHash.HexOf(blobName)[..RevisionDigits];
        var refusal = new PlanState(new PlanRun(plan, revision, Guid.NewGuid().ToString("N")), UploadTag: "", now)
        {
            Status = PlanStatus.Failed,
            FinishedAt = now,
            Errors = [$"The blob '{blobName}' is not planned. Upload a survey as one zip, called NAME.zip, in no folder. {PlanName.Rule}"],
        };
        LogMisnamed(Uri.EscapeDataString(blobName), PlanName.Rule);
        await storage.PrepareAsync(cancellation);
        await states.ChangeAsync(plan, state => Task.FromResult(state is null ? refusal : null), cancellation);
    }

    [LoggerMessage(LogLevel.Warning, "The upload {Blob} is not planned: it must be called NAME.zip. {Rule}")]
    private partial void LogMisnamed(string blob, string rule);
}

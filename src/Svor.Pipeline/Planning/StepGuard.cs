using Azure;
using Azure.Storage.Blobs;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Planning;

/// <summary>A step that no further attempt is likely to finish.</summary>
internal sealed class FatalStepException(string message) : Exception(message)
{
    public const string Cure = "Give the service more memory and upload the survey again, or plan fewer households or smaller clusters.";
}

/// <summary>
/// Lets one attempt at a time work on a step. An engine delivers an activity again whenever it is in doubt, and without end if the
/// activity kills its process. So an attempt holds a <see cref="StepClaim"/> with a heartbeat: others wait while it beats, take over
/// when it stops, and count the deaths. Silence is timed by whoever waits, so clocks need not agree.
/// </summary>
internal sealed class StepGuard(TimeProvider clock, TimeSpan heartbeat)
{
    public const int MostDeaths = 3;
    public const int MostInterruptions = 5;

    private const int BeatsMissed = 5;

    // Steps that have seen a death take turns within a process, so that a fatal one does not take the same bystander with it each time.
    private static readonly SemaphoreSlim Suspects = new(1);

    /// <summary>Runs the step once it is this attempt's turn. It is skipped, or cancelled midway, when it is no longer needed.</summary>
    /// <exception cref="FatalStepException">Too many earlier attempts died or were stopped.</exception>
    public async Task RunAsync(
        BlobClient blob, Func<CancellationToken, Task<bool>> isNeeded, Func<CancellationToken, Task> step, CancellationToken cancellation)
    {
        if (await ClaimAsync(blob, isNeeded, cancellation) is not { } claim)
        {
            return;
        }

        using var working = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var beating = BeatAsync(blob, claim, isNeeded, working);
        try
        {
            await step(working.Token);
        }
        catch (Exception) when (working.IsCancellationRequested && !cancellation.IsCancellationRequested)
        {
            // The heartbeat found that nobody waits for the result.
        }
        finally
        {
            await working.CancelAsync();
            await beating;
            if (claim.Deaths > 0)
            {
                Suspects.Release();
            }

            // A claim that cannot be given back falls silent, which frees it too.
            using var patience = new CancellationTokenSource(heartbeat * BeatsMissed);
            var free = new StepClaim(null, 0) { Interruptions = claim.Interruptions + (cancellation.IsCancellationRequested ? 1 : 0) };
            await RewriteAsync(blob, claim, free, patience.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private static async Task RewriteAsync(BlobClient blob, StepClaim held, StepClaim next, CancellationToken cancellation)
    {
        while (await blob.TryReadAsync<StepClaim>(cancellation) is var (stored, tag) && stored == held
            && !await blob.TryWriteAsync(next, tag, cancellation))
        {
            // A beat that was cancelled on its way has arrived after all.
        }
    }

    private async Task<StepClaim?> ClaimAsync(
        BlobClient blob, Func<CancellationToken, Task<bool>> isNeeded, CancellationToken cancellation)
    {
        var (holder, heardAt) = (Guid.NewGuid().ToString("N"), clock.GetTimestamp());
        ETag? heard = null;
        while (await isNeeded(cancellation))
        {
            var (other, tag) = await blob.TryReadAsync<StepClaim>(cancellation);
            if (tag != heard)
            {
                heard = tag;
                heardAt = clock.GetTimestamp();
            }

            if (other?.Holder is not null && clock.GetElapsedTime(heardAt) < heartbeat * BeatsMissed)
            {
                await Task.Delay(heartbeat / 2, clock, cancellation);
                continue;
            }

            var claim = new StepClaim(holder, other?.Holder is null ? 0 : other.Deaths + 1) { Interruptions = other?.Interruptions ?? 0 };
            if (claim.Deaths >= MostDeaths)
            {
                throw new FatalStepException(
                    $"The worker died {MostDeaths} times on one step of this plan, most likely for lack of memory. "
                    + FatalStepException.Cure);
            }

            if (claim.Interruptions >= MostInterruptions)
            {
                throw new FatalStepException(
                    $"The host stopped one step of this plan {MostInterruptions} times before it could finish. "
                    + "Set a timeLimit or a lower effort, or use a host that lets work run longer, and upload the survey again.");
            }

            if (await TryTakeAsync(blob, claim, tag, cancellation))
            {
                return claim;
            }
        }

        return null;
    }

    private static async Task<bool> TryTakeAsync(BlobClient blob, StepClaim claim, ETag? tag, CancellationToken cancellation)
    {
        if (claim.Deaths == 0)
        {
            return await blob.TryWriteAsync(claim, tag, cancellation);
        }

        await Suspects.WaitAsync(cancellation);
        var taken = false;
        try
        {
            return taken = await blob.TryWriteAsync(claim, tag, cancellation);
        }
        finally
        {
            if (!taken)
            {
                Suspects.Release();
            }
        }
    }

    private async Task BeatAsync(
        BlobClient blob, StepClaim claim, Func<CancellationToken, Task<bool>> isNeeded, CancellationTokenSource working)
    {
        while (!working.IsCancellationRequested)
        {
            // Storage that is away is no reason to give up a solve.
            await BeatOnceAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        async Task BeatOnceAsync()
        {
            await Task.Delay(heartbeat, clock, working.Token);
            await RewriteAsync(blob, claim, claim, working.Token);
            if (!await isNeeded(working.Token))
            {
                await working.CancelAsync();
            }
        }
    }
}

using Microsoft.Extensions.Logging;
using Svor.Model;
using Svor.Pipeline.Monitoring;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Planning;

/// <summary>What every step of a run has in common: it may be delivered more than once, and stops once its run is over.</summary>
internal sealed partial class StepRunner(
    PlanStateStore states, RevisionStore revisions, BatchStore batches, RunEnding ending, TimeProvider clock, ILogger<StepRunner> log)
{
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(2);

    // How long a finished solve waits for storage to come back before its result is given up.
    private static readonly TimeSpan LongestOutage = TimeSpan.FromMinutes(10);

    private readonly StepGuard guard = new(clock, Heartbeat);

    /// <summary>Null once the run has ended or been superseded, or its revision is complete.</summary>
    public async Task<PlanState?> StateIfNeededAsync(PlanRun run, CancellationToken cancellation) =>
        await states.ReadAsync(run.Plan, cancellation) is { IsUnfinished: true } state && state.Run == run
            && await revisions.ReadManifestAsync(run.Plan, run.Revision, cancellation) is null ? state : null;

    /// <summary>Runs a step unless it is no longer needed. Bad input and fatal faults end the run; other faults are thrown.</summary>
    public Task RunAsync(
        PlanRun run, string name, string number, Func<PlanState, CancellationToken, Task> step, CancellationToken cancellation) =>
        Telemetry.TraceActivityAsync(name, async () =>
        {
            try
            {
                await states.RenewIfOutdatedAsync(run, cancellation);
                await guard.RunAsync(
                    batches.ClaimBlob(run, name, number),
                    async token => await StateIfNeededAsync(run, token) is not null,
                    async token => await (await StateIfNeededAsync(run, token) is { } state ? step(state, token) : Task.CompletedTask),
                    cancellation);
            }
            catch (InputException bad)
            {
                await ending.RefuseAsync(run, bad.Problems, cancellation);
            }
            catch (FatalStepException fatal)
            {
                await ending.AbandonAsync(run, fatal.Message, cancellation);
            }
            catch (Exception fault) when (fault.GetBaseException() is OutOfMemoryException)
            {
                // The engine does not count this as a failed attempt, and would deliver the step again without end.
                await ending.AbandonAsync(run, $"The worker ran out of memory. {FatalStepException.Cure}", cancellation);
            }
            catch (Exception fault) when (!cancellation.IsCancellationRequested)
            {
                LogFault(fault, run.Plan, run.Id);
                throw;
            }
        });

    /// <summary>A retry would repeat the whole step, so a result that is already computed waits for storage here.</summary>
    public async Task PatientlyAsync(Func<Task> write, CancellationToken cancellation)
    {
        for (var start = clock.GetTimestamp(); ; await Task.Delay(Heartbeat, clock, cancellation))
        {
            try
            {
                await write();
                return;
            }
            catch (Exception fault) when (StorageAccount.IsFault(fault) && clock.GetElapsedTime(start) < LongestOutage)
            {
                cancellation.ThrowIfCancellationRequested();
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "A step of plan {Plan} failed in run {Run}.")]
    private partial void LogFault(Exception fault, string plan, string run);
}

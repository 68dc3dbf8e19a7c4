using Microsoft.Extensions.Logging;
using Svor.Pipeline.Erasing;
using Svor.Pipeline.Planning;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Serving;

/// <summary>Stands in for the blob and timer triggers: hands over new uploads, and has the unfinished runs looked after.</summary>
internal sealed partial class SurveyWatcher(
    SurveyIntake intake, RunSupervisor supervisor, Retention retention, Erasures erasures, IOrchestrationStarter starter,
    ILogger<SurveyWatcher> log)
{
    private static readonly TimeSpan BetweenListings = TimeSpan.FromMilliseconds(300);
    private static readonly TimeSpan BetweenSweeps = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan AfterFault = TimeSpan.FromSeconds(3);

    /// <summary>Returns when cancelled. Whatever fails is tried again on a later round.</summary>
    public Task RunAsync(int? retentionDays, CancellationToken cancellation) => Task.WhenAll(
        RepeatAsync("Pruning old data", token => retention.PruneAsync(retentionDays, token), TimeSpan.FromDays(1), cancellation),
        RepeatAsync("Finishing erasures", erasures.SweepAsync, BetweenSweeps, cancellation),
        RepeatAsync("Looking for new surveys", token => intake.AcceptAllAsync(starter, token), BetweenListings, cancellation),
        RepeatAsync("Looking after the runs", token => supervisor.SweepAsync(starter, token), BetweenSweeps, cancellation));

    private async Task RepeatAsync(string job, Func<CancellationToken, Task> round, TimeSpan interval, CancellationToken cancellation)
    {
        string? lastReason = null;
        while (!cancellation.IsCancellationRequested)
        {
            string? reason = null;
            try
            {
                await round(cancellation);
            }
            catch (Exception fault)
            {
                reason = StorageAccount.Describe(fault);
            }

            // An outage is told once, not on every round.
            if (reason is not null && reason != lastReason && !cancellation.IsCancellationRequested)
            {
                LogFault(job, reason);
            }

            lastReason = reason;
            await Task.Delay(reason is null ? interval : AfterFault, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    [LoggerMessage(LogLevel.Warning, "{Job} failed, and will be tried again: {Reason}")]
    private partial void LogFault(string job, string reason);
}

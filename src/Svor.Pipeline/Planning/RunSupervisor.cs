using Microsoft.Extensions.Logging;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Planning;

/// <summary>
/// Sees that every unfinished run has an orchestration that moves. One that has ended too soon or lost its messages is replaced, and
/// the new one finds the finished steps' results. Any number of processes may supervise at once.
/// </summary>
internal sealed partial class RunSupervisor(
    PlanStateStore states, BatchStore batches, RunEnding ending, TimeProvider clock, ILogger<RunSupervisor> log)
{
    public const int MostRestarts = 5;

    // Every step that is being worked on has a heartbeat. If no run has one, nothing stands ahead of this run in the queue.
    private static readonly TimeSpan SilenceOfAll = TimeSpan.FromMinutes(2);

    // While other runs are busy, this one may just be waiting its turn.
    private static readonly TimeSpan SilenceOfOne = TimeSpan.FromHours(6);

    // After this long, whoever was to start an orchestration that is still unknown has failed or died.
    private static readonly TimeSpan LongestLaunch = TimeSpan.FromSeconds(30);

    /// <summary>Looks after every unfinished run, and deletes what ended runs have left behind.</summary>
    public async Task SweepAsync(IOrchestrationStarter starter, CancellationToken cancellation)
    {
        // In this order, since a run is claimed before it writes: one that has written and is then not unfinished is over for good.
        var written = await batches.LastWritesAsync(cancellation);
        var unfinished = await states.UnfinishedAsync(passOverNewer: false, cancellation);
        var now = clock.GetUtcNow();
        var allSilent = written.Values.All(time => now - time > SilenceOfAll);

        // All at once, so that one run's fault holds up no other.
        var ended = written.Keys.Except(unfinished.Select(state => state.Run.Id));
        await Task.WhenAll([.. unfinished.Select(LookAfterAsync), .. ended.Select(id => batches.DeleteAsync(id, cancellation))]);

        Task LookAfterAsync(PlanState state)
        {
            var lastSign = new[] { state.QueuedAt, state.RestartedAt ?? default, written.GetValueOrDefault(state.Run.Id) }.Max();
            return now - lastSign > (allSilent ? SilenceOfAll : SilenceOfOne)
                ? RestartAsync(state, starter, cancellation)
                : KeepGoingAsync(state, starter, cancellation);
        }
    }

    /// <summary>Starts an unfinished run's orchestration unless it is live.</summary>
    public async Task KeepGoingAsync(PlanState state, IOrchestrationStarter starter, CancellationToken cancellation) =>
        await (await starter.FindAsync(state.OrchestrationId, cancellation) switch
        {
            OrchestrationFate.Unknown => LaunchAsync(state, starter, cancellation),
            OrchestrationFate.Ended => RestartAsync(state, starter, cancellation),
            OrchestrationFate.Terminated => ending.AbandonAsync(
                state.Run, "The run's orchestration was terminated. Upload the survey again to start anew.", cancellation),
            _ => Task.CompletedTask,
        });

    /// <summary>
    /// Every process hears of an upload at once, and only one may start it. Two starts of one id can cost the engine a message, or
    /// queue each step twice, and a second delivery takes up a worker for as long as the first runs.
    /// </summary>
    private async Task LaunchAsync(PlanState seen, IOrchestrationStarter starter, CancellationToken cancellation)
    {
        var (now, mine) = (clock.GetUtcNow(), false);
        await states.ChangeAsync(seen.Run.Plan, Claim, cancellation);
        if (mine)
        {
            await starter.StartAsync(seen.OrchestrationId, seen.Run, cancellation);
        }

        Task<PlanState?> Claim(PlanState? state)
        {
            mine = state is { IsUnfinished: true } && state.OrchestrationId == seen.OrchestrationId
                && !(now - state.LaunchedAt < LongestLaunch);
            return Task.FromResult(mine ? state! with { LaunchedAt = now } : null);
        }
    }

    private async Task RestartAsync(PlanState seen, IOrchestrationStarter starter, CancellationToken cancellation)
    {
        if (seen.Restarts >= MostRestarts)
        {
            var error = $"The run stalled, and {MostRestarts} restarts did not help. Check that the service's workers are running, "
                + $"and upload the survey again. The log has more on run {seen.Run.Id}.";
            await ending.AbandonAsync(seen.Run, error, cancellation);
            return;
        }

        var now = clock.GetUtcNow();
        var state = await states.AdvanceAsync(
            seen.Run,
            s => s.Restarts == seen.Restarts ? s with { Restarts = s.Restarts + 1, RestartedAt = now, LaunchedAt = now } : s,
            cancellation);
        if (state is { IsUnfinished: true } && state.RestartedAt == now)
        {
            LogRestarted(state.Run.Plan, state.Run.Id);
            await starter.StartAsync(state.OrchestrationId, state.Run, cancellation);
        }
    }

    [LoggerMessage(LogLevel.Warning, "Plan {Plan}: run {Run} has stalled, and gets a new orchestration.")]
    private partial void LogRestarted(string plan, string run);
}

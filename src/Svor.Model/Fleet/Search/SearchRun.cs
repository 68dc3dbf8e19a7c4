using Svor.Model.Fleet.Problem;

namespace Svor.Model.Fleet.Search;

/// <summary>What the stages of one search share: the problem, the random numbers, and the allowance of steps or time.</summary>
internal sealed class SearchRun(FleetProblem problem, DenseProblem? table, double steps, int workers, SolverLimits limits)
{
    private readonly SeededRandom random = new((ulong)limits.Seed);
    private long done;

    public FleetProblem Problem => problem;

    /// <summary>Null where the problem has too many places for one table.</summary>
    public DenseProblem? Table => table;

    public int Workers => workers;

    public RunContext Run => limits.Run;

    public bool IsLate => Run.Deadline is { HasPassed: true };

    /// <summary>About how many more steps there will be.</summary>
    public double StepsLeft => Math.Min(steps - done, Run.Deadline?.Remaining.TotalSeconds * SearchSize.StepsPerSecond * workers ?? steps);

    public SeededRandom Fork() => random.Fork();

    /// <summary>How much of the allowance is gone, from 0 to 1, counting some steps of the round in hand.</summary>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public double Progress(long inHand = 0)
    {
        Run.Cancellation.ThrowIfCancellationRequested();
        return Math.Max(Run.Deadline?.FractionUsed ?? 0, Math.Min(1, (done + inHand) / steps));
    }

    /// <summary>
    /// Runs jobs in parallel. Each gets its own random numbers and returns the steps that it took, which count only once all have
    /// ended, so that no job can tell how the threads took turns.
    /// </summary>
    public void Round(int jobs, Func<int, SeededRandom, long> job)
    {
        SeededRandom[] seeds = [.. Enumerable.Range(0, jobs).Select(_ => Fork())];
        var taken = new long[jobs];
        Run.ForEach(jobs, i => taken[i] = job(i, seeds[i]));
        done += taken.Sum();
    }
}

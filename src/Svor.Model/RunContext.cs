namespace Svor.Model;

/// <summary>What a host lends to a computation. Immutable.</summary>
public sealed record RunContext
{
    /// <summary>The most threads to use: at least one, and by default one for each processor. The result does not depend on it.</summary>
    public int Threads
    {
        get;
        init => field = value >= 1 ? value : throw new ArgumentOutOfRangeException(nameof(Threads), value, "Use at least one thread.");
    } = Environment.ProcessorCount;

    /// <summary>Ends the computation with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>When the host needs the answer. Without one, search is bounded by work done.</summary>
    internal Deadline? Deadline { get; init; }

    /// <summary>Called as the stages advance, possibly from several threads at once. It should return quickly.</summary>
    public Action<StageProgress>? Progress { get; init; }

    internal ParallelOptions ParallelOptions => new() { MaxDegreeOfParallelism = Threads, CancellationToken = Cancellation };

    /// <summary>The same threads, with a fraction of the time that remains.</summary>
    internal RunContext Share(double fraction) => this with { Deadline = Deadline?.Share(fraction) };

    /// <summary>Runs the action for each index below the count, handing them out one at a time, which suits long and uneven jobs.</summary>
    internal void ForEach(int count, Action<int> action)
    {
        var next = -1;
        Parallel.For(0, Math.Min(count, Threads), ParallelOptions, _ =>
        {
            for (int index; (index = Interlocked.Increment(ref next)) < count;)
            {
                Cancellation.ThrowIfCancellationRequested();
                action(index);
            }
        });
    }
}

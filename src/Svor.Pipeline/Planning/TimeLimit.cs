using Svor.Model;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Planning;

/// <summary>Shares a run's time limit among its steps, which may run in different processes. With no seconds, nothing is limited.</summary>
internal sealed class TimeLimit(TimeProvider clock, DateTimeOffset start, double? seconds)
{
    // The part of the limit by which the fleets must be ready; the rest is for the rentals and the files.
    private const double FleetsEnd = 0.85;

    /// <summary>A limit that counts from the start of a run.</summary>
    public static TimeLimit Of(PlanState state, double? seconds, TimeProvider clock) =>
        new(clock, state.StartedAt ?? state.QueuedAt, seconds);

    public RunContext ForClusters(CancellationToken cancellation) => Context(FleetsEnd / 2, share: 1, cancellation);

    /// <summary>A batch takes no more than its share of the fleets' time, so that those queued behind it get theirs.</summary>
    public RunContext ForFleets(double share, CancellationToken cancellation) => Context(FleetsEnd, share, cancellation);

    public RunContext ForRentals(CancellationToken cancellation) => Context(end: 1, share: 1, cancellation);

    private RunContext Context(double end, double share, CancellationToken cancellation)
    {
        if (seconds is not { } limit)
        {
            return new RunContext { Cancellation = cancellation };
        }

        var left = (limit * end) - (clock.GetUtcNow() - start).TotalSeconds;
        var allowed = TimeSpan.FromSeconds(Math.Clamp(left, 0, limit * end * share));
        return new RunContext { Cancellation = cancellation, Deadline = new Deadline(clock, allowed) };
    }
}

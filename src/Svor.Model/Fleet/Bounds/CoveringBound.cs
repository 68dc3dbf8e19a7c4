using Svor.Model.Fleet.Problem;

namespace Svor.Model.Fleet.Bounds;

/// <summary>
/// The vehicles needed if routes could be driven in fractions, for as many requests as can have all their routes listed. Requests that
/// could join very many others are left out, which costs little, since they add little to a fleet.
/// </summary>
internal static class CoveringBound
{
    // In partial routes and pairs tried, of which a core tries some 40 million a second.
    private const long WorkPerRequest = 10_000;
    private const long MostWork = 120_000_000;
    private const long MostWorkOnOne = 60_000;

    // Where rides are so dense that any few can share, this much of the work shows that seat time gives the better bound.
    private const int TrialDivisor = 8;

    /// <param name="table">The requests.</param>
    /// <param name="times">Times that no vehicle can beat.</param>
    /// <param name="order">The requests that matter most come first.</param>
    /// <param name="known">A bound to beat.</param>
    /// <param name="run">The deadline and the cancellation.</param>
    public static int Of(DenseProblem table, OptimisticTimes times, int[] order, int known, RunContext run)
    {
        var work = Math.Min(MostWork, WorkPerRequest * order.Length);
        var listing = run.Share(0.7);
        var sets = new RouteSets(table, times);
        var tried = 0;
        var trial = BoundAfter(work / TrialDivisor);
        var isOver = tried == order.Length || 2 * trial < known || listing.Deadline is { HasPassed: true };
        return Math.Max(known, isOver ? trial : Math.Max(trial, BoundAfter(work)));

        int BoundAfter(long steps)
        {
            while (tried < order.Length && sets.Work < steps && listing.Deadline is not { HasPassed: true })
            {
                run.Cancellation.ThrowIfCancellationRequested();
                sets.Admit(order[tried++], MostWorkOnOne);
            }

            return (int)Math.Ceiling(new CoverPrices(sets.Sets, table.Requests.Length).Bound(run) - 1e-6);
        }
    }
}

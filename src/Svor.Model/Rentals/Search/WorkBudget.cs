namespace Svor.Model.Rentals.Search;

/// <summary>The work that one search of a solution may do from now on. A deadline can only cut it short.</summary>
internal sealed class WorkBudget(RentalSolution solution, double work, RunContext run)
{
    private readonly long start = solution.Work;

    /// <summary>Falls from one to zero.</summary>
    public double Left => work > 0 ? 1 - ((solution.Work - start) / work) : 0;

    public bool Lasts()
    {
        run.Cancellation.ThrowIfCancellationRequested();
        return Left > 0 && run.Deadline?.HasPassed != true;
    }
}

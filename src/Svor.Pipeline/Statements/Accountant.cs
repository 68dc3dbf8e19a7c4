using Svor.Pipeline.Rentals;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Statements;

/// <summary>Draws up statements one at a time, from copies of their dates, so that renters are answered meanwhile. Thread-safe.</summary>
internal sealed class Accountant(RevisionStore revisions, RentalDesk desk) : IDisposable
{
    private readonly SemaphoreSlim turn = new(1);

    /// <summary>The month that starts on a date, less the dates before the plan was made.</summary>
    public async Task<List<StatementRow>> DrawUpAsync(
        PlanState state, DateOnly first, IReadOnlyDictionary<string, string> names, CancellationToken cancellation)
    {
        var (plan, began) = (state.Run.Plan, await revisions.BeganAsync(state, cancellation));
        await turn.WaitAsync(cancellation);
        try
        {
            var (statement, hasBegun) = (new Statement(), false);
            for (var date = first; date.Month == first.Month; date = date.AddDays(1))
            {
                var day = await desk.ReadDateAsync(plan, date, _ => true, cancellation);

                // A copy of a storage account has later times on its blobs than the bookings in them.
                hasBegun |= date >= day.Fleet.Clock.DateOf(began.ToUnixTimeSeconds()) || day.Entries.Count + day.Changes.Count > 0;
                if (hasBegun)
                {
                    statement.Add(day);
                }
            }

            return statement.Settle(names);
        }
        finally
        {
            turn.Release();
        }
    }

    public void Dispose() => turn.Dispose();
}

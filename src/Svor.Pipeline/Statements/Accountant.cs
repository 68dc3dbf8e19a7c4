using Svor.Pipeline.Rentals;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Statements;

/// <summary>Draws up statements one at a time, from copies of their dates, so that renters are answered meanwhile. Thread-safe.</summary>
internal sealed class Accountant(RevisionStore revisions, RentalDesk desk) : IDisposable
{
    private readonly SemaphoreSlim turn = new(1);

    /// <summary>The month that starts on a date, less the dates before the plan was made.</summary>
    public async Task<Statement> GatherAsync(PlanState state, DateOnly first, CancellationToken cancellation)
    {
        var (plan, began) = (state.Run.Plan, await revisions.BeganAsync(state, cancellation));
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

        return statement;
    }

    /// <summary>The CSV, in a file that closing deletes. A region's households would not fit in memory.</summary>
    public async Task<Stream> DrawUpAsync(
        Statement statement, IReadOnlyDictionary<string, string> names, string? area, CancellationToken cancellation)
    {
        await turn.WaitAsync(cancellation);
        try
        {
            return await Task.Factory.StartNew(Write, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
        finally
        {
            turn.Release();
        }

        Stream Write()
        {
            var csv = ScratchFile.Create();
            try
            {
                var layout = statement.HasAreas ? StatementRow.Layout.Text("area", row => row.Area) : StatementRow.Layout;
                layout.Write(csv, statement.Settle(names, area, cancellation));
                csv.Position = 0;
                return csv;
            }
            catch
            {
                csv.Dispose();
                throw;
            }
        }
    }

    public void Dispose() => turn.Dispose();
}

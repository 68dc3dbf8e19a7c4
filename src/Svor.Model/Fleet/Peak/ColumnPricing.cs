using Svor.Model.Fleet.Bounds;
using Svor.Model.Fleet.Problem;

namespace Svor.Model.Fleet.Peak;

/// <summary>
/// Looks for routes that are worth more than their vehicle at the present prices, by refilling the routes in use. That proves nothing,
/// but costs microseconds where an exact search would cost seconds. Threads share the routes out, and do not change the result.
/// </summary>
internal sealed class ColumnPricing
{
    private const int TriesPerColumn = 6;
    private const int RequestsPerRefiller = 500;

    private readonly ColumnPool pool;
    private readonly RunContext run;
    private readonly Refiller[] refillers;
    private readonly double leastValue;

    public ColumnPricing(DenseProblem problem, ColumnPool pool, SeededRandom random, RunContext run)
    {
        this.pool = pool;
        this.run = run;
        var size = problem.Requests.Length;
        var conflicts = BitMatrix.Symmetric(size, new Compatibility(problem, OptimisticTimes.Direct(problem)).Conflict, run);
        refillers =
        [
            .. Enumerable.Range(0, 1 + (size / RequestsPerRefiller))
                .Select(_ => new Refiller(problem, conflicts, pool.Costs, random.Fork())),
        ];

        // A large peak has routes enough without those that are barely in use.
        leastValue = Math.Clamp(4e-5 * size, 0.03, 0.1);
    }

    public long Work => refillers.Sum(refiller => refiller.Work);

    public void AddColumns(float[] prices)
    {
        var (list, used) = (new PriceList(prices), pool.Columns.FindAll(column => column.Value > leastValue));
        var found = Array.ConvertAll(refillers, _ => new List<Column>());
        run.ForEach(refillers.Length, share =>
        {
            for (var i = share; i < used.Count; i += refillers.Length)
            {
                var from = used[i];
                for (var tries = 0; tries < TriesPerColumn; tries++)
                {
                    if (refillers[share].Refill(from.Nodes, list) is { } column)
                    {
                        found[share].Add(column);
                        from = column.ReducedCost(prices) < from.ReducedCost(prices) ? column : from;
                    }
                }
            }
        });
        Array.ForEach(found, columns => columns.ForEach(pool.Add));
    }
}

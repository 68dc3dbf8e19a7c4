using System.Runtime.CompilerServices;

namespace Svor.Model.Fleet.Peak;

/// <summary>
/// The linear program that covers every open request with the fewest vehicles, where a route may be driven by a fraction of one.
/// It is solved roughly, by primal-dual steps with diagonal step sizes (Pock and Chambolle, 2011) from where the last solve ended.
/// A step is one pass over the columns. The simplex method would give exact prices, but they would swing from solve to solve and
/// take far longer.
/// </summary>
internal sealed class CoveringProgram(ColumnPool pool)
{
    private const int Steps = 60;

    // How much further values move in a step than prices do.
    private const float Balance = 4;

    private int[] starts = [];
    private int[] members = [];

    /// <summary>What serving each request is worth, in vehicles: the dual solution.</summary>
    public float[] Prices { get; } = new float[pool.Closed.Length];

    public long Work { get; private set; }

    /// <summary>Sets the prices and the columns' values, and returns the vehicles.</summary>
    /// <param name="pull">
    /// The discount on a column that had a whole vehicle, falling with the square of its value. It draws values towards whole numbers
    /// (after the rapid branching of Borndörfer, Löbel and Weider, 2008).
    /// </param>
    public double Solve(float pull)
    {
        var columns = pool.Columns;
        var priceSteps = Flatten();
        float[] values = [.. columns.Select(column => column.Value)];
        float[] costs = [.. columns.Select(column => column.Cost - (pull * column.Value * column.Value))];
        float[] prices = [.. Prices], valueSums = new float[values.Length], covered = new float[prices.Length];

        // The steps circle around the solution, so the mean of the later half is much nearer to it than the last.
        Array.Clear(Prices);
        for (var step = 0; step < Steps; step++)
        {
            MovePrimal(values, costs, prices, covered);
            var weight = step < Steps / 2 ? 0 : 2f / Steps;
            for (var request = 0; request < prices.Length; request++)
            {
                prices[request] = pool.Closed[request] ? 0 : Math.Max(0, prices[request] + ((1 - covered[request]) * priceSteps[request]));
                Prices[request] += weight * prices[request];
            }

            for (var column = 0; weight > 0 && column < values.Length; column++)
            {
                valueSums[column] += weight * values[column];
            }
        }

        for (var column = 0; column < values.Length; column++)
        {
            columns[column].Value = valueSums[column];
        }

        Work += Steps * (long)(starts[values.Length] + (2 * prices.Length)) / 8;
        return valueSums.Sum();
    }

    /// <summary>Lays the columns' requests out in one array, and returns each price's step size.</summary>
    private float[] Flatten()
    {
        var columns = pool.Columns;
        starts = new int[columns.Count + 1];
        for (var column = 0; column < columns.Count; column++)
        {
            starts[column + 1] = starts[column] + columns[column].Requests.Length;
        }

        members = members.Length >= starts[^1] ? members : new int[2 * starts[^1]];
        var counts = new int[Prices.Length];
        for (var column = 0; column < columns.Count; column++)
        {
            columns[column].Requests.CopyTo(members, starts[column]);
        }

        foreach (var request in members.AsSpan(0, starts[^1]))
        {
            counts[request]++;
        }

        return Array.ConvertAll(counts, count => 1 / (Balance * (count + 1)));
    }

    /// <summary>Moves each share by its column's profit, and adds up how far each request would be covered one such move further.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MovePrimal(float[] values, float[] costs, float[] prices, float[] covered)
    {
        Array.Clear(covered);
        for (var column = 0; column < values.Length; column++)
        {
            var requests = members.AsSpan(starts[column], starts[column + 1] - starts[column]);
            var profit = -costs[column];
            foreach (var request in requests)
            {
                profit += prices[request];
            }

            var before = values[column];
            if (before > 0 || profit > 0)
            {
                values[column] = Math.Clamp(before + (profit * Balance / requests.Length), 0, 1);
                var ahead = (2 * values[column]) - before;
                foreach (var request in requests)
                {
                    covered[request] += ahead;
                }
            }
        }
    }
}

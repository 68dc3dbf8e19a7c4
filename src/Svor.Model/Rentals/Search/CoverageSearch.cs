using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Svor.Model.Rentals.Search;

/// <summary>
/// Raises what the owners' vehicles serve, by ruin and recreate under threshold acceptance. The rentals taken out compete with the
/// unserved for the room they leave, and may move to any other window. One that loses is a later step's seed, so a run of steps
/// makes an ejection chain.
/// </summary>
internal sealed class CoverageSearch(RentalSolution solution, SeededRandom random)
{
    private const int MostScanned = 400;

    // Both in units of an average request's weight. Empty driving is a guide only: the less of it, the more room for rentals.
    private const double FirstThreshold = 0.35;
    private const double CostOfEmptyHour = 0.6;

    private readonly RentalRuin ruin = new(solution, random);
    private readonly int[] windows = [.. Enumerable.Range(0, solution.Windows.Length)];
    private readonly int[] byTime = [.. Enumerable.Range(0, solution.Requests.Length).OrderBy(id => solution.Requests[id].EarliestPickup)];
    private readonly int[] weights = [.. Enumerable.Range(0, solution.Requests.Length).Select(id => Math.Max(1, solution.WeightOf(id)))];
    private readonly PriorityQueue<int, (double Rank, int Request)> queue = new();

    /// <summary>The routes of greatest worth that were met, which are at worst those of the start.</summary>
    public RentalRoute[] Run(long mostObjective, WorkBudget budget)
    {
        foreach (var id in byTime.Where(id => solution.WindowOf[id] == RentalSolution.Unserved).TakeWhile(_ => budget.Lasts()))
        {
            solution.Insert(id, windows);
        }

        solution.Settle(keep: true);
        var best = solution.Routes.ToArray();
        var bestObjective = solution.Objective;
        var unit = weights.Average();
        var reach = 0;
        int[] latestSoFar = [.. byTime.Select(id => reach = Math.Max(reach, solution.Requests[id].LatestPickup))];
        while (bestObjective < mostObjective && budget.Lasts())
        {
            var least = Score() - (FirstThreshold * budget.Left * random.NextDouble());
            Step(latestSoFar);
            if (solution.Objective > bestObjective)
            {
                best = [.. solution.Routes];
                bestObjective = solution.Objective;
                least = double.MinValue;
            }

            solution.Settle(Score() >= least);
        }

        return best;

        double Score() => (solution.Objective / unit) - (CostOfEmptyHour * solution.EmptySeconds / 3600);
    }

    private void Step(int[] latestSoFar)
    {
        var seed = random.Next(weights.Length);
        for (var tries = random.Next(2) * 50; tries > 0 && solution.WindowOf[seed] != RentalSolution.Unserved; tries--)
        {
            seed = random.Next(weights.Length);
        }

        ruin.Around(seed);
        var order = random.Next(4);
        foreach (var window in ruin.Windows)
        {
            var route = solution.Routes[window];
            Offer(route.Gaps[route.GapAt(solution.Requests[seed].EarliestPickup)], order, latestSoFar);
        }

        // Last in the queue, these get their turn even if no gap above suited them.
        ruin.Removed.Add(seed);
        ruin.Removed.ForEach(id => queue.Enqueue(~id, (double.MaxValue, id)));
        while (queue.TryDequeue(out var entry, out var rank))
        {
            solution.Work += 20;
            if (solution.WindowOf[rank.Request] == RentalSolution.Unserved)
            {
                solution.Insert(rank.Request, entry < 0 ? windows : CollectionsMarshal.AsSpan(ruin.Windows));
            }
        }
    }

    /// <summary>Queues the unserved requests that fit the gap: at random, by finish, or by the time they take for their weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Offer(Gap gap, int order, int[] latestSoFar)
    {
        var first = FirstWhere(i => latestSoFar[i] >= gap.Free);
        var end = FirstWhere(i => solution.Requests[byTime[i]].EarliestPickup > gap.Due);
        var stride = 1 + ((end - first) / MostScanned);
        for (var i = first + random.Next(Math.Max(1, stride)); i < end; i += stride)
        {
            var id = byTime[i];
            solution.Work++;
            if (solution.WindowOf[id] == RentalSolution.Unserved && solution.Detour(id, gap) is var detour and < int.MaxValue)
            {
                var (request, noise) = (solution.Requests[id], random.NextDouble());
                var rank = order switch
                {
                    0 => noise,
                    1 => Math.Max(request.EarliestPickup, gap.Free + solution.Seconds(gap.From, id))
                        + (request.BusySeconds * (0.5 + noise)),
                    _ => (detour + gap.Seconds + request.BusySeconds) * (1 + noise) / weights[id],
                };
                queue.Enqueue(id, (rank, id));
            }
        }
    }

    private int FirstWhere(Func<int, bool> holds)
    {
        var (low, high) = (0, byTime.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = holds(middle) ? (low, middle) : (middle + 1, high);
        }

        return low;
    }
}

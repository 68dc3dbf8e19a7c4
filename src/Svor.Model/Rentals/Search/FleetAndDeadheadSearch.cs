using System.Runtime.InteropServices;

namespace Svor.Model.Rentals.Search;

/// <summary>Serves the same requests with fewer provider vehicles and less empty driving. The owners' worth never falls.</summary>
internal sealed class FleetAndDeadheadSearch(RentalSolution solution, SeededRandom random)
{
    private const int FirstThresholdSeconds = 240;

    private readonly RentalRuin ruin = new(solution, random);
    private readonly int[] windows = [.. Enumerable.Range(0, solution.Windows.Length)];

    /// <summary>
    /// Empties the provider's least used vehicle and looks for room for its rentals, again and again. A step is kept if it leaves out
    /// fewer, or ones that were left out less often (Christiaens and Vanden Berghe, 2020). The last, failed, attempt is undone.
    /// </summary>
    public void ShrinkFleet(WorkBudget budget)
    {
        var absences = new int[solution.Requests.Length];
        while (budget.Lasts() && windows.Skip(solution.Owners).Where(window => !solution.Closed[window]).ToList() is { Count: > 0 } fleet)
        {
            var before = solution.Routes.ToArray();
            var spare = fleet.MinBy(window => solution.Routes[window].Requests.Length);
            List<int> unassigned = [.. solution.Routes[spare].Requests];
            solution.Closed[spare] = solution.TrySet(spare, []);
            solution.Settle(keep: true);
            while (unassigned.Count > 0 && budget.Lasts())
            {
                var (objective, pick) = (solution.Objective, random.Next(unassigned.Count));
                var seed = unassigned[pick];
                ruin.Around(seed);
                ruin.Removed.Add(seed);
                var left = Recreate(mostLeft: 3);
                var keep = left is not null && solution.Objective >= objective && left.Sum(id => 1L + absences[id]) <= 1 + absences[seed];
                solution.Settle(keep);
                absences[seed]++;
                if (keep)
                {
                    unassigned.RemoveAt(pick);
                    unassigned.AddRange(left!);
                }
            }

            if (unassigned.Count > 0)
            {
                Restore(before);
                solution.Closed[spare] = false;
            }
        }
    }

    /// <summary>Ruin and recreate under threshold acceptance. It drives no more than at the start, unless the owners serve more.</summary>
    public void CutEmptyDriving(WorkBudget budget)
    {
        var start = solution.Routes.ToArray();
        var startObjective = solution.Objective;
        var startSeconds = solution.EmptySeconds;
        while (budget.Lasts())
        {
            var objective = solution.Objective;
            var most = solution.EmptySeconds + (FirstThresholdSeconds * budget.Left * random.NextDouble());
            ruin.Around(random.Next(solution.Requests.Length));
            solution.Settle(Recreate(mostLeft: 0) is not null
                && (solution.Objective > objective || (solution.Objective == objective && solution.EmptySeconds <= most)));
        }

        if (solution.Objective == startObjective && solution.EmptySeconds > startSeconds)
        {
            Restore(start);
        }
    }

    /// <summary>The removed requests that found no place, or null as soon as they are too many.</summary>
    private List<int>? Recreate(int mostLeft)
    {
        List<int> left = [];
        random.Shuffle(CollectionsMarshal.AsSpan(ruin.Removed));
        foreach (var id in ruin.Removed)
        {
            if (!solution.Insert(id, windows))
            {
                left.Add(id);
            }

            if (left.Count > mostLeft)
            {
                return null;
            }
        }

        return left;
    }

    private void Restore(RentalRoute[] routes)
    {
        Array.ForEach(windows, window => solution.TrySet(window, []));
        Array.ForEach(windows, window => solution.Set(window, routes[window]));
        solution.Settle(keep: true);
    }
}

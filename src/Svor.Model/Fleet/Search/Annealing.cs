using System.Runtime.InteropServices;

namespace Svor.Model.Fleet.Search;

/// <summary>Cuts driving by ruin and recreate under simulated annealing, serving every request and never adding a vehicle.</summary>
internal sealed class Annealing(WorkingSolution solution)
{
    private const int BlinkOdds = 50;
    private static readonly RuinShape Shape = new(MeanStops: 12, LongestString: 10, TimeWeight: 2);

    private readonly StringRemoval removal = new(solution);
    private readonly RepairOrder order = new(solution);
    private readonly List<int> removed = [];

    /// <summary>Tries one ruin and repair, and returns the change in driving: zero if it was turned down.</summary>
    public long Step(double temperature)
    {
        removed.Clear();
        if (!removal.Ruin(solution.RandomNode(), Shape, removed) || !Repair(-temperature * Math.Log(1 - solution.Random.NextDouble())))
        {
            solution.Undo();
            return 0;
        }

        var added = solution.AddedDriving;
        solution.Commit();
        return added;
    }

    private bool Repair(double tolerated)
    {
        order.Sort(CollectionsMarshal.AsSpan(removed));
        foreach (var request in removed)
        {
            // Insertions only add driving, so most failures show early. A vehicle saved is worth any driving.
            var bound = HasEmptyRoute() ? int.MaxValue : (int)Math.Min(int.MaxValue, tolerated - solution.AddedDriving + 1);
            if (solution.Inserter.Cheapest(request, solution.Routes, removal.Nearby, bound, BlinkOdds) is not { Exists: true } insertion)
            {
                return false;
            }

            solution.Insert(request, insertion);
        }

        return solution.AddedDriving <= tolerated || HasEmptyRoute();
    }

    private bool HasEmptyRoute()
    {
        foreach (var route in solution.Touched)
        {
            if (solution.Routes[route].Length == 0)
            {
                return true;
            }
        }

        return false;
    }
}

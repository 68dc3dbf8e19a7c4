using System.Runtime.InteropServices;
using Svor.Model.Fleet.Problem;

namespace Svor.Model.Fleet.Search;

/// <summary>
/// Cuts driving by ruin and recreate under simulated annealing, never adding a vehicle. Where the fleet is least, few moves serve
/// everyone, so a step may leave requests out at a price, which rises for as long as they stay out.
/// </summary>
/// <param name="solution">The routes.</param>
/// <param name="unserved">The requests in no route, which this keeps up to date.</param>
/// <param name="cooling">The prices.</param>
/// <param name="mostUnserved">How many may be out at once.</param>
internal sealed class Annealing(WorkingSolution solution, List<int> unserved, Cooling cooling, int mostUnserved)
{
    private const int BlinkOdds = 50;
    private const int StepsBetweenFadings = 2000;
    private static readonly RuinShape Shape = new(MeanStops: 12, LongestString: 10, TimeWeight: 2);

    private readonly SeededRandom random = solution.Random;
    private readonly StringRemoval removal = new(solution);
    private readonly RepairOrder order = new(solution);
    private readonly int[] absences = new int[mostUnserved > 0 ? solution.Problem.Requests.Length : 0];
    private readonly List<int> removed = [];
    private readonly List<int> failed = [];
    private long steps;

    /// <summary>Tries one ruin and repair, and returns the change in driving: zero if it was turned down.</summary>
    public long Step(double temperature)
    {
        if (++steps % StepsBetweenFadings == 0)
        {
            for (var request = 0; request < absences.Length; request++)
            {
                absences[request] -= absences[request] / 10;
            }
        }

        var tolerated = -temperature * Math.Log(1 - random.NextDouble());
        foreach (var request in unserved)
        {
            absences[request]++;
            tolerated += Price(request, temperature);
        }

        removed.Clear();
        removed.AddRange(unserved);
        var seed = unserved.Count > 0 && random.Next(2) == 0
            ? Node.Pickup(unserved[random.Next(unserved.Count)]) + random.Next(2)
            : solution.RandomNode();
        if (!removal.Ruin(seed, Shape, removed) || !Repair(tolerated, temperature))
        {
            solution.Undo();
            return 0;
        }

        var added = solution.AddedDriving;
        solution.Commit();
        unserved.Clear();
        unserved.AddRange(failed);
        return added;
    }

    private double Price(int request, double temperature) => (2 * temperature) + cooling.Price(absences[request]);

    private bool Repair(double tolerated, double temperature)
    {
        failed.Clear();
        order.Sort(CollectionsMarshal.AsSpan(removed), unserved.Count > 0 && random.Next(2) == 0 ? absences : null);
        foreach (var request in removed)
        {
            // Insertions only add driving, so most failures show early. A vehicle saved is worth any driving.
            var bound = HasEmptyRoute() ? int.MaxValue : (int)Math.Min(int.MaxValue, tolerated - solution.AddedDriving + 1);
            if (solution.Inserter.Cheapest(request, solution.Routes, removal.Nearby, bound, BlinkOdds) is { Exists: true } insertion)
            {
                solution.Insert(request, insertion);
                continue;
            }

            failed.Add(request);
            if (failed.Count > mostUnserved || (tolerated -= Price(request, temperature)) < solution.AddedDriving)
            {
                return false;
            }
        }

        return HasEmptyRoute() ? failed.Count == 0 : solution.AddedDriving <= tolerated;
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

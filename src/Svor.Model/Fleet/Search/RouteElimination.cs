using System.Runtime.InteropServices;
using Svor.Model.Fleet.Problem;

namespace Svor.Model.Fleet.Search;

/// <summary>
/// Works a closed route's requests into the other routes, by ruin and recreate around them and now and then by ejection. Leaving a
/// request out has a price that rises each time it happens (after Christiaens and Vanden Berghe's absence counters), so easy requests
/// give way to hard ones. Driving counts too, which keeps the routes tight enough to have room.
/// </summary>
/// <param name="solution">The routes.</param>
/// <param name="unserved">The requests in no route, which this keeps up to date.</param>
/// <param name="absences">How often each request has been left out, which this keeps up to date.</param>
/// <param name="cooling">The prices and the temperature.</param>
/// <param name="rule">How the unserved are retried and priced.</param>
internal sealed class RouteElimination(
    WorkingSolution solution, List<int> unserved, int[] absences, Cooling cooling, EliminationRule rule)
{
    private const int EjectionOdds = 100;
    private const int FarRuinOdds = 30;

    // What blocks a request is other stops at the same time of day, so time counts for more than distance.
    private static readonly RuinShape Shape = new(MeanStops: 11, LongestString: 6, TimeWeight: 20);
    private static readonly RuinShape FarShape = new(MeanStops: 15, LongestString: 10, TimeWeight: 1);

    private readonly SeededRandom random = solution.Random;
    private readonly StringRemoval removal = new(solution);
    private readonly RepairOrder order = new(solution);
    private readonly Ejection ejection = new(solution, absences);
    private readonly List<int> waiting = [];
    private readonly List<int> failed = [];

    /// <summary>Closes one of the shorter routes. There must be at least two.</summary>
    public void CloseRoute()
    {
        var chosen = random.Next(solution.Routes.Length);
        for (var i = 0; i < solution.Routes.Length; i++)
        {
            var other = random.Next(solution.Routes.Length);
            chosen = solution.Routes[other].Length < solution.Routes[chosen].Length ? other : chosen;
        }

        var nodes = solution.Routes[chosen].ToNodes();
        solution.Close(chosen);
        unserved.AddRange(Node.RequestsIn([nodes]).Where(request => !solution.TryPlace(request, solution.All)));
    }

    /// <summary>Makes one attempt. Some request must be unserved.</summary>
    public void Step()
    {
        random.Shuffle(CollectionsMarshal.AsSpan(unserved));
        var target = unserved[^1];
        if (random.Next(FarRuinOdds) == 0)
        {
            RuinAndRepair(target, solution.RandomNode(), FarShape);
        }
        else if (!RuinAndRepair(target, Node.Pickup(target) + random.Next(2), Shape)
            && random.Next(EjectionOdds) == 0
            && ejection.Force(target, removal.Nearby, unserved))
        {
            unserved.Remove(target);
        }

        absences[target] += rule.TargetAbsences;
        for (var i = 0; rule.EveryAbsenceCounts && i < unserved.Count; i++)
        {
            absences[unserved[i]]++;
        }

        solution.Inserter.Work += unserved.Count;
    }

    private double Price(int request)
    {
        ref readonly var r = ref solution.Problem.Requests[request];
        return cooling.Price(absences[request]) + (rule.RidePrice * solution.Problem.Time(r.Pickup.Place, r.Dropoff.Place));
    }

    private bool RuinAndRepair(int target, int seed, RuinShape shape)
    {
        var kept = Math.Max(0, unserved.Count - rule.MostRetried);
        var retried = CollectionsMarshal.AsSpan(unserved)[kept..];
        waiting.Clear();
        waiting.AddRange(retried);
        if (!removal.Ruin(seed, shape, waiting) || !Repair(retried, target))
        {
            solution.Undo();
            return false;
        }

        solution.Commit();
        unserved.RemoveRange(kept, retried.Length);
        unserved.AddRange(failed);
        return true;
    }

    private bool Repair(ReadOnlySpan<int> retried, int target)
    {
        var allowed = -cooling.Eliminating * Math.Log(1 - random.NextDouble());
        foreach (var request in retried)
        {
            allowed += Price(request);
        }

        failed.Clear();
        order.Sort(CollectionsMarshal.AsSpan(waiting), absences);
        foreach (var request in waiting)
        {
            // What fitted nowhere before can only fit where something has changed.
            var stuck = request != target && retried.Contains(request);
            var insertion = solution.Inserter.Cheapest(request, solution.Routes, stuck ? solution.Touched : removal.Nearby);
            if (!insertion.Exists && !stuck && removal.Nearby.Length < solution.All.Length)
            {
                insertion = solution.Inserter.Cheapest(request, solution.Routes, solution.All);
            }

            if (insertion.Exists)
            {
                solution.Insert(request, insertion);
            }
            else
            {
                failed.Add(request);
                allowed -= Price(request);
            }

            if (failed.Count > 0 && solution.AddedDriving > allowed)
            {
                return false;
            }
        }

        return true;
    }
}

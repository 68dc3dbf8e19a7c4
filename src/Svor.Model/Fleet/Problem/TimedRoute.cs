using Svor.Model.Travel;

namespace Svor.Model.Fleet.Problem;

/// <summary>A list of nodes with its earliest and latest times, which tell in constant time what can follow what.</summary>
internal sealed class TimedRoute
{
    private readonly FleetProblem problem;
    private readonly int[] earliest;
    private readonly int[] latest;

    public TimedRoute(FleetProblem problem, int[] nodes)
    {
        this.problem = problem;
        Nodes = nodes;
        earliest = new int[nodes.Length];
        latest = new int[nodes.Length];
        var last = Node.VisitOf(problem.Requests, nodes[^1]);
        var (ready, lastBy) = problem.Depot is { } depot
            ? (depot.Early + problem.Times.Between(depot.Place, problem.PlaceOf(nodes[0])),
                depot.Late - last.Service - problem.Times.Between(last.Place, depot.Place))
            : (0, Request.Unlimited);
        var legs = problem.Legs(nodes);
        Driving = legs.Sum(leg => (long)leg);
        var schedule = new Schedule(problem.Requests, nodes, legs);
        IsFeasible = schedule.TryEarliest(ready, earliest);
        if (IsFeasible)
        {
            schedule.Latest(lastBy, latest);
        }

        for (int i = 0, aboard = 0; i < nodes.Length; i++)
        {
            aboard += Node.IsPickup(nodes[i]) ? 1 : -1;
            if (aboard == 0)
            {
                Cuts.Add(i + 1);
            }
        }
    }

    public int[] Nodes { get; }

    /// <summary>If it is not, its times mean nothing.</summary>
    public bool IsFeasible { get; }

    /// <summary>From its first node to its last.</summary>
    public long Driving { get; }

    public ReadOnlySpan<int> Earliest => earliest;

    public ReadOnlySpan<int> Latest => latest;

    /// <summary>The positions before which the vehicle is empty, in order, from zero to the number of nodes.</summary>
    public List<int> Cuts { get; } = [0];

    /// <summary>A node's time half way between the earliest and the latest. Together, these times can be driven too.</summary>
    public int Middle(int node) => earliest[node] + ((latest[node] - earliest[node]) / 2);

    /// <summary>The first cut after which the next node could start at or after a time, or the end.</summary>
    public int CutBefore(int time)
    {
        var (low, high) = (0, Cuts.Count - 1);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = latest[Cuts[middle]] < time ? (middle + 1, high) : (low, middle);
        }

        return Cuts[low];
    }

    /// <summary>Whether a vehicle can drive this route up to a cut, and go on with another from one of its cuts.</summary>
    public bool CanGoOn(int end, TimedRoute next, int start)
    {
        if (earliest[end - 1] > next.latest[start])
        {
            return false;
        }

        var last = Node.VisitOf(problem.Requests, Nodes[end - 1]);
        var drive = problem.Times.Between(last.Place, problem.PlaceOf(next.Nodes[start]));
        return Timing.IsInTime(earliest[end - 1] + last.Service, drive, next.latest[start]);
    }
}

using Svor.Model.Fleet.Problem;
using Svor.Model.Travel;

namespace Svor.Model.Fleet.Peak;

/// <summary>A feasible list of nodes with its earliest and latest times, which tell in constant time what can follow what.</summary>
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
        var schedule = new Schedule(problem.Requests, nodes, problem.Legs(nodes));
        _ = schedule.TryEarliest(ready, earliest);
        schedule.Latest(lastBy, latest);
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

    /// <summary>The positions before which the vehicle is empty, in order, from zero to the number of nodes.</summary>
    public List<int> Cuts { get; } = [0];

    /// <summary>The time to spare if a vehicle drives this route up to a cut, and goes on with another from one of its cuts.</summary>
    public int Spare(int end, TimedRoute next, int start)
    {
        var last = Node.VisitOf(problem.Requests, Nodes[end - 1]);
        var drive = problem.Times.Between(last.Place, problem.PlaceOf(next.Nodes[start]));
        return Timing.LatestStart(int.MaxValue, last.Service, drive, next.latest[start]) - earliest[end - 1];
    }
}

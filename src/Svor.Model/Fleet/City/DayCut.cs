using Svor.Model.Fleet.Problem;

namespace Svor.Model.Fleet.City;

/// <summary>
/// Where one piece of a day meets the next: a fragment whose times are frozen or, for an empty vehicle, a place where it is at one moment.
/// </summary>
/// <param name="Nodes">The fragment, if any.</param>
/// <param name="Enter">What the piece before must reach in time.</param>
/// <param name="Leave">What the piece after starts from.</param>
internal sealed record Joint(int[] Nodes, Visit Enter, Visit Leave);

/// <summary>
/// Every vehicle's day, cut at the same times into a piece for each window between them. The windows can be searched side by side, and
/// whichever pieces come back fit together again at their joints. Linear in the stops.
/// </summary>
internal sealed class DayCut
{
    private readonly FleetProblem problem;
    private readonly int[] times;
    private readonly List<Joint> joints = [];

    /// <param name="problem">Without a depot.</param>
    /// <param name="routes">Feasible, and none empty.</param>
    /// <param name="times">Rising.</param>
    public DayCut(FleetProblem problem, IEnumerable<TimedRoute> routes, int[] times)
    {
        this.problem = problem;
        this.times = times;
        Windows = [.. Enumerable.Range(0, times.Length + 1).Select(_ => new List<Piece>())];
        foreach (var route in routes)
        {
            Cut(route);
        }
    }

    public IReadOnlyList<Joint> Joints => joints;

    /// <summary>The pieces of each window in turn. A vehicle has none in a window that one of its fragments spans.</summary>
    public IReadOnlyList<List<Piece>> Windows { get; }

    public int WindowOf(Request request) =>
        ~Array.BinarySearch(times, request.Pickup.Early + ((request.Dropoff.Late - request.Pickup.Early) / 2), Comparer<int>.Create(Order));

    /// <summary>Whole days from pieces for all the joints. Where times break the triangle inequality, a day may be infeasible.</summary>
    public List<int[]> Join(IReadOnlyList<Piece> pieces)
    {
        var after = new Piece[joints.Count];
        foreach (var piece in pieces.Where(piece => piece.Head != Piece.None))
        {
            after[piece.Head] = piece;
        }

        List<int> nodes = [];
        return [.. pieces.Where(piece => piece.Head == Piece.None).Select(Day).Where(day => day.Length > 0)];

        int[] Day(Piece piece)
        {
            nodes.Clear();
            nodes.AddRange(piece.Nodes);
            for (; piece.Tail != Piece.None; nodes.AddRange(piece.Nodes))
            {
                nodes.AddRange(joints[piece.Tail].Nodes);
                piece = after[piece.Tail];
            }

            return [.. nodes];
        }
    }

    private static int Order(int known, int sought) => known <= sought ? -1 : 1;

    private void Cut(TimedRoute route)
    {
        var (nodes, cuts) = (route.Nodes, route.Cuts);
        var (head, start, fragment) = (Piece.None, 0, 0);
        for (var window = 0; window < times.Length; window++)
        {
            var time = times[window];
            if (head != Piece.None && joints[head].Leave.Late >= time)
            {
                continue;
            }

            while (fragment + 1 < cuts.Count && route.Middle(cuts[fragment + 1] - 1) <= time)
            {
                fragment++;
            }

            var end = cuts[fragment];
            var next = end < nodes.Length ? At(end) : (Visit?)null;
            var isBusy = next?.Late <= time;
            var last = end > start ? At(end - 1) : head == Piece.None ? (Visit?)null : joints[head].Leave;
            joints.Add(isBusy ? new Joint(nodes[end..cuts[++fragment]], At(end), At(cuts[fragment] - 1)) : Waypoint(last, next, time));
            Windows[window].Add(new Piece(head, nodes[start..end], joints.Count - 1));
            (head, start) = (joints.Count - 1, cuts[fragment]);
        }

        Windows[^1].Add(new Piece(head, nodes[start..], Piece.None));

        Visit At(int i) => Node.VisitOf(problem.Requests, nodes[i]) with { Early = route.Middle(i), Late = route.Middle(i) };
    }

    /// <summary>Where the vehicle last stopped if it can still be there, and otherwise where it stops next.</summary>
    private Joint Waypoint(Visit? last, Visit? next, int time)
    {
        var free = last is { } stop ? stop.Late + stop.Service : 0;
        var drive = last is null || next is null ? 0 : problem.Times.Between(last.Value.Place, next.Value.Place);
        var (place, at) = last is not null && !(Math.Max(time, free) + drive > next?.Late)
            ? (last.Value.Place, Math.Max(time, free))
            : (next!.Value.Place, Math.Max(time, free + drive));
        var visit = new Visit(place, at, at, 0);
        return new Joint([], visit, visit);
    }
}

using Svor.Model.Fleet.Problem;

namespace Svor.Model.Fleet.Peak;

/// <summary>
/// Some routes, each cut where its vehicle is empty into a head, a middle that covers the peak, and a tail. Other middles that serve
/// the same requests can be spliced back in, in time quadratic in the routes.
/// </summary>
internal sealed class PeakCut
{
    // Of the pieces that a route could take whole, so many with the least time to spare are compared.
    private const int WholeCompared = 100;

    private readonly FleetProblem problem;
    private readonly List<Piece> heads = [];
    private readonly List<Piece> tails = [];

    public PeakCut(FleetProblem problem, IEnumerable<int[]> routes, PeakSpan span)
    {
        this.problem = problem;
        bool IsInPeak(int node) => span.Touches(problem.Requests[Node.RequestOf(node)]);
        foreach (var route in routes.Select(nodes => new TimedRoute(problem, nodes)))
        {
            var (nodes, cuts) = (route.Nodes, route.Cuts);
            var first = Array.FindIndex(nodes, node => problem.Requests[Node.RequestOf(node)].Dropoff.Late >= span.Start);
            var start = first < 0 ? nodes.Length : cuts.FindLast(cut => cut <= first);
            var last = Array.FindLastIndex(nodes, IsInPeak);
            var end = cuts.Find(cut => cut >= start && cut > last);
            heads.Add(new Piece(route, 0, start));
            tails.Add(new Piece(route, end, nodes.Length));
            if (start < end)
            {
                Middles.Add(nodes[start..end]);
            }
        }
    }

    /// <summary>None is empty, so there may be fewer than routes.</summary>
    public List<int[]> Middles { get; } = [];

    /// <summary>Whether the middles are all there is.</summary>
    public bool IsWholeDay => heads.Concat(tails).All(piece => piece.Length == 0);

    /// <summary>
    /// Gives each middle a tail and a head, as much of them as the times allow, and makes up to so many routes in all from the tails and
    /// heads that are left. Requests that are then in no route are the caller's to place.
    /// </summary>
    public List<int[]> Splice(List<int[]> middles, int vehicles) =>
        Join(Join(middles, tails, vehicles, areHeads: false), heads, vehicles, areHeads: true);

    /// <summary>The longest pieces go to the routes, of which those that reach furthest towards them choose first.</summary>
    private List<int[]> Join(List<int[]> routes, List<Piece> pieces, int vehicles, bool areHeads)
    {
        List<Piece> free =
        [
            .. pieces.Where(piece => piece.Length > 0).OrderByDescending(piece => piece.Length).Take(vehicles)
                .OrderBy(piece => areHeads ? -piece.Route.Earliest[piece.End - 1] : piece.Route.Latest[piece.Start]),
        ];
        List<int[]> joined = [];
        foreach (var route in routes.Select(nodes => new TimedRoute(problem, nodes))
            .OrderBy(route => areHeads ? route.Latest[0] : -route.Earliest[^1]))
        {
            var nodes = Take(route, free, areHeads);
            joined.Add(areHeads ? [.. nodes, .. route.Nodes] : [.. route.Nodes, .. nodes]);
        }

        // Without the triangle inequality, a piece may be out of a depot's reach on its own.
        var alone = problem.Depot is null || problem.Times.ObeysTriangleInequality ? vehicles - routes.Count : 0;
        return [.. joined, .. free.OrderByDescending(piece => piece.Length).Take(alone).Select(piece => piece.Nodes)];
    }

    /// <summary>Takes the piece that loses the fewest stops by being joined to the route, and of those the nearest.</summary>
    private int[] Take(TimedRoute route, List<Piece> free, bool areHeads)
    {
        var (best, kept, least) = (-1, default(Piece), (Lost: int.MaxValue, Drive: 0));
        for (int i = 0, whole = 0; i < free.Count && whole < WholeCompared; i++)
        {
            var part = areHeads ? HeadFor(route, free[i], least.Lost) : TailFor(route, free[i], least.Lost);
            if (part.Length == 0)
            {
                continue;
            }

            var (from, to) = areHeads ? (part.Route.Nodes[part.End - 1], route.Nodes[0]) : (route.Nodes[^1], part.Route.Nodes[part.Start]);
            var cost = (Lost: free[i].Length - part.Length, problem.Times.Between(problem.PlaceOf(from), problem.PlaceOf(to)));
            (best, kept, least) = cost.CompareTo(least) < 0 ? (i, part, cost) : (best, kept, least);
            whole += cost.Lost == 0 ? 1 : 0;
        }

        if (best < 0)
        {
            return [];
        }

        free.RemoveAt(best);
        return kept.Nodes;
    }

    private static Piece TailFor(TimedRoute route, Piece tail, int mostLost)
    {
        var cuts = tail.Route.Cuts;
        for (var i = cuts.BinarySearch(tail.Start); cuts[i] < tail.End && cuts[i] - tail.Start <= mostLost; i++)
        {
            if (route.CanGoOn(route.Nodes.Length, tail.Route, cuts[i]))
            {
                return tail with { Start = cuts[i] };
            }
        }

        return default;
    }

    private static Piece HeadFor(TimedRoute route, Piece head, int mostLost)
    {
        var cuts = head.Route.Cuts;
        for (var i = cuts.BinarySearch(head.End); cuts[i] > head.Start && head.End - cuts[i] <= mostLost; i--)
        {
            if (head.Route.CanGoOn(cuts[i], route, 0))
            {
                return head with { End = cuts[i] };
            }
        }

        return default;
    }

    /// <summary>A route's nodes from one of its cuts up to another. By default there are none.</summary>
    private readonly record struct Piece(TimedRoute Route, int Start, int End)
    {
        public int Length => End - Start;

        public int[] Nodes => Route.Nodes[Start..End];
    }
}

using Svor.Model.Fleet.Problem;

namespace Svor.Model.Fleet.Peak;

/// <summary>
/// Some routes, each cut where its vehicle is empty into a head, a middle that covers the peak, and a tail. Other middles that serve
/// the same requests can be spliced back in, in time quadratic in the routes.
/// </summary>
internal sealed class PeakCut
{
    private readonly FleetProblem problem;
    private readonly List<Piece> heads = [];
    private readonly List<Piece> tails = [];

    public PeakCut(FleetProblem problem, List<int[]> routes, PeakSpan span)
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

    /// <summary>
    /// Gives each middle a tail and a head, as much of them as the times allow, and makes up to so many routes in all from the tails and
    /// heads that are left. Requests that are then in no route are the caller's to place.
    /// </summary>
    public List<int[]> Splice(List<int[]> middles, int vehicles) =>
        Join(Join(middles, tails, vehicles, TailFor), heads, vehicles, HeadFor);

    private static Joint TailFor(TimedRoute route, Piece tail) => tail.Cuts.SkipLast(1)
        .Select(cut => new Joint(tail with { Start = cut }, IsHead: false, route.Spare(route.Nodes.Length, tail.Route, cut)))
        .FirstOrDefault(joint => joint.Spare >= 0);

    private static Joint HeadFor(TimedRoute route, Piece head) => head.Cuts.Skip(1).Reverse()
        .Select(cut => new Joint(head with { End = cut }, IsHead: true, head.Route.Spare(cut, route, 0)))
        .FirstOrDefault(joint => joint.Spare >= 0);

    /// <summary>Pairs routes with pieces greedily: by the most stops kept, and then by the least time to spare.</summary>
    private List<int[]> Join(List<int[]> routes, List<Piece> pieces, int vehicles, Func<TimedRoute, Piece, Joint> jointOf)
    {
        var timed = routes.ConvertAll(nodes => new TimedRoute(problem, nodes));
        var joints =
            from route in timed.Index()
            from piece in pieces.Index()
            let joint = jointOf(route.Item, piece.Item)
            where joint.Piece.Length > 0
            orderby joint.Piece.Length descending, joint.Spare
            select (route.Index, piece.Index, joint);
        var joined = new int[]?[routes.Count];
        var taken = new bool[pieces.Count];
        foreach (var (route, piece, joint) in joints)
        {
            if (joined[route] is null && !taken[piece])
            {
                joined[route] = joint.IsHead ? [.. joint.Piece.Nodes, .. routes[route]] : [.. routes[route], .. joint.Piece.Nodes];
                taken[piece] = true;
            }
        }

        // Without the triangle inequality, a piece may be out of a depot's reach on its own.
        var standAlone = problem.Depot is null || problem.Times.ObeysTriangleInequality;
        var spare = pieces.Where((piece, i) => standAlone && !taken[i] && piece.Length > 0).OrderByDescending(piece => piece.Length);
        return [.. routes.Select((route, i) => joined[i] ?? route), .. spare.Take(vehicles - routes.Count).Select(piece => piece.Nodes)];
    }

    /// <summary>A route's nodes from one of its cuts up to another.</summary>
    private readonly record struct Piece(TimedRoute Route, int Start, int End)
    {
        public int Length => End - Start;

        public int[] Nodes => Route.Nodes[Start..End];

        public List<int> Cuts => Route.Cuts[Route.Cuts.IndexOf(Start)..(Route.Cuts.IndexOf(End) + 1)];
    }

    /// <summary>As much of a piece as a route can take on. By default that is nothing.</summary>
    private readonly record struct Joint(Piece Piece, bool IsHead, int Spare);
}

using Svor.Model.Fleet.Problem;
using Svor.Model.Fleet.Search;

namespace Svor.Model.Fleet.City;

/// <summary>
/// Some pieces of one window and some unserved requests, as a small problem of their own. Each joint becomes an anchor: a request that
/// fills its vehicle from the start of time until the piece begins, or from its end on.
/// </summary>
internal sealed record CityPart(Piece[] Pieces, List<int> Unserved)
{
    private const int EndOfTime = Request.Unlimited / 2;

    // What it costs to set a stop up. A cell of a table costs about one.
    private const int StepsPerStop = 20;

    /// <summary>The work that it may take.</summary>
    public double Steps { get; init; }

    public int Requests => Unserved.Count + (Pieces.Sum(piece => piece.Nodes.Length) / 2);

    /// <summary>The work before the search itself.</summary>
    public long SetupSteps(FleetProblem problem, DenseProblem? shared)
    {
        var stops = 2L * (Requests + Pieces.Length);
        var places = shared is null ? Math.Min(stops, problem.Times.PlaceCount) : 0;
        return (StepsPerStop * stops) + (places * places);
    }

    /// <summary>Runs a search on the part, and returns its pieces in the whole problem's numbers.</summary>
    /// <param name="problem">The whole.</param>
    /// <param name="shared">Its table, if it has one.</param>
    /// <param name="joints">Those that the pieces name.</param>
    /// <param name="absences">For the whole problem. They are left as they are.</param>
    /// <param name="random">For this part alone.</param>
    /// <param name="search">Changes the routes, the unserved and the counts that it is given.</param>
    public PartResult Search(
        FleetProblem problem, DenseProblem? shared, IReadOnlyList<Joint> joints, int[] absences, SeededRandom random,
        Action<WorkingSolution, List<int>, int[]> search)
    {
        int[] requests = [.. Node.RequestsIn(Pieces.Select(piece => piece.Nodes)), .. Unserved];
        var numbers = requests.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        List<Request> local = [.. requests.Select(request => problem.Requests[request])];
        List<(int Joint, bool IsHead)> anchors = [];
        List<int[]> routes =
        [
            .. Pieces.Zip(Node.Renumber(Pieces.Select(piece => piece.Nodes), request => numbers[request]), int[] (piece, nodes) =>
                [.. Anchor(piece.Head, isHead: true), .. nodes, .. Anchor(piece.Tail, isHead: false)]),
        ];
        var table = shared?.With([.. local], anchors.Count)
            ?? new DenseProblem(problem with { Requests = [.. local] }) { Anchors = anchors.Count };
        int[] counts = [.. requests.Select(request => absences.ElementAtOrDefault(request)), .. anchors.Select(_ => 0)];
        List<int> unserved = [.. Unserved.Select(request => numbers[request])];
        var solution = new WorkingSolution(table, routes, random);
        search(solution, unserved, counts);
        return new PartResult(
            solution.ToRoutes().ConvertAll(ToPiece),
            [.. unserved.Select(number => requests[number])],
            [.. requests.Zip(counts).Where(one => one.Second > 0).SelectMany(one => new[] { one.First, one.Second })],
            SetupSteps(problem, shared) + solution.Work);

        int[] Anchor(int joint, bool isHead)
        {
            if (joint == Piece.None)
            {
                return [];
            }

            var (_, enter, leave) = joints[joint];
            local.Add(isHead
                ? new Request(new Visit(leave.Place, 0, 0, 0), leave, problem.Capacity)
                : new Request(enter, new Visit(enter.Place, EndOfTime, EndOfTime, 0), problem.Capacity));
            anchors.Add((joint, isHead));
            return [Node.Pickup(local.Count - 1), Node.Dropoff(local.Count - 1)];
        }

        Piece ToPiece(int[] route)
        {
            var own = Node.RequestsIn([route]).Where(table.IsAnchor).Select(anchor => anchors[anchor - requests.Length]).ToList();
            var nodes = Node.Renumber([Array.FindAll(route, node => !table.IsAnchor(Node.RequestOf(node)))], number => requests[number]);
            return new Piece(JointAt(head: true), nodes[0], JointAt(head: false));

            int JointAt(bool head) => own.Where(anchor => anchor.IsHead == head).Select(anchor => anchor.Joint).FirstOrDefault(Piece.None);
        }
    }
}

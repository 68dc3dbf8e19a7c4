using System.Collections.Concurrent;

namespace Svor.Model.Travel.Roads;

/// <summary>Where a place joins the roads.</summary>
/// <param name="Node">The number of the nearest node of the largest strongly connected part.</param>
/// <param name="Metres">The access leg, as the crow flies.</param>
internal readonly record struct RoadAccess(int Node, double Metres);

/// <summary>What does not depend on link times: the part of a network that cars use, and the node of each place. Thread-safe.</summary>
internal sealed class RoadMap
{
    // About 60 MB. Live rentals bring new places for ever, so all are forgotten at this count.
    private const int MostPlacesKept = 750_000;

    private readonly ConcurrentDictionary<GeoPoint, RoadAccess> known = new();
    private readonly int[] endVertices;
    private readonly int[] placed;
    private readonly SpherePoint[] points;
    private readonly PlaceTree tree;
    private int placesKept;

    /// <exception cref="InputException">No two nodes with coordinates can reach each other.</exception>
    public RoadMap(RoadNetwork network, string name)
    {
        var nodes = network.Nodes;
        var inside = ConnectedPart.Largest(network);
        NodesUsed = inside.Count(used => used);
        placed = [.. Enumerable.Range(0, nodes.Count).Where(node => inside[node] && nodes[node].Place is not null)];
        if (placed.Length < 2)
        {
            throw new InputException(NodesUsed < 2
                ? $"{name}: no two nodes can be driven between in both directions. Give a two-way road a link each way."
                : $"{name}: the nodes have no coordinates, so places cannot be put on the roads. Name their file with networkNodes.");
        }

        // A centroid is split into a vertex that links only leave and one that they only enter, so that no path passes through.
        var vertices = nodes.Count;
        endVertices = [.. nodes.Select((node, number) => node.AllowsThrough ? number : vertices++)];
        Vertices = vertices;
        HasCentroids = placed.Any(node => !nodes[node].AllowsThrough);

        GeoPoint[] places = [.. placed.Select(node => nodes[node].Place!.Value)];
        points = [.. places.Select(SpherePoint.Of)];
        tree = new PlaceTree(places, (a, b) => a.MetresTo(b), obeysTriangleInequality: true);
    }

    /// <summary>How many nodes the largest strongly connected part has.</summary>
    public int NodesUsed { get; }

    public int Vertices { get; }

    /// <summary>Whether a place may snap to a centroid.</summary>
    public bool HasCentroids { get; }

    /// <summary>The vertex at which paths to a node end. They start at the vertex with the node's own number.</summary>
    public int EndVertex(int node) => endVertices[node];

    /// <summary>Links outside the part stay, because a centroid's one-way connectors may be among them.</summary>
    public IEnumerable<(int From, int To, long Cost)> Arcs(IEnumerable<RoadLink> links) =>
        links.Select(link => (link.From, endVertices[link.To], PathCost.Of(link)));

    public RoadAccess Access(GeoPoint place)
    {
        if (known.TryGetValue(place, out var access))
        {
            return access;
        }

        if (Interlocked.Increment(ref placesKept) % MostPlacesKept == 0)
        {
            known.Clear();
        }

        var nearest = tree.Best(new Query(points, SpherePoint.Of(place)), Rank.Never)!.Value;
        return known[place] = new RoadAccess(placed[nearest.Id], nearest.Cost);
    }

    private readonly struct Query(SpherePoint[] points, SpherePoint sought) : IPlaceQuery
    {
        public Rank Bound(in Branch branch, Rank best) => new(branch.Nearest(sought.MetresTo(SpherePoint.Of(branch.Centre))), 0, 0);

        public Rank Exact(int place, Rank best) => new(sought.MetresTo(points[place]), 0, place);
    }
}

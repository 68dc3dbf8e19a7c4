namespace Svor.Model.Travel.Roads;

/// <summary>Finds the largest strongly connected part by Kosaraju's two walks, in linear time and without recursion.</summary>
internal static class ConnectedPart
{
    /// <summary>
    /// Whether each node is in it. Paths may not pass through centroids, so they join nothing up; one belongs to the part if it has
    /// a path to it and a path from it. Of equally large parts, the one with the earliest node is taken.
    /// </summary>
    public static bool[] Largest(RoadNetwork network)
    {
        var nodes = network.Nodes;
        var through = network.Links.Where(link => nodes[link.From].AllowsThrough && nodes[link.To].AllowsThrough).ToList();
        var all = Enumerable.Range(0, nodes.Count).Where(node => nodes[node].AllowsThrough);
        var finished = Walks(all, through.Select(link => (link.From, link.To)), nodes.Count).SelectMany(walk => walk).Reverse();
        var largest = Walks(finished, through.Select(link => (link.To, link.From)), nodes.Count).MaxBy(part => (part.Count, -part.Min()));

        HashSet<int> Reached(IEnumerable<(int From, int To)> links) =>
            [.. Walks(largest?.Take(1) ?? [], links.Where(link => nodes[link.From].AllowsThrough), nodes.Count).SelectMany(walk => walk)];
        var onward = Reached(network.Links.Select(link => (link.From, link.To)));
        var back = Reached(network.Links.Select(link => (link.To, link.From)));
        return [.. Enumerable.Range(0, nodes.Count).Select(node => onward.Contains(node) && back.Contains(node))];
    }

    /// <summary>For each root not yet seen, the nodes that a depth-first walk from it finds, in the order that it leaves them.</summary>
    private static IEnumerable<List<int>> Walks(IEnumerable<int> roots, IEnumerable<(int From, int To)> links, int nodes)
    {
        var seen = new bool[nodes];
        var untried = new Stack<int>?[nodes];
        var path = new Stack<int>();
        foreach (var (from, to) in links)
        {
            (untried[from] ??= new Stack<int>()).Push(to);
        }

        foreach (var root in roots.Where(root => !seen[root]))
        {
            var left = new List<int>();
            seen[root] = true;
            for (path.Push(root); path.TryPeek(out var node);)
            {
                if (untried[node] is not { } onward || !onward.TryPop(out var next))
                {
                    left.Add(path.Pop());
                }
                else if (!seen[next])
                {
                    seen[next] = true;
                    path.Push(next);
                }
            }

            yield return left;
        }
    }
}

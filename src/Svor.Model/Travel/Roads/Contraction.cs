using System.Runtime.InteropServices;

namespace Svor.Model.Travel.Roads;

/// <summary>
/// Builds a contraction hierarchy (Geisberger, Sanders, Schultes and Delling, 2008). Vertices are taken out one by one, least important
/// first, and a shortcut replaces each quickest path that ran through one. On roads this takes nearly linear time and about doubles
/// the arcs. The order changes how quick queries are, never what they answer.
/// </summary>
internal sealed class Contraction
{
    // A search for another way that gives up early only leaves a needless shortcut.
    private const int MostSettled = 400;

    private readonly List<Arc>[] leaving;
    private readonly List<Arc>[] entering;
    private readonly int[] depth;
    private readonly Frontier frontier;
    private readonly List<(int From, int To, long Cost)> shortcuts = [];
    private readonly List<int> order = [];

    private Contraction(int vertices)
    {
        leaving = [.. Enumerable.Range(0, vertices).Select(_ => new List<Arc>())];
        entering = [.. Enumerable.Range(0, vertices).Select(_ => new List<Arc>())];
        depth = new int[vertices];
        frontier = new Frontier(vertices);
    }

    /// <summary>Contracts a graph in the order of an earlier hierarchy of the same roads, or else in one that it finds.</summary>
    public static Hierarchy Of(int vertices, IEnumerable<(int From, int To, long Cost)> arcs, IReadOnlyList<int>? order = null)
    {
        var contraction = new Contraction(vertices);
        foreach (var (from, to, cost) in arcs.Where(arc => arc.From != arc.To))
        {
            contraction.Join(from, to, cost);
        }

        if (order is null)
        {
            contraction.ContractByImportance();
        }

        foreach (var vertex in order ?? [])
        {
            contraction.FindShortcuts(vertex);
            contraction.Contract(vertex);
        }

        return new Hierarchy([.. contraction.order], ArcTable.Of(contraction.leaving), ArcTable.Of(contraction.entering));
    }

    private void ContractByImportance()
    {
        var queue = new PriorityQueue<int, long>(Enumerable.Range(0, depth.Length).Select(vertex => (vertex, Importance(vertex))));
        while (queue.TryDequeue(out var vertex, out _))
        {
            // Importance mostly grows as neighbours go, so it is enough to work it out again when a vertex's turn comes.
            var importance = Importance(vertex);
            if (queue.TryPeek(out _, out var next) && importance > next)
            {
                queue.Enqueue(vertex, importance);
            }
            else
            {
                Contract(vertex);
            }
        }
    }

    /// <summary>Arcs added for each one removed, plus depth, which spreads the work over the map. Finds the shortcuts too.</summary>
    private long Importance(int vertex)
    {
        FindShortcuts(vertex);
        var removed = Math.Max(1, leaving[vertex].Count + entering[vertex].Count);
        return (((400L * shortcuts.Count / removed) + (100L * depth[vertex])) << 32) + vertex;
    }

    private void FindShortcuts(int vertex)
    {
        shortcuts.Clear();
        var onward = CollectionsMarshal.AsSpan(leaving[vertex]);
        foreach (var first in entering[vertex])
        {
            SearchAround(vertex, first, onward);
            foreach (var second in onward)
            {
                if (first.Cost + second.Cost < frontier[second.Vertex])
                {
                    shortcuts.Add((first.Vertex, second.Vertex, first.Cost + second.Cost));
                }
            }
        }
    }

    /// <summary>Looks for ways that avoid a vertex, until each onward arc's end has one as good or can have none.</summary>
    private void SearchAround(int avoided, Arc first, ReadOnlySpan<Arc> onward)
    {
        frontier.Start(first.Vertex);
        for (var settled = 0; settled < MostSettled && frontier.Settle(out var vertex, out var cost); settled++)
        {
            while (onward is [var next, ..] && first.Cost + next.Cost is var via && (frontier[next.Vertex] <= via || cost > via))
            {
                onward = onward[1..];
            }

            if (onward.IsEmpty)
            {
                return;
            }

            foreach (var arc in CollectionsMarshal.AsSpan(leaving[vertex]))
            {
                if (arc.Vertex != avoided)
                {
                    frontier.Reach(arc.Vertex, cost + arc.Cost);
                }
            }
        }
    }

    /// <summary>The vertex keeps its own arcs, which all lead to vertices that go later.</summary>
    private void Contract(int vertex)
    {
        order.Add(vertex);
        Detach(vertex, leaving, entering);
        Detach(vertex, entering, leaving);
        shortcuts.ForEach(shortcut => Join(shortcut.From, shortcut.To, shortcut.Cost));
    }

    private void Detach(int vertex, List<Arc>[] own, List<Arc>[] opposite)
    {
        foreach (var arc in own[vertex])
        {
            opposite[arc.Vertex].RemoveAt(IndexOf(opposite[arc.Vertex], vertex));
            depth[arc.Vertex] = Math.Max(depth[arc.Vertex], depth[vertex] + 1);
        }
    }

    private void Join(int from, int to, long cost)
    {
        var index = IndexOf(leaving[from], to);
        if (index < 0)
        {
            leaving[from].Add(new Arc(to, cost));
            entering[to].Add(new Arc(from, cost));
        }
        else if (cost < leaving[from][index].Cost)
        {
            leaving[from][index] = new Arc(to, cost);
            entering[to][IndexOf(entering[to], from)] = new Arc(from, cost);
        }
    }

    private static int IndexOf(List<Arc> arcs, int vertex)
    {
        var index = arcs.Count - 1;
        while (index >= 0 && arcs[index].Vertex != vertex)
        {
            index--;
        }

        return index;
    }
}

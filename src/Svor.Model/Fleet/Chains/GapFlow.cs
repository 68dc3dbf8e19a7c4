using Google.OrTools.Graph;

namespace Svor.Model.Fleet.Chains;

/// <summary>
/// Matches a given number of exits to entries at the least cost, as a min-cost flow over the pairs added so far. The exits that are
/// left over end a chain, and such entries start one.
/// </summary>
internal sealed class GapFlow
{
    // Nodes are the exits, the entries, the end of all chains and their start. The first arcs join the last two to the others.
    private readonly List<(int From, int To, int Cost)> arcs;
    private readonly HashSet<long> added = [];
    private readonly int[] supplies;
    private readonly int exits;
    private bool[] used = [];

    public GapFlow(int exits, int entries, int matches)
    {
        this.exits = exits;
        var gaps = exits + entries;
        supplies = [.. Enumerable.Repeat(1, exits), .. Enumerable.Repeat(-1, entries), matches - exits, entries - matches];
        arcs = [.. Enumerable.Range(0, gaps).Select(node => node < exits ? (node, gaps, 0) : (gaps + 1, node, 0))];
    }

    public void Add(int exit, int entry, Func<int, int, int> cost)
    {
        if (added.Add(((long)exit * supplies.Length) + entry))
        {
            arcs.Add((exit, exits + entry, cost(exit, entry)));
        }
    }

    /// <summary>The best pairs. There must be enough to choose from.</summary>
    public List<(int Exit, int Entry)> Solve()
    {
        using var flow = new MinCostFlow();
        arcs.ForEach(arc => flow.AddArcWithCapacityAndUnitCost(arc.From, arc.To, 1, arc.Cost));
        foreach (var (node, supply) in supplies.Index())
        {
            flow.SetNodeSupply(node, supply);
        }

        if (flow.Solve() is not MinCostFlowBase.Status.OPTIMAL and var status)
        {
            throw new InvalidOperationException($"The flow that cuts empty driving ended as {status}.");
        }

        used = [.. Enumerable.Range(0, arcs.Count).Select(arc => flow.Flow(arc) > 0)];
        return [.. arcs.Where((_, arc) => used[arc] && arc >= supplies.Length - 2).Select(arc => (arc.From, arc.To - exits))];
    }

    /// <summary>
    /// The dual prices of the last solution, by Bellman-Ford on the residual graph. A new pair can help only if its cost and its exit's
    /// price come to less than its entry's.
    /// </summary>
    public (int[] OfExits, int[] OfEntries) Prices()
    {
        var residual = used.Select((isUsed, arc) => isUsed ? (From: arcs[arc].To, To: arcs[arc].From, Cost: -arcs[arc].Cost) : arcs[arc])
            .ToLookup(arc => arc.From);
        var leaving = Enumerable.Range(0, supplies.Length).Select(node => residual[node].ToArray()).ToArray();
        var prices = new int[supplies.Length];
        var settled = new bool[supplies.Length];
        for (Queue<int> open = new(Enumerable.Range(0, supplies.Length)); open.TryDequeue(out var node);)
        {
            settled[node] = true;
            foreach (var (_, to, cost) in leaving[node])
            {
                if (prices[node] + cost < prices[to])
                {
                    prices[to] = prices[node] + cost;
                    if (settled[to])
                    {
                        open.Enqueue(to);
                        settled[to] = false;
                    }
                }
            }
        }

        return (prices[..exits], prices[exits..^2]);
    }
}

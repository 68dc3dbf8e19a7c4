using Svor.Model.Fleet.Problem;

namespace Svor.Model.Fleet.Peak;

/// <summary>A feasible route, as a variable of the <see cref="CoveringProgram"/>.</summary>
internal sealed class Column
{
    public Column(int[] nodes)
    {
        Nodes = nodes;
        Requests = new int[nodes.Length / 2];
        var count = 0;
        foreach (var node in nodes)
        {
            if (Node.IsPickup(node))
            {
                Requests[count++] = Node.RequestOf(node);
                Key += SeededRandom.Scramble((ulong)node + 1);
            }
        }
    }

    public int[] Nodes { get; }

    public int[] Requests { get; }

    /// <summary>A hash of its requests that ignores their order. Should two sets ever share one, a column is merely overlooked.</summary>
    public ulong Key { get; }

    /// <summary>The fraction of a vehicle that drives it, from 0 to 1.</summary>
    public float Value { get; set; }

    /// <summary>What it costs beyond what its requests are worth, in vehicles: its reduced cost.</summary>
    public float ReducedCost(float[] prices)
    {
        var cost = 1f;
        foreach (var request in Requests)
        {
            cost -= prices[request];
        }

        return cost;
    }
}

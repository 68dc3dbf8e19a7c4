using Svor.Model.Fleet.Problem;

namespace Svor.Model.Fleet.Peak;

/// <summary>A feasible route, as a variable of the <see cref="CoveringProgram"/>.</summary>
internal sealed class Column
{
    public Column(int[] nodes, float cost)
    {
        Cost = cost;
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

    /// <summary>The shortest order that is known.</summary>
    public int[] Nodes { get; set; }

    public int[] Requests { get; }

    /// <summary>About one vehicle: more if it drives far, and less if not.</summary>
    public float Cost { get; set; }

    /// <summary>A hash of its requests that ignores their order. Should two sets ever share one, a column is merely overlooked.</summary>
    public ulong Key { get; }

    /// <summary>The fraction of a vehicle that drives it, from 0 to 1.</summary>
    public float Value { get; set; }

    /// <summary>What it costs beyond what its requests are worth, in vehicles: its reduced cost.</summary>
    public float ReducedCost(float[] prices)
    {
        var cost = Cost;
        foreach (var request in Requests)
        {
            cost -= prices[request];
        }

        return cost;
    }
}

/// <summary>What a route costs, in vehicles.</summary>
internal readonly record struct RouteCost(float Fixed, float PerSecond)
{
    public float Of(long driving) => Fixed + (PerSecond * driving);
}

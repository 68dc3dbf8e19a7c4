using Svor.Model.Travel.Roads;

namespace Svor.Model.Congestion;

/// <summary>The paths in use between one origin and one destination. Their flows add up to its demand.</summary>
internal sealed class PairPaths(NodeDemand demand)
{
    public NodeDemand Demand => demand;

    public List<UsedPath> Paths { get; } = [];

    /// <summary>The time of the quickest path in the whole network, at the last search. Null if there is none.</summary>
    public double? LeastSeconds { get; set; }

    /// <summary>The first path takes the whole demand, and later ones start empty.</summary>
    public void Offer(ReadOnlySpan<int> links)
    {
        Paths.RemoveAll(path => path.Flow == 0);
        foreach (var path in Paths)
        {
            if (links.SequenceEqual(path.Links))
            {
                return;
            }
        }

        Paths.Add(new UsedPath([.. links]) { Flow = Paths.Count == 0 ? demand.Vehicles : 0 });
    }
}

/// <summary>A path's links, and the vehicles an hour that take it.</summary>
internal sealed class UsedPath(int[] links)
{
    public int[] Links => links;

    public double Flow { get; set; }

    public double Seconds(LinkLoads loads)
    {
        var seconds = 0.0;
        foreach (var link in links)
        {
            seconds += loads.Seconds[link];
        }

        return seconds;
    }
}

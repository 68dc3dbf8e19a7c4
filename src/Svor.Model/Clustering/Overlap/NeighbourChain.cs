namespace Svor.Model.Clustering.Overlap;

/// <summary>
/// Follows closest partners until two groups are each other's, and merges those (Murtagh, 1983). It finds the merges of
/// <see cref="Agglomeration"/> in at most three look-ups a group, even where all groups want the same partner, provided that a merged
/// group is never closer to a third than both of its parts were.
/// </summary>
internal static class NeighbourChain
{
    /// <summary>Every merge that the linkage allows, in the order found. The higher-numbered group goes into the lower.</summary>
    public static IEnumerable<(double Cost, int Low, int High)> Merges(int groups, ILinkage linkage, CancellationToken cancellation)
    {
        var chain = new List<int>();
        var done = new bool[groups];
        for (var next = 0; next < groups;)
        {
            cancellation.ThrowIfCancellationRequested();
            if (chain.Count == 0)
            {
                chain.Add(next);
            }

            var group = chain[^1];
            if (linkage.Closest(group) is not var (partner, cost))
            {
                done[group] = true;
                chain.RemoveAt(chain.Count - 1);
            }
            else if (chain.LastIndexOf(partner) is >= 0 and var link)
            {
                var (low, high) = (Math.Min(group, partner), Math.Max(group, partner));
                linkage.Merge(low, high);
                done[high] = true;
                chain.RemoveRange(link, chain.Count - link);
                yield return (cost, low, high);
            }
            else
            {
                chain.Add(partner);
            }

            while (next < groups && done[next])
            {
                next++;
            }
        }
    }
}

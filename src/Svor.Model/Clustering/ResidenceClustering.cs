using Svor.Model.Demand;
using Svor.Model.Travel;

namespace Svor.Model.Clustering;

/// <summary>Groups households by how close their homes are.</summary>
internal static class ResidenceClustering
{
    private const double BeyondAnyDistanceKm = 21_000;

    /// <summary>The positions of each cluster's households among the members.</summary>
    public static List<List<int>> Groups(Household[] members, ClusterLimits limits, ITravelModel travel, CancellationToken cancellation)
    {
        var housed = Enumerable.Range(0, members.Length).ToLookup(member => members[member].Home is not null);

        // Households at one point would merge first anyway, but pair by pair, and 4 + 4 is too many for a cluster of 6.
        int[][] starts = [.. housed[true].GroupBy(member => members[member].Home).SelectMany(point => point.Chunk(limits.MaxHouseholds))];
        var linkage = new ResidenceLinkage(
            [.. starts.Select(group => (members[group[0]].Home!.Value, group.Length))],
            (limits.RadiusKm ?? BeyondAnyDistanceKm) * 1000,
            limits.MaxHouseholds,
            travel);

        // Under a count and no radius, those without a home form clusters of the mean size among themselves.
        var together = limits is { RadiusKm: null, Count: { } count } ? (members.Length + count - 1) / count : 1;
        int[][] unplaced = [.. housed[false].Chunk(together)];
        var leaders = Agglomeration.Run(starts.Length, Math.Max(1, (limits.Count ?? 0) - unplaced.Length), linkage, cancellation);
        List<List<int>> groups =
        [
            .. starts.Zip(leaders).GroupBy(start => start.Second, (_, merged) => merged.SelectMany(start => start.First).ToList()),
            .. unplaced.Select(group => group.ToList()),
        ];

        var homes = new Homes(members, limits.RadiusKm, travel);
        return ExactCount.Reach(groups, limits, homes, homes.MetresToFarthest, cancellation);
    }
}

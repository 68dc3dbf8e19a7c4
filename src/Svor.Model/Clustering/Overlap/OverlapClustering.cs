using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Travel;

namespace Svor.Model.Clustering.Overlap;

/// <summary>Groups households by the degree of compatibility of their trips, in quadratic time at worst and linear memory.</summary>
internal static class OverlapClustering
{
    /// <summary>
    /// The positions of each cluster's households among the members, whose essential parties are <paramref name="days"/>.
    /// </summary>
    public static List<List<int>> Groups(
        Household[] members, Party[][] days, ITravelModel travel, FleetSettings settings, ClusterLimits limits, RunContext run)
    {
        // With the busiest households first, a look-up meets its best partner early and skips the rest.
        int[] order = [.. Enumerable.Range(0, members.Length).OrderByDescending(member => days[member].Length)];
        var overlap = new TripOverlap([.. order.Select(member => days[member])], travel, settings);
        var homes = new Homes(order.Select(member => members[member]), limits.RadiusKm, travel);
        var linkage = new OverlapLinkage(members.Length, overlap, homes, limits, run.Deadline);

        List<(double Cost, int Low, int High)> merges = [];
        foreach (var merge in NeighbourChain.Merges(members.Length, linkage, run.Cancellation))
        {
            merges.Add(merge);
            if (merges.Count % 100 == 0)
            {
                run.Progress?.Invoke(new StageProgress(Stage.Clustering, merges.Count, members.Length));
            }
        }

        int[] leaders = [.. Enumerable.Range(0, members.Length)];
        foreach (var (_, low, high) in merges.Order().Take(members.Length - (limits.Count ?? 0)))
        {
            leaders[high] = low;
        }

        List<List<int>> groups =
            [.. Agglomeration.Resolved(leaders).Index().GroupBy(pair => pair.Item, pair => pair.Index, (_, all) => all.ToList())];
        return [.. ExactCount.Reach(groups, limits, homes, Cost, run.Cancellation).Select(group => group.ConvertAll(rank => order[rank]))];

        double Cost(int household, List<int> group) =>
            run.Deadline?.HasPassed == true ? 0 : -group.Average(other => overlap.Degree(household, other));
    }
}

using Svor.Model.Clustering;
using Svor.Model.Demand;
using Svor.Model.Settings;

namespace Svor.Model.Revisions;

/// <summary>Forms a revision's clusters from an earlier plan's.</summary>
internal static class KeptClusters
{
    /// <summary>
    /// Members stay where they are. A newcomer, or a household that has moved, joins the cluster with room whose homes are nearest, and
    /// those that none can take are clustered among themselves. If the rules for clusters have changed, or a fresh clustering is asked
    /// for, only ids are kept.
    /// </summary>
    public static IReadOnlyList<Cluster> Form(EarlierPlan earlier, TravelDemand demand, RunContext run)
    {
        var settings = demand.Settings;
        if (settings.Clustering is ClusteringMethod.Given or ClusteringMethod.Single)
        {
            return HouseholdClustering.Form(demand, run);
        }

        var parties = demand.Parties.Where(party => party.Essential).ToLookup(party => party.HouseholdId, StringComparer.Ordinal);
        Household[] members = [.. demand.Survey.Households.Where(household => parties.Contains(household.Id))];
        var keeps = !settings.Recluster && settings.Clusters is null
            && settings.Clustering == earlier.Settings.Clustering && ClusterLimits.Of(settings) == ClusterLimits.Of(earlier.Settings);
        var clusterOf = keeps ? Stay(earlier, members, demand) : [];

        var rest = demand with { Parties = [.. demand.Parties.Where(party => !clusterOf.ContainsKey(party.HouseholdId))] };
        var formed = rest.Parties.Any(party => party.Essential) ? HouseholdClustering.Form(rest, run) : [];
        var before = members.ToDictionary(member => member.Id, earlier.ClusterOf, StringComparer.Ordinal);
        var earlierIds = earlier.Households.Select(household => household.ClusterId).OfType<string>();
        var ids = new KeptIds($"{demand.Survey.IdPrefix}c", earlierIds, taken: clusterOf.Values)
            .For([.. formed.Select(cluster => cluster.HouseholdIds.Select(id => before[id]))]);
        foreach (var (cluster, id) in formed.Zip(ids))
        {
            cluster.HouseholdIds.ToList().ForEach(household => clusterOf[household] = id);
        }

        return
        [
            .. members.Select(member => member.Id).GroupBy(id => clusterOf[id], StringComparer.Ordinal).Select(cluster =>
                new Cluster(cluster.Key, [.. cluster], [.. cluster.SelectMany(id => parties[id]).OrderBy(party => party.Id)])),
        ];
    }

    /// <summary>The cluster of each member that stays, and of each newcomer that finds room.</summary>
    private static Dictionary<string, string> Stay(EarlierPlan earlier, Household[] members, TravelDemand demand)
    {
        var limits = ClusterLimits.Of(demand.Settings);
        var homes = new Homes(members, limits.RadiusKm, demand.Travel);
        var positions = Enumerable.Range(0, members.Length).ToLookup(member => earlier.ClusterOf(members[member]), StringComparer.Ordinal);
        var clusters = positions.Where(cluster => cluster.Key is not null).Select(cluster => (Id: cluster.Key!, Members: cluster.ToList()))
            .ToList();
        foreach (var newcomer in positions[null].Where(member => members[member].Home is not null))
        {
            var open =
                clusters.Where(cluster => cluster.Members.Count < limits.MaxHouseholds && homes.IsNearAll(newcomer, cluster.Members));
            open.Select(cluster => cluster.Members).MinBy(others => homes.MetresToFarthest(newcomer, others))?.Add(newcomer);
        }

        return clusters.SelectMany(cluster => cluster.Members, (cluster, member) => KeyValuePair.Create(members[member].Id, cluster.Id))
            .ToDictionary(StringComparer.Ordinal);
    }
}

using Svor.Files.Plans;
using Svor.Model.Clustering;
using Svor.Model.Demand;
using Svor.Model.Settings;

namespace Svor.Files.Verification;

/// <summary>Clusters hold the right households, keep the limits of their method, and are described truly in clusters.csv.</summary>
internal static class ClusterRules
{
    // Systems differ in the last digits of a sine.
    private const double ToleranceKm = 1e-6;

    public static void Check(Audit audit, List<VehicleDay> days)
    {
        var trips =
            audit.Plan.Trips.Where(trip => trip is { Essential: true, Status: TripStatus.Served }).ToLookup(trip => trip.HouseholdId);
        foreach (var household in audit.Plan.Households)
        {
            if (household.ClusterId is { } cluster && !trips.Contains(household.Id))
            {
                audit.Fail("membership", $"Household {household.Id} is in cluster {cluster}, but has no essential trip that is served.");
            }
        }

        var fleets = days.ToLookup(day => day.ClusterId);
        foreach (var cluster in audit.Plan.Clusters)
        {
            List<Household> members = [.. audit.Members[cluster.Id]];
            CheckSize(audit, cluster, members.Count);
            CheckRadius(audit, cluster, members);
            CheckFigure(audit, cluster, "households", cluster.Households, members.Count);
            CheckFigure(audit, cluster, "trips", cluster.Trips, members.Sum(member => trips[member.Id].Count()));
            CheckFigure(audit, cluster, "vehicles", cluster.Vehicles, fleets[cluster.Id].Count());
            CheckFigure(audit, cluster, "drive_seconds", cluster.DriveSeconds, fleets[cluster.Id].Sum(day => OwnersDriving(audit, day)));
            if (cluster.LowerBound > cluster.Vehicles || (cluster.Optimal && cluster.LowerBound != cluster.Vehicles))
            {
                var (id, vehicles, bound) = (cluster.Id, cluster.Vehicles, cluster.LowerBound);
                audit.Fail("lower_bound", $"Cluster {id} has {vehicles} vehicles, so its bound of {bound} or its 'optimal' is false.");
            }
        }

        if (audit.Settings.Clusters is { } count && count != audit.Plan.Clusters.Count)
        {
            audit.Fail("cluster_count", $"The settings ask for {count} clusters, but the plan has {audit.Plan.Clusters.Count}.");
        }

        var rentals = audit.Plan.Trips.Where(trip => trip is { Essential: false, Status: not TripStatus.Skipped });
        if (audit.Settings.Clustering == ClusteringMethod.Single && (audit.Plan.Clusters.Count > 1 || rentals.Any()))
        {
            audit.Fail("membership", $"A single operator has one cluster and no rentals, but this plan has more.");
        }
    }

    private static void CheckSize(Audit audit, StoredCluster cluster, int size)
    {
        var most = Math.Min(audit.Households.Count, ClusterLimits.Of(audit.Settings).MaxHouseholds);
        if (size < 1 || size > most)
        {
            audit.Fail("cluster_size", $"Cluster {cluster.Id} has {size} households, and may have from 1 to {most}.");
        }
    }

    private static void CheckRadius(Audit audit, StoredCluster cluster, List<Household> members)
    {
        if (ClusterLimits.Of(audit.Settings).RadiusKm is not { } radius || members.Count < 2)
        {
            return;
        }

        if (members.Find(member => member.Home is null) is { } homeless)
        {
            audit.Fail("radius", $"Household {homeless.Id} has no home, but shares a cluster that has a radius.");
            return;
        }

        var homes = members.Select(member => member.Home!.Value).Distinct().ToList();
        var width = homes.Max(home => homes.Max(other => Homes.Metres(home, other, audit.Travel))) / 1000;
        if (width > radius + ToleranceKm)
        {
            audit.Fail("radius", $"Cluster {cluster.Id} has homes {width:0.###} km apart, more than the radius of {radius} km.");
        }
    }

    private static void CheckFigure(Audit audit, StoredCluster cluster, string column, long stated, long found)
    {
        if (stated != found)
        {
            audit.Fail(
                "cluster_figures", $"clusters.csv gives {stated} for {column} of cluster {cluster.Id}; the other files give {found}.");
        }
    }

    /// <summary>The day as it would be driven without its rentals.</summary>
    private static long OwnersDriving(Audit audit, VehicleDay day)
    {
        var stops = day.Stops.FindAll(stop => stop.Trip.Essential);
        return stops.Zip(stops.Skip(1), (from, to) => (long)audit.DriveAfter(from, to.Place)).Sum();
    }
}

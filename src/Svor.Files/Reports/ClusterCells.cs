using Svor.Model.Clustering;
using Svor.Model.Plans;

namespace Svor.Files.Reports;

/// <summary>
/// The cells of a plan's clusters. They take longer than the rest of its report, so they are worked out once for that and its GeoJSON.
/// </summary>
internal sealed class ClusterCells(Plan plan)
{
    private readonly Lazy<Dictionary<string, ClusterArea>> byCluster = new(() => !CanBeMapped(plan) ? [] :
        ClusterAreas.Of(plan.Clusters, plan.Demand.Survey.Households, hasNeighbours: plan.Demand.Survey.Area is not null)
            .ToDictionary(area => area.ClusterId, StringComparer.Ordinal));

    /// <summary>Whether every place has coordinates, without which nothing is drawn.</summary>
    public static bool CanBeMapped(Plan plan) =>
        plan.Demand.Settings.Depot is not { HasCoordinates: false }
        && (plan.Demand.Survey.Area?.IsMapped ?? plan.Demand.Survey.Places().All(place => place.HasCoordinates));

    /// <summary>Null for a cluster that has none.</summary>
    public ClusterArea? Of(Cluster cluster) => byCluster.Value.GetValueOrDefault(cluster.Id);

    /// <summary>Starts on them in the background, while a host writes the tables. A failure is raised by <see cref="Of"/>.</summary>
    public void Prepare() => _ = Task.Run(() => byCluster.Value);
}

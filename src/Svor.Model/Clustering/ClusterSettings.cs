using Svor.Model.Fleet;
using Svor.Model.Settings;

namespace Svor.Model.Clustering;

/// <summary>All the settings that clusters depend on. Each means what it does in <see cref="PlanSettings"/>.</summary>
internal sealed record ClusterSettings(ClusteringMethod Clustering, double? Radius, int? MaxHouseholds, int? Clusters)
{
    /// <summary>Null unless the method judges households by how their trips fit a car.</summary>
    public FleetSettings? Fleet { get; init; }

    /// <summary>Zero unless the method chooses clusters for shifted days.</summary>
    public double Shift { get; init; }

    public static implicit operator ClusterSettings(PlanSettings all) => new(all.Clustering, all.Radius, all.SizeLimit(), all.Clusters)
    {
        Fleet = all.Clustering is ClusteringMethod.Overlap or ClusteringMethod.Savings ? (FleetSettings)all : null,
        Shift = all.Clustering is ClusteringMethod.Savings ? all.Shift ?? 0 : 0,
    };
}

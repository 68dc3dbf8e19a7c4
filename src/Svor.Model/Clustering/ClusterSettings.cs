using Svor.Model.Fleet;
using Svor.Model.Settings;

namespace Svor.Model.Clustering;

/// <summary>All the settings that clusters depend on. Each means what it does in <see cref="PlanSettings"/>.</summary>
internal sealed record ClusterSettings(ClusteringMethod Clustering, double? Radius, int? MaxHouseholds, int? Clusters)
{
    /// <summary>Null unless the method judges households by how their trips fit a car.</summary>
    public FleetSettings? Fleet { get; init; }

    public static implicit operator ClusterSettings(PlanSettings all) => new(all.Clustering, all.Radius, all.SizeLimit(), all.Clusters)
    {
        Fleet = all.Clustering is ClusteringMethod.Overlap or ClusteringMethod.Savings ? (FleetSettings)all : null,
    };
}

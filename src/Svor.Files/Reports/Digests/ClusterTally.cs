using Svor.Model.Plans;

namespace Svor.Files.Reports.Digests;

/// <summary>A plan's clusters, counted by their members and their cars.</summary>
/// <param name="Sizes">By households.</param>
/// <param name="Cars">By cars in the plan.</param>
/// <param name="KnownCars">The same, for those whose members all gave a car count.</param>
/// <param name="KnownOwned">Those, by the cars that they own today.</param>
/// <param name="CountedMembers">The members that gave one.</param>
internal sealed record ClusterTally(Counts Sizes, Counts Cars, Counts KnownCars, Counts KnownOwned, int CountedMembers)
{
    public static ClusterTally operator +(ClusterTally a, ClusterTally b) => new(
        a.Sizes + b.Sizes, a.Cars + b.Cars, a.KnownCars + b.KnownCars, a.KnownOwned + b.KnownOwned, a.CountedMembers + b.CountedMembers);

    public static ClusterTally Of(Plan plan)
    {
        var owned = plan.Demand.Survey.Households.ToDictionary(one => one.Id, one => one.Vehicles, StringComparer.Ordinal);
        var all = plan.Clusters.Zip(plan.Fleets, (cluster, fleet) =>
            (Owned: cluster.HouseholdIds.Select(id => owned[id]).ToList(), Cars: (long)fleet.Itineraries.Count)).ToList();
        var known = all.FindAll(cluster => !cluster.Owned.Contains(null));
        return new ClusterTally(
            Counts.Of(all.Select(cluster => (long)cluster.Owned.Count)),
            Counts.Of(all.Select(cluster => cluster.Cars)),
            Counts.Of(known.Select(cluster => cluster.Cars)),
            Counts.Of(known.Select(cluster => (long)cluster.Owned.Sum()!.Value)),
            all.Sum(cluster => cluster.Owned.Count(cars => cars is not null)));
    }

    public int Members() => (int)Sizes.Sum();
}

using Svor.Model.Clustering;
using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Rentals;
using Svor.Model.Revisions;
using Svor.Model.Stress;
using Svor.Model.Travel;
using static System.FormattableString;

namespace Svor.Model.Plans;

/// <summary>
/// The stages after the fleets: rentals in the clusters' free windows, the provider's fleet, each day's legs, and the totals.
/// </summary>
internal static class PlanAssembly
{
    public static Plan Complete(
        TravelDemand demand, IReadOnlyList<Cluster> clusters, IReadOnlyList<ClusterFleet> fleets, RunContext run,
            EarlierPlan? earlier = null)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(fleets.Count, clusters.Count, nameof(fleets));
        var depot = demand.Settings.Depot ?? KeptDepot(earlier, demand) ?? Depot.Densest(demand.Parties);
        demand = demand with { Settings = demand.Settings with { Depot = depot } };

        var kept = earlier is null ? null : new KeptFleets(earlier, demand);
        fleets = kept is null ? fleets : [.. clusters.Zip(fleets, kept.For)];
        IReadOnlyList<ReliabilityPoint>? curve = null;
        if (demand.Settings.OnTime is { } share)
        {
            (fleets, curve) = OnTimePlanning.Reach(share, demand, clusters, fleets, run.Share(0.7));
        }

        var allocation = RentalAllocation.Of(demand, [.. fleets.SelectMany(fleet => fleet.Itineraries)], run);
        var owners = clusters.Zip(fleets).SelectMany(pair => pair.Second.Itineraries.Select(_ => pair.First.Id));
        var ids = kept?.Ids(clusters, fleets);
        var area = demand.Survey.IdPrefix;
        Vehicle[] vehicles =
        [
            .. owners.Select((cluster, i) => new Vehicle(ids?[i] ?? Invariant($"{area}v{i + 1}"), cluster, allocation.ClusterVehicles[i])),
            .. allocation.ProviderVehicles.Select((itinerary, i) => new Vehicle(Invariant($"{area}p{i + 1}"), null, itinerary)),
        ];

        var days = new VehicleDay[vehicles.Length];
        Parallel.For(0, days.Length, run.ParallelOptions, i =>
            days[i] = new VehicleDay(vehicles[i].Itinerary, demand, vehicles[i].ClusterId is null ? depot : null));

        var distances = VehicleDistances.Measure(demand, clusters, vehicles, days, run);
        var sharing = new CostSharing(demand, vehicles, distances);
        var (costs, costTotals) = sharing.Of(clusters, fleets, run);
        var sums = new PlanSums(
            Baseline.Of(demand),
            RideSums.Of(Ride.All(demand, vehicles, days), demand.Settings.Slack),
            OperationSums.Of(demand, clusters, vehicles, days),
            sharing.ProviderSeconds,
            RegionWeighting.Of(demand, vehicles, distances));
        var summary = PlanTotals.Of(demand, fleets, vehicles, distances);
        var shift = demand.Settings.Shift ?? StressOptions.UsualShift;
        summary = summary with
        {
            RideRequests = demand.Survey.IsRequests,
            Today = sums.Today.Totals(demand.Settings),
            Rides = sums.Rides.Totals(),
            Operation = sums.Operation.Totals(summary.Km, demand.Settings),
            Costs = costTotals,
            Stress = QuickStress.Of(Stressed(demand, clusters, fleets, vehicles), demand.Settings.Variability, shift, run),
            Region = sums.Region?.Totals(),
            ReliabilityCurve = curve,
        };
        return new Plan(demand, clusters, fleets, vehicles, summary)
        {
            Sums = sums,
            Days = days,
            Distances = distances,
            Costs = costs,
            RentalsOptimal = allocation.Optimal,
            RentalsUpperBound = allocation.UpperBound,
        };
    }

    /// <summary>The provider's cars stay where they are, as long as some trip still starts or ends there.</summary>
    private static GeoPoint? KeptDepot(EarlierPlan? earlier, TravelDemand demand) =>
        earlier?.Settings.Depot is { } depot && demand.Parties.Any(party => party.Origin == depot || party.Destination == depot)
            ? depot
            : null;

    public static StressedPlan Stressed(
        TravelDemand demand, IReadOnlyList<Cluster> clusters, IReadOnlyList<ClusterFleet> fleets, IReadOnlyList<Vehicle> vehicles) => new(
        demand.Parties,
        Replay.TripsOf(demand),
        [.. vehicles.Select(vehicle => vehicle.Itinerary)],
        [.. clusters.Zip(fleets, (cluster, fleet) => (cluster.Parties, fleet.Itineraries.Count))],
        demand.Travel,
        demand.Settings);
}

using System.Text.Json.Serialization;
using Svor.Model.Stress;

namespace Svor.Model.Plans;

/// <summary>A plan's totals. Trips and rentals are counted in survey rows, not in parties.</summary>
/// <param name="Households">All of the survey's, whether or not they join a cluster.</param>
/// <param name="Clusters">How many there are.</param>
/// <param name="OptimalClusters">Those whose vehicles and driving are both proven least.</param>
/// <param name="Trips">What became of the trips.</param>
/// <param name="Vehicles">Cars today and cars needed.</param>
/// <param name="Rentals">Who serves the trips that are not essential.</param>
/// <param name="Km">The day's driving.</param>
public sealed record PlanSummary(
    int Households, int Clusters, int OptimalClusters, TripCounts Trips, VehicleCounts Vehicles, RentalCounts Rentals, Distances Km)
{
    /// <summary>Whether the trips are ride requests, so that each household is only a request.</summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    internal bool RideRequests { get; init; }

    /// <summary>Null, like those below, only where a summary that was read leaves it out.</summary>
    [JsonInclude]
    internal TodayTotals? Today { get; init; }

    [JsonInclude]
    internal RideTotals? Rides { get; init; }

    [JsonInclude]
    internal OperationTotals? Operation { get; init; }

    [JsonInclude]
    internal CostTotals? Costs { get; init; }

    [JsonInclude]
    internal QuickStress? Stress { get; init; }

    /// <summary>Only where the survey has weights.</summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal RegionTotals? Region { get; init; }

    /// <summary>Only where a share on time was asked for.</summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal IReadOnlyList<ReliabilityPoint>? ReliabilityCurve { get; init; }
}

/// <summary>What became of a survey's trips.</summary>
/// <param name="Total">All rows: the served, the unserved and the skipped.</param>
/// <param name="Essential">The essential ones among those that are not skipped.</param>
/// <param name="Served">Those that a vehicle carries.</param>
/// <param name="Unserved">Those that no vehicle could carry.</param>
/// <param name="Skipped">Those that are flawed, or of a mode that is not planned.</param>
/// <param name="Reasons">The unserved and the skipped by <see cref="Demand.Reason.Code"/>, in ordinal order.</param>
public sealed record TripCounts(int Total, int Essential, int Served, int Unserved, int Skipped, IReadOnlyDictionary<string, int> Reasons);

/// <summary>Cars today and cars needed.</summary>
/// <param name="Owned">All of the survey's, served or not; compare with <see cref="Plan.Today"/>. Null if unknown.</param>
/// <param name="Cluster">Those that the clusters own.</param>
/// <param name="LowerBound">These clusters cannot do with fewer.</param>
/// <param name="Provider">Those added for the rentals that are left over.</param>
/// <param name="Total">The clusters' and the provider's.</param>
public sealed record VehicleCounts(int? Owned, int Cluster, int LowerBound, int Provider, int Total);

/// <summary>Who serves the rental requests.</summary>
/// <param name="Requested">The sum of the other three.</param>
/// <param name="ByClusterVehicles">Served in the free windows of the clusters' vehicles.</param>
/// <param name="ByProvider">Served by the provider's vehicles.</param>
/// <param name="Unserved">Those that no vehicle could carry.</param>
public sealed record RentalCounts(int Requested, int ByClusterVehicles, int ByProvider, int Unserved);

/// <summary>Kilometres in the day.</summary>
/// <param name="Before">The served trips with each party in a car of its own, passengers too.</param>
/// <param name="WithParking">Loaded and empty driving, where an idle vehicle parks wherever it is.</param>
/// <param name="WithoutParking">The same where it may park only at a member's home or the depot, and otherwise circles.</param>
/// <param name="Empty">The part of <paramref name="WithParking"/> with nobody aboard.</param>
/// <param name="Overnight">From each cluster vehicle's last drop-off back to its first pick-up.</param>
public sealed record Distances(double Before, double WithParking, double WithoutParking, double Empty, double Overnight)
{
    /// <summary><see cref="WithParking"/> and <see cref="Overnight"/>: what <see cref="TodayTotals.Km"/> is compared with.</summary>
    public double Total => Math.Round(WithParking + Overnight, 1);

    /// <summary>The part of <see cref="WithParking"/> with someone aboard. Null only where a summary that was read leaves it out.</summary>
    [JsonInclude]
    internal double? Loaded { get; init; }
}

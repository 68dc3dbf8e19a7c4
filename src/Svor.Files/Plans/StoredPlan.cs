using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Plans;
using Svor.Model.Settings;
using Svor.Model.Travel;

namespace Svor.Files.Plans;

/// <summary>
/// A plan folder as read, with rows in the files' order. Every value is well formed; nothing says that they obey the rules.
/// </summary>
/// <param name="Settings">As used, so the speed is never null.</param>
/// <param name="Summary">The totals.</param>
/// <param name="Trips">trips.csv.</param>
/// <param name="Stops">itineraries.csv.</param>
/// <param name="Clusters">clusters.csv.</param>
/// <param name="Households">households.csv, each with the cluster that it joined, if any.</param>
internal sealed record StoredPlan(
    PlanSettings Settings,
    PlanSummary Summary,
    IReadOnlyList<StoredTrip> Trips,
    IReadOnlyList<StoredStop> Stops,
    IReadOnlyList<StoredCluster> Clusters,
    IReadOnlyList<Household> Households)
{
    /// <summary>travel.bin. Null for straight lines.</summary>
    public TravelData? Travel { get; init; }

    /// <summary>As summary.json states it.</summary>
    public int? HouseholdsWithoutHome { get; init; }

    /// <summary>As summary.json states it.</summary>
    public IReadOnlyList<int>? ProviderCurve { get; init; }

    /// <summary>As summary.json states it.</summary>
    public double? TotalKm { get; init; }

    /// <summary>As summary.json states it.</summary>
    public SpeedSource SpeedSource { get; init; }

    /// <summary>vehicles.csv. Null unless it was asked for and the plan has prices.</summary>
    public IReadOnlyList<StoredVehicle>? Vehicles { get; init; }

    /// <summary>costs.csv. Null exactly when <see cref="Vehicles"/> is.</summary>
    public IReadOnlyList<StoredCost>? Costs { get; init; }

    /// <summary>legs.csv. Null unless it was asked for, and in a plan of the first release.</summary>
    public IReadOnlyList<StoredLeg>? Legs { get; init; }
}

/// <summary>A row of trips.csv. It has several vehicles only if its people overfill one.</summary>
internal sealed record StoredTrip(
    string Id,
    string HouseholdId,
    string? PersonId,
    bool Essential,
    int People,
    GeoPoint? Origin,
    GeoPoint? Destination,
    TimeWindow? Window,
    int HoldSeconds,
    TripStatus Status,
    Reason? Reason,
    IReadOnlyList<string> VehicleIds)
{
    public Mode Mode { get; init; }

    public int? Depart { get; init; }

    public int? Arrive { get; init; }

    public bool IsDue { get; init; }
}

/// <summary>A row of itineraries.csv: one end of one trip. Neighbouring rows with the same party and action are one stop.</summary>
internal sealed record StoredStop(
    string VehicleId, string? ClusterId, StopAction Action, string TripId, int Time, GeoPoint Place, int PartyId, int People);

/// <summary>A row of clusters.csv. Its trips are the essential survey rows that its vehicles serve.</summary>
internal sealed record StoredCluster(string Id, int Households, int Trips, int Vehicles, int LowerBound, long DriveSeconds, bool Optimal);

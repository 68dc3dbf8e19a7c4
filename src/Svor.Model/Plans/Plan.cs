using Svor.Model.Clustering;
using Svor.Model.Congestion;
using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Settings;

namespace Svor.Model.Plans;

/// <summary>The answer for one survey and one set of settings. Immutable.</summary>
public sealed record Plan
{
    internal Plan(
        TravelDemand demand,
        IReadOnlyList<Cluster> clusters,
        IReadOnlyList<ClusterFleet> fleets,
        IReadOnlyList<Vehicle> vehicles,
        PlanSummary summary)
    {
        Demand = demand;
        Clusters = clusters;
        Fleets = fleets;
        Vehicles = vehicles;
        Summary = summary;
    }

    /// <summary>The totals.</summary>
    public PlanSummary Summary { get; }

    /// <summary>Today's cars and driving for the same households and trips, to compare the totals with.</summary>
    public TodayTotals Today => Summary.Today!;

    /// <summary>The settings as used, with the speed, the size limit and the depot filled in.</summary>
    public PlanSettings Settings => Demand.Settings;

    /// <summary>What became of each of the survey's trips, in its order.</summary>
    public IReadOnlyList<TripOutcome> Trips => Demand.Trips;

    /// <summary>Everyone who is carried, indexed by <see cref="Party.Id"/>.</summary>
    public IReadOnlyList<Party> Parties => Demand.Parties;

    /// <summary>Who owns vehicles together.</summary>
    public IReadOnlyList<Cluster> Clusters { get; }

    /// <summary>One for each of <see cref="Clusters"/>, in the same order, with essential trips only.</summary>
    public IReadOnlyList<ClusterFleet> Fleets { get; }

    /// <summary>The clusters' vehicles and then the provider's, with rentals among their stops.</summary>
    public IReadOnlyList<Vehicle> Vehicles { get; }

    /// <summary>What to know before quoting the figures, such as that many trips were left out. The wording may change.</summary>
    public IReadOnlyList<string> Warnings =>
        [.. DemandWarnings.Of(this), .. Congestion?.IsSettled() == false ? [Congestion.Verdict()] : Array.Empty<string>()];

    internal TravelDemand Demand { get; }

    /// <summary>What the summary's percentiles, peaks and ratios follow from.</summary>
    internal PlanSums? Sums { get; init; }

    /// <summary>One for each of <see cref="Vehicles"/>, in the same order.</summary>
    internal IReadOnlyList<VehicleDay> Days { get; init; } = [];

    /// <summary>One for each of <see cref="Vehicles"/>, in the same order.</summary>
    internal IReadOnlyList<VehicleDistances> Distances { get; init; } = [];

    /// <summary>One for each of the survey's households, in its order.</summary>
    internal IReadOnlyList<HouseholdCost> Costs { get; init; } = [];

    /// <summary>As <see cref="Rentals.RentalAllocation.Optimal"/>.</summary>
    internal bool? RentalsOptimal { get; init; }

    /// <summary>As <see cref="Rentals.RentalAllocation.UpperBound"/>.</summary>
    internal long? RentalsUpperBound { get; init; }

    /// <summary>Null unless the plan was made under congestion.</summary>
    internal CongestionRecord? Congestion { get; init; }
}

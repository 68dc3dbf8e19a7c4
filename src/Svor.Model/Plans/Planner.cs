using Svor.Model.Clustering;
using Svor.Model.Congestion;
using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Rentals;
using Svor.Model.Settings;
using static System.FormattableString;

namespace Svor.Model.Plans;

/// <summary>Plans a survey from end to end.</summary>
public static class Planner
{
    // What the stages after the fleets may take: a fixed part, mostly to compile code that has not run yet, then the totals for
    // each party, and the allocation for each rental. The time to write files is the host's to keep.
    private const double SecondsKept = 0.4;
    private const double SecondsKeptPerParty = 25e-6;
    private const double SecondsKeptPerRental = 60e-6;

    /// <summary>
    /// Groups the households, finds each group's fewest vehicles, and rents out their free time. The same survey and settings always
    /// give the same plan. Thread-safe.
    /// </summary>
    /// <param name="survey">What to plan. Its lists must not change while the plan is in use.</param>
    /// <param name="settings">How to plan it; the defaults if null.</param>
    /// <param name="run">The threads and the cancellation; every processor and none if null.</param>
    /// <exception cref="InputException">A setting is out of range, or the survey cannot be planned with these settings.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static Plan Plan(Survey survey, PlanSettings? settings = null, RunContext? run = null)
    {
        ArgumentNullException.ThrowIfNull(survey);
        (settings, run) = (settings ?? new PlanSettings(), run ?? new RunContext());
        SettingCatalogue.Check(settings);
        return settings.Congestion ? CongestionLoop.Plan(survey, settings, run) : OnFixedTimes(survey, settings, run);
    }

    /// <summary>One pass through the stages, on the survey's travel times as they stand.</summary>
    internal static Plan OnFixedTimes(Survey survey, PlanSettings settings, RunContext run)
    {
        run.Progress?.Invoke(new StageProgress(Stage.Demand, 0, survey.Trips.Count));
        var demand = DemandRules.Apply(survey, settings);
        var clusters = HouseholdClustering.Form(demand, run);
        var fleets = FleetSolver.SolveAll(clusters, demand.Travel, demand.Settings, ForFleets(demand, run));
        return Complete(demand, clusters, fleets, run);
    }

    /// <summary>The stages after the fan-out: rentals in the clusters' free windows, the provider's fleet, and the totals.</summary>
    internal static Plan Complete(TravelDemand demand, IReadOnlyList<Cluster> clusters, IReadOnlyList<ClusterFleet> fleets, RunContext run)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(fleets.Count, clusters.Count, nameof(fleets));
        demand = demand with { Settings = demand.Settings with { Depot = demand.Settings.Depot ?? Depot.Densest(demand.Parties) } };

        var allocation = RentalAllocation.Of(demand, [.. fleets.SelectMany(fleet => fleet.Itineraries)], run);
        var owners = clusters.Zip(fleets).SelectMany(pair => pair.Second.Itineraries.Select(_ => pair.First.Id));
        Vehicle[] vehicles =
        [
            .. owners.Select((cluster, i) => new Vehicle(Invariant($"v{i + 1}"), cluster, allocation.ClusterVehicles[i])),
            .. allocation.ProviderVehicles.Select((itinerary, i) => new Vehicle(Invariant($"p{i + 1}"), null, itinerary)),
        ];

        var distances = VehicleDistances.Measure(demand, clusters, vehicles, run);
        var (costs, costTotals) = new CostSharing(demand, vehicles, distances).Of(clusters, fleets, run);
        var summary = PlanTotals.Of(demand, fleets, vehicles, distances);
        summary = summary with
        {
            RideRequests = demand.Survey.IsRequests,
            Today = Baseline.Of(demand),
            Rides = RideTotals.Of(Ride.All(demand, vehicles)),
            Operation = OperationTotals.Of(demand, clusters, vehicles, summary.Km),
            Costs = costTotals,
        };
        return new Plan(demand, clusters, fleets, vehicles, summary)
        {
            Distances = distances,
            Costs = costs,
            RentalsOptimal = allocation.Optimal,
            RentalsUpperBound = allocation.UpperBound,
        };
    }

    /// <summary>The fleet solver uses all the time it is given, so what the later stages need is kept back from it.</summary>
    internal static RunContext ForFleets(TravelDemand demand, RunContext run)
    {
        var rentals = demand.Parties.Count(party => !party.Essential);
        var kept = SecondsKept + (SecondsKeptPerParty * demand.Parties.Count) + (SecondsKeptPerRental * rentals);
        return run.Deadline is { } deadline ? run.Share(1 - (kept / Math.Max(kept, deadline.Remaining.TotalSeconds))) : run;
    }
}

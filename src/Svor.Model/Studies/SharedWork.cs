using Svor.Model.Clustering;
using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Settings;

namespace Svor.Model.Studies;

/// <summary>
/// The stages of several plans of one survey, each done once for all the settings that must give the same answer. A stage's key is
/// the settings with those that it ignores blanked, so a setting that is not named here is never shared by mistake. Not thread-safe.
/// </summary>
internal sealed class SharedWork(Survey survey)
{
    private static readonly PlanSettings Blank = new();

    private readonly Dictionary<PlanSettings, TravelDemand> demands = [];
    private readonly Dictionary<PlanSettings, IReadOnlyList<Cluster>> clusterings = [];
    private readonly Dictionary<FleetKey, ClusterFleet> fleets = [];

    /// <summary>Equal for two clusters, of any scenarios, that have the same fleet. Under congestion any setting can change it.</summary>
    public static FleetKey KeyOf(Cluster cluster, PlanSettings settings) => new(
        settings.Congestion
            ? settings
            : AnyClustering(settings) with { Ridesharing = settings.Ridesharing && cluster.HouseholdIds.Count > 1 },
        string.Join(',', cluster.Parties.Select(party => party.Id)));

    /// <summary>
    /// The design with its count of clusters filled in, if that is to match residence's. Larger clusters save more cars whatever groups
    /// them, so criteria compare only at one size. Residence clustering reads no clock, so every host finds the same count.
    /// </summary>
    /// <exception cref="InputException">No trip can be planned with its settings.</exception>
    public ScenarioDesign Sized(ScenarioDesign design, CancellationToken cancellation)
    {
        if (!design.MatchesResidence)
        {
            return design;
        }

        var byResidence = Demand(design.Settings with { Clustering = ClusteringMethod.Residence });
        var count = Clusters(byResidence, new RunContext { Cancellation = cancellation }).Count;
        return count == 0 ? design : design with { Settings = design.Settings with { Clusters = count } };
    }

    /// <exception cref="InputException">No trip can be planned with these settings.</exception>
    public TravelDemand Demand(PlanSettings settings)
    {
        var key = AnyClustering(settings) with { Ridesharing = true, Method = default, Interval = 0, Effort = 0, Seed = 0 };
        var demand = demands.GetValueOrDefault(key) ?? (demands[key] = DemandRules.Apply(survey, settings));
        return demand with { Settings = settings.AsUsed(demand.Settings.Speed, demand.Settings.Travel) };
    }

    public IReadOnlyList<Cluster> Clusters(TravelDemand demand, RunContext run)
    {
        var key = AnyRentals(demand.Settings);
        key = key.Clustering is ClusteringMethod.Overlap or ClusteringMethod.Savings ? key : key with { Ridesharing = true };
        return clusterings.GetValueOrDefault(key) ?? (clusterings[key] = HouseholdClustering.Form(demand, run));
    }

    public IReadOnlyList<ClusterFleet> Fleets(TravelDemand demand, IReadOnlyList<Cluster> clusters, RunContext run)
    {
        FleetKey[] keys = [.. clusters.Select(cluster => KeyOf(cluster, demand.Settings))];
        int[] fresh = [.. Enumerable.Range(0, keys.Length).Where(i => !fleets.ContainsKey(keys[i]))];
        var solved = FleetSolver.SolveAll([.. fresh.Select(i => clusters[i])], demand.Travel, demand.Settings, run);
        foreach (var (i, fleet) in fresh.Zip(solved))
        {
            fleets[keys[i]] = fleet;
        }

        return [.. keys.Select(key => fleets[key])];
    }

    private static PlanSettings AnyRentals(PlanSettings settings) => settings with
    {
        Depot = null,
        RentalMethod = default,
        RentalWeight = default,
        CarCost = 0,
        SharedCarCost = 0,
        KmCost = 0,
        RentalPrice = 0,
        DaysPerYear = 0,
        KwhPerKm = 0,
        Co2PerKm = 0,
        SharedKwhPerKm = null,
        SharedCo2PerKm = null,
        TimeZone = Blank.TimeZone,
    };

    /// <summary>A single operator stays apart, because it makes every trip essential.</summary>
    private static PlanSettings AnyClustering(PlanSettings settings) => AnyRentals(settings) with
    {
        Clustering = settings.Clustering == ClusteringMethod.Single ? ClusteringMethod.Single : Blank.Clustering,
        Radius = null,
        MaxHouseholds = null,
        Clusters = null,
    };
}

/// <summary>All that a cluster's fleet depends on, within one survey.</summary>
internal readonly record struct FleetKey(PlanSettings Settings, string PartyIds);

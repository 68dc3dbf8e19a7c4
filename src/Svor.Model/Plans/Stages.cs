using Svor.Model.Clustering;
using Svor.Model.Congestion;
using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Revisions;
using Svor.Model.Settings;

namespace Svor.Model.Plans;

/// <summary>A survey's demand and clusters: all that comes before the fleets, which may then be solved anywhere.</summary>
internal sealed record Grouping(TravelDemand Demand, IReadOnlyList<Cluster> Clusters)
{
    /// <summary>Under congestion, the last round's plan. The demand is on its travel times.</summary>
    public Plan? LastRound { get; init; }
}

/// <summary>All that a cluster's fleet depends on, within one survey. Under congestion any setting can change the travel times.</summary>
internal readonly record struct FleetKey(DemandSettings Demand, FleetSettings Fleet, PlanSettings? Congested, string PartyIds)
{
    public static FleetKey Of(Cluster cluster, PlanSettings settings) => new(
        settings,
        settings with { Ridesharing = settings.Ridesharing && cluster.HouseholdIds.Count > 1 },
        settings.Congestion ? settings : null,
        string.Join(',', cluster.Parties.Select(party => party.Id)));
}

/// <summary>
/// The stages of a plan, in the order in which every host runs them. Plans of one survey share each stage whose settings are equal.
/// Not thread-safe.
/// </summary>
internal sealed class Stages(Survey survey, EarlierPlan? earlier = null)
{
    // What the stages after the fleets may take: a fixed part, mostly to compile code that has not run yet, then the totals for
    // each party, and the allocation for each rental. The time to write files is the host's to keep.
    private const double SecondsKept = 0.4;
    private const double SecondsKeptPerParty = 25e-6;
    private const double SecondsKeptPerRental = 60e-6;

    // Making the fewest vehicles punctual takes the rest.
    private const double ShareBeforeOnTime = 0.5;

    private readonly Dictionary<DemandSettings, TravelDemand> demands = [];
    private readonly Dictionary<(DemandSettings, ClusterSettings), IReadOnlyList<Cluster>> clusterings = [];
    private readonly Dictionary<FleetKey, ClusterFleet> fleets = [];

    /// <summary>The stages of one plan that follows an earlier one. One of another survey altogether is ignored.</summary>
    public static Stages Following(EarlierPlan? earlier, Survey survey, PlanSettings settings) =>
        earlier?.Precedes(survey) == true ? new Stages(earlier.Steadied(survey, settings), earlier) : new Stages(survey);

    /// <summary>Groups the households, finds each group's fewest vehicles, and rents out their free time.</summary>
    /// <exception cref="InputException">The survey cannot be planned with these settings.</exception>
    public Plan Plan(PlanSettings settings, RunContext run) => Finish(Group(settings, run), run);

    /// <summary>
    /// The stages before the fleets. Under congestion, the times to group on are known only once whole plans have settled.
    /// </summary>
    /// <exception cref="InputException">The survey cannot be planned with these settings.</exception>
    public Grouping Group(PlanSettings settings, RunContext run)
    {
        if (!settings.Congestion)
        {
            return GroupOnFixedTimes(settings, run);
        }

        var last = CongestionLoop.Plan(survey, settings, run, (timed, share) =>
        {
            var round = new Stages(timed, earlier);
            return round.Finish(round.GroupOnFixedTimes(settings, share), share);
        });
        return new Grouping(last.Demand, last.Clusters) { LastRound = last };
    }

    /// <summary>The demand, on the times that a congestion loop ended on if there was one.</summary>
    /// <exception cref="InputException">No trip can be planned with these settings.</exception>
    public TravelDemand Demand(PlanSettings settings, CongestionRecord? loop = null)
    {
        if (loop is not null)
        {
            return DemandRules.Apply(CongestionLoop.WithTimes(survey, loop.LinkSeconds), settings);
        }

        var demand = demands.GetValueOrDefault(settings) ?? (demands[settings] = DemandRules.Apply(survey, settings));
        var used = settings.AsUsed(demand.Settings.Speed, demand.Settings.Travel) with { Days = demand.Settings.Days };
        return demand with { Settings = used };
    }

    /// <summary>The clusters on the survey's own travel times.</summary>
    public Grouping GroupOnFixedTimes(PlanSettings settings, RunContext run)
    {
        run.Progress?.Invoke(new StageProgress(Stage.Demand, 0, survey.Trips.Count));
        var demand = Demand(settings);
        (DemandSettings, ClusterSettings) key = (settings, settings);
        if (!clusterings.TryGetValue(key, out var clusters))
        {
            clusters = clusterings[key] = earlier is null ? HouseholdClustering.Form(demand, run) : KeptClusters.Form(earlier, demand, run);
        }

        return new Grouping(demand, clusters);
    }

    /// <summary>The stages after the fleets, wherever those were solved.</summary>
    public Plan Complete(Grouping grouping, IReadOnlyList<ClusterFleet> solved, RunContext run) =>
        PlanAssembly.Complete(grouping.Demand, grouping.Clusters, solved, run, earlier);

    private Plan Finish(Grouping grouping, RunContext run) => grouping.LastRound ?? Complete(grouping, Fleets(grouping, run), run);

    private ClusterFleet[] Fleets(Grouping grouping, RunContext run)
    {
        var (demand, clusters) = grouping;
        FleetKey[] keys = [.. clusters.Select(cluster => FleetKey.Of(cluster, demand.Settings))];
        int[] fresh = [.. Enumerable.Range(0, keys.Length).Where(i => !fleets.ContainsKey(keys[i]))];
        var share = ForFleets(demand, run);
        var solved = FleetSolver.SolveAll([.. fresh.Select(i => clusters[i].Parties)], demand.Travel, demand.Settings, share);
        foreach (var (i, fleet) in fresh.Zip(solved))
        {
            fleets[keys[i]] = fleet;
        }

        return [.. keys.Select(key => fleets[key])];
    }

    /// <summary>The fleet solver uses all the time it is given, so what the later stages need is kept back from it.</summary>
    private static RunContext ForFleets(TravelDemand demand, RunContext run)
    {
        var rentals = demand.Parties.Count(party => !party.Essential);
        var kept = SecondsKept + (SecondsKeptPerParty * demand.Parties.Count) + (SecondsKeptPerRental * rentals);
        var share = demand.Settings.OnTime is null ? 1 : ShareBeforeOnTime;
        return run.Deadline is { } deadline ? run.Share(share * (1 - (kept / Math.Max(kept, deadline.Remaining.TotalSeconds)))) : run;
    }
}

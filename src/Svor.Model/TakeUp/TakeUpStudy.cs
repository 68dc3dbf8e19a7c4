using Svor.Model.Clustering;
using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Populations;
using Svor.Model.Rentals;
using Svor.Model.Settings;
using Svor.Model.Stress;
using Svor.Model.Travel.TimeOfDay;

namespace Svor.Model.TakeUp;

/// <summary>One area of one level, to be planned by itself.</summary>
internal readonly record struct TakeUpArea(int Level, int Number);

/// <summary>What an area's plan comes to.</summary>
/// <param name="Surveyed">As <see cref="TakeUpLevel.Surveyed"/>.</param>
/// <param name="Drawn">The same for its households as they were drawn.</param>
/// <param name="Cars">The clusters' and the provider's.</param>
/// <param name="Km">Loaded, empty and overnight.</param>
internal sealed record AreaFleet(Members Surveyed, Members Drawn, int Cars, double Km);

/// <summary>
/// How many cars are needed as more of a region takes part. At each level that share of the population is drawn and planned, an area
/// at a time, on the survey's own travel times. An area depends on nothing but its numbers, so any worker can plan it. Thread-safe.
/// </summary>
internal sealed class TakeUpStudy
{
    private readonly Members[] ofSources;
    private readonly TakeUpLevel[] levels;

    /// <param name="demand">The survey's.</param>
    /// <param name="shares">Ascending, each above zero and up to one.</param>
    /// <exception cref="InputException">The survey or its settings do not carry over to a population.</exception>
    public TakeUpStudy(TravelDemand demand, IReadOnlyList<double> shares)
    {
        if (demand.Settings is { Congestion: true } or { Clusters: not null } or { Clustering: ClusteringMethod.Given })
        {
            throw new InputException("A take-up study plans other households than the survey's, an area at a time. So it cannot use " +
                "given clusters, a number of clusters, or congestion. Leave those out.");
        }

        Population = new Population(demand);
        ofSources = Members.Of(Population.Sources.Select(source => source.Household), demand);
        levels = [.. shares.Select(share => new TakeUpLevel(Population, ofSources, share))];
        Areas = [.. levels.SelectMany((level, number) => level.Planned.Select(area => new TakeUpArea(number, area)))];
    }

    public Population Population { get; }

    /// <summary>Those to plan, level by level.</summary>
    public IReadOnlyList<TakeUpArea> Areas { get; }

    /// <summary>The same in order, in batches with no more trips than one large area.</summary>
    public List<List<TakeUpArea>> Batches()
    {
        List<List<TakeUpArea>> batches = [];
        var room = 0.0;
        foreach (var area in Areas)
        {
            var trips = levels[area.Level].Surveyed.Trips / levels[area.Level].Areas;
            if (trips > room)
            {
                batches.Add([]);
                room = TakeUpLevel.LargestArea;
            }

            batches[^1].Add(area);
            room -= trips;
        }

        return batches;
    }

    /// <summary>Plans areas side by side, each with an equal part of any deadline.</summary>
    public AreaFleet[] Plan(IReadOnlyList<TakeUpArea> areas, RunContext run)
    {
        var fleets = new AreaFleet[areas.Count];
        var (started, done) = (0, 0);
        var each = run with { Threads = Math.Max(1, run.Threads / Math.Max(1, areas.Count)), Progress = null };
        run.Progress?.Invoke(StageProgress.OfAreas(0, areas.Count));
        run.ForEach(areas.Count, i =>
        {
            var waiting = areas.Count + 1 - Interlocked.Increment(ref started);
            fleets[i] = Plan(areas[i], each.Share((double)run.Threads / waiting));
            run.Progress?.Invoke(StageProgress.OfAreas(Interlocked.Increment(ref done), areas.Count));
        });
        return fleets;
    }

    /// <summary>The result, given a fleet for each of <see cref="Areas"/>.</summary>
    public TakeUpCurve Curve(IReadOnlyList<AreaFleet> fleets)
    {
        var ofLevel = Areas.Zip(fleets).ToLookup(pair => pair.First.Level, pair => pair.Second);
        var hasCars = Population.Sources.Any(source => source is { Served: > 0, Household.Vehicles: not null });
        return TakeUpCurve.Of([.. levels.Select((level, number) => TakeUpRow.Of(level, [.. ofLevel[number]], hasCars))], Population);
    }

    /// <summary>An area's households as a survey that keeps the travel times of the one that they were drawn from.</summary>
    public (Survey Survey, Members Surveyed) Draw(TakeUpArea area)
    {
        var copies = levels[area.Level].In(area.Number);
        var drawn = copies.ConvertAll(Population.Draw);
        var (survey, settings) = (Population.Demand.Survey, Population.Demand.Settings);
        var fit = new KeptFit(settings.Travel!.Value, survey.Travel as FittedCurve, settings.Speed!.Value, Population.Demand.SpeedSource);
        Trip[] trips = [.. drawn.SelectMany(one => one.Trips)];
        return (
            survey with { Households = drawn.ConvertAll(one => one.Household), Trips = trips, KeptFit = fit },
            Members.Sum(copies.Select(copy => ofSources[copy.Source])));
    }

    /// <summary>The stages of a plan that decide its cars and their driving, without its costs and its stress test.</summary>
    private AreaFleet Plan(TakeUpArea area, RunContext run)
    {
        var (survey, surveyed) = Draw(area);
        if (survey.Households.Count == 0)
        {
            return new AreaFleet(default, default, 0, 0);
        }

        var demand = DemandRules.Apply(survey, Population.Demand.Settings);
        var depot = demand.Settings.Depot ?? Depot.Densest(demand.Parties);
        demand = demand with { Settings = demand.Settings with { Depot = depot } };
        var clusters = HouseholdClustering.Form(demand, run);
        var fleets = FleetSolver.SolveAll([.. clusters.Select(cluster => cluster.Parties)], demand.Travel, demand.Settings, run.Share(0.7));
        if (demand.Settings.OnTime is { } share)
        {
            (fleets, _) = OnTimePlanning.Reach(share, demand, clusters, fleets, run.Share(0.7));
        }

        var allocation = RentalAllocation.Of(demand, [.. fleets.SelectMany(fleet => fleet.Itineraries)], run);
        VehicleDay[] days =
        [
            .. allocation.ClusterVehicles.Select(itinerary => new VehicleDay(itinerary, demand, null)),
            .. allocation.ProviderVehicles.Select(itinerary => new VehicleDay(itinerary, demand, depot)),
        ];
        return new AreaFleet(
            surveyed, Members.Sum(Members.Of(survey.Households, demand)), days.Length, days.Sum(day => day.Legs.Sum(leg => leg.Km)));
    }
}

using Svor.Model.Clustering;
using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Fleet.Problem;
using Svor.Model.Fleet.Search;
using Svor.Model.Travel;

namespace Svor.Model.Revisions;

/// <summary>Keeps the cars of an earlier plan for the trips that a revision has not changed.</summary>
internal sealed class KeptFleets(EarlierPlan earlier, TravelDemand demand)
{
    private readonly ILookup<string,
        OwnedVehicle> fleetOf = earlier.Vehicles.ToLookup(vehicle => vehicle.ClusterId, StringComparer.Ordinal);

    /// <summary>
    /// Unchanged trips stay in their cars, and new ones go where they add least driving. The fresh fleet stands instead where the rules
    /// have changed, or where that would take a car more which the fresh one does without. Its bound holds either way.
    /// </summary>
    public ClusterFleet For(Cluster cluster, ClusterFleet fresh)
    {
        var settings = demand.Settings;
        var isSameRules = (FleetSettings)settings == (FleetSettings)earlier.Settings && settings.OnTime == earlier.Settings.OnTime;
        if (settings.Recluster || !isSameRules || Patched(cluster) is not { } kept
            || kept.Itineraries.Count > Math.Max(fleetOf[cluster.Id].Count(), fresh.Itineraries.Count))
        {
            return fresh;
        }

        var isAsGood = (kept.Itineraries.Count, kept.DriveSeconds) == (fresh.Itineraries.Count, fresh.DriveSeconds);
        return kept with { LowerBound = fresh.LowerBound, Optimal = fresh.Optimal && isAsGood };
    }

    /// <summary>An id for each vehicle of each cluster in turn: that of the car which carried most of its parties, if it is free.</summary>
    public string[] Ids(IReadOnlyList<Cluster> clusters, IReadOnlyList<ClusterFleet> fleets)
    {
        var carOf = earlier.Vehicles.SelectMany(vehicle => vehicle.Itinerary.Stops, (vehicle, stop) => (vehicle.Id, stop.PartyId))
            .ToLookup(stop => new PartyKey(earlier.Parties[stop.PartyId]), stop => stop.Id);
        var cars = clusters.Zip(fleets).SelectMany(pair => pair.Second.Itineraries, (pair, car) => (pair.First.Id, car.Stops)).ToList();
        return new KeptIds($"{demand.Survey.IdPrefix}v", earlier.Vehicles.Select(vehicle => vehicle.Id), taken: []).For(
            [.. cars.Select(car => car.Stops.SelectMany(stop => carOf[new PartyKey(demand.Parties[stop.PartyId])]))],
            spare: car => fleetOf[cars[car].Id].Select(vehicle => vehicle.Id));
    }

    /// <summary>Null if no trip is unchanged, or if the new ones are too many places to insert.</summary>
    private ClusterFleet? Patched(Cluster cluster)
    {
        var kept = Unchanged(cluster).FindAll(CanBeDriven);
        if (kept.Count == 0)
        {
            return null;
        }

        var problem = new PartyProblem(cluster.Parties, demand.Travel, demand.Settings);
        var routes = problem.RoutesOf(new ClusterFleet(kept, 0, 0, Optimal: false));
        int[] added = [.. Enumerable.Range(0, cluster.Parties.Count).Except(Node.RequestsIn(routes))];
        if (added.Length > 0)
        {
            if (DenseProblem.IfSmallEnough(problem.Problem) is not { } table)
            {
                return null;
            }

            var solution = new WorkingSolution(table, routes, new SeededRandom(0));
            Array.ForEach([.. added.OrderBy(request => table.Requests[request].Pickup.Late)], solution.PlaceOrOpen);

            // Only a car that takes a new trip is timed anew.
            kept = [.. solution.ToRoutes().SelectMany((route, i) =>
                i < routes.Count && route.Length == routes[i].Length ? [kept[i]] : problem.Itineraries(route))];
        }

        return problem.ToFleet(kept, lowerBound: 0, optimal: false);
    }

    /// <summary>Each of the cluster's earlier cars, with the stops of those parties that the revision has too.</summary>
    private List<Itinerary> Unchanged(Cluster cluster)
    {
        var waiting = cluster.Parties.GroupBy(party => new PartyKey(party)).ToDictionary(same => same.Key, same => new Queue<Party>(same));
        Dictionary<int, int> newId = [];
        foreach (var stop in fleetOf[cluster.Id].SelectMany(vehicle => vehicle.Itinerary.Stops)
            .Where(stop => stop.Action == StopAction.Pickup))
        {
            if (waiting.GetValueOrDefault(new PartyKey(earlier.Parties[stop.PartyId]))?.TryDequeue(out var party) == true)
            {
                newId[stop.PartyId] = party.Id;
            }
        }

        return
        [
            .. fleetOf[cluster.Id].Select(vehicle => new Itinerary(
                [.. vehicle.Itinerary.Stops.Where(stop => newId.ContainsKey(stop.PartyId))
                    .Select(stop => stop with { PartyId = newId[stop.PartyId] })])),
        ];
    }

    /// <summary>The skims or the roads may have changed, and a stop that is gone may have been a short cut.</summary>
    private bool CanBeDriven(Itinerary car) => car.Stops.Count > 0 && car.Stops.Zip(car.Stops.Skip(1)).All(leg =>
        demand.Travel.Arrival(leg.First.Place, leg.Second.Place, leg.First.Time + demand.Settings.Boarding) <= leg.Second.Time)
        && (demand.Settings.MaxRideFactor is null || car.Stops.GroupBy(stop => stop.PartyId).All(ride =>
            ride.Last().Time - ride.First().Time <= PartyProblem.MaxRide(demand.Parties[ride.Key], demand.Travel, demand.Settings)));
}

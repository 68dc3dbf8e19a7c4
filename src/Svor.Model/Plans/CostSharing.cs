using Svor.Model.Clustering;
using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Settings;
using Svor.Model.Travel;

namespace Svor.Model.Plans;

/// <summary>
/// Prices a year of the plan. All that renters pay for the clusters' vehicles goes into one pool, so that no member gains or loses by
/// which idle car was sent. The pool refunds the driving that rentals add, and shares the rest by the idle time that each cluster
/// offers. A cluster's members share its costs and income by the time that their essential trips take.
/// Linear in the stops, apart from one small fleet problem for each household that shares.
/// </summary>
internal sealed class CostSharing
{
    // Nearly every household's own fleet is proven at once. The few that are not must not cost as much as the plan itself.
    private const double MostEffortAlone = 0.01;

    private readonly TravelDemand demand;
    private readonly Prices prices;
    private readonly ILookup<string, Party> partiesOf;
    private readonly ILookup<string?, (Vehicle Vehicle, VehicleDistances Km)> fleetOf;
    private readonly HashSet<int> onProvider;

    public CostSharing(TravelDemand demand, IReadOnlyList<Vehicle> vehicles, IReadOnlyList<VehicleDistances> distances)
    {
        this.demand = demand;
        prices = new Prices(demand.Settings);
        partiesOf = demand.Parties.ToLookup(party => party.HouseholdId, StringComparer.Ordinal);
        fleetOf = vehicles.Zip(distances).ToLookup(pair => pair.First.ClusterId, StringComparer.Ordinal);
        onProvider = [.. fleetOf[null].SelectMany(car => car.Vehicle.Itinerary.Stops, (_, stop) => stop.PartyId)];
    }

    /// <summary>The time that the provider rents out.</summary>
    public long ProviderSeconds => Seconds(onProvider.Select(party => demand.Parties[party]));

    /// <summary>A cost for each of the survey's households, in its order, and their totals.</summary>
    public (IReadOnlyList<HouseholdCost> Households, CostTotals Totals) Of(
        IReadOnlyList<Cluster> clusters, IReadOnlyList<ClusterFleet> fleets, RunContext run)
    {
        HouseholdCost[] costs = [.. demand.Survey.Households.Select(AsRenter)];
        var rowOf = costs.Index().ToDictionary(row => row.Item.HouseholdId, row => row.Index, StringComparer.Ordinal);
        long[] offers = [.. fleets.Select(IdleSeconds)];
        decimal[] refunds = [.. clusters.Select(RentalDriving)];
        var pool = new Pool(costs.Sum(cost => cost.RentalsPaid - cost.PaidToProvider) - refunds.Sum(), offers.Sum());
        var dividends = Prices.Split(pool.Surplus, offers);

        var offered = new decimal[costs.Length];
        foreach (var (c, cluster) in clusters.Index())
        {
            var fleet = fleetOf[cluster.Id];
            long[] weights = [.. cluster.HouseholdIds.Select(id => Math.Max(1, Seconds(partiesOf[id].Where(party => party.Essential))))];
            var owning = Prices.Split(prices.SharedCars(fleet.Count()), weights);
            var driving = Prices.Split(Driving(fleet), weights);
            var income = Prices.Split(refunds[c] + dividends[c], weights);
            var idle = Prices.Split(offers[c], weights);
            foreach (var (i, row) in cluster.HouseholdIds.Select(id => rowOf[id]).Index())
            {
                var member = costs[row] with
                {
                    ClusterId = cluster.Id,
                    VehicleShare = owning[i],
                    KmShare = driving[i],
                    IncomeShare = income[i],
                };

                // A cluster of one is alone already.
                costs[row] = weights.Length == 1 ? member with { Alone = member.Member } : member;
                offered[row] = idle[i];
            }
        }

        run.ForEach(costs.Length, row =>
        {
            // Nobody would buy a car for one ride request.
            if (costs[row] is { ClusterId: not null, Alone: null } member && !demand.Survey.IsRequests)
            {
                costs[row] = member with { Alone = Alone(member.HouseholdId, pool, offered[row], run) + member.RentalsPaid };
            }
        });
        return (costs, CostTotals.Of(costs, Provider(costs)));
    }

    /// <summary>The seconds of a day in which a fleet does not drive for its owners.</summary>
    private long IdleSeconds(ClusterFleet fleet) =>
        Math.Max(1, ((long)fleet.Itineraries.Count * demand.Settings.Days * SurveyClock.Day) - fleet.DriveSeconds);

    private HouseholdCost AsRenter(Household household)
    {
        var parties = partiesOf[household.Id];
        var rentals = parties.Where(party => !party.Essential);
        var driving = prices.Driving(parties.Select(party => demand.Travel.Km(party.Origin, party.Destination)));
        var today = household.Vehicles is { } cars ? prices.Cars(cars) + driving : (decimal?)null;
        return new HouseholdCost(household.Id, null, today, 0, 0, 0, prices.Rent(Seconds(rentals)), null)
        {
            Served = parties.Any(),
            PaidToProvider = prices.Rent(Seconds(rentals.Where(party => onProvider.Contains(party.Id)))),
        };
    }

    private ProviderAccount Provider(HouseholdCost[] costs) => ProviderAccount.Of(
        prices.SharedCars(fleetOf[null].Count()), Driving(fleetOf[null]), costs.Sum(cost => cost.PaidToProvider), ProviderSeconds, prices);

    /// <summary>What a cluster's vehicles cost to drive beyond their owners' own rounds.</summary>
    private decimal RentalDriving(Cluster cluster)
    {
        var fleet = fleetOf[cluster.Id];
        return !fleet.Any(car => car.Vehicle.Itinerary.Stops.Any(stop => !demand.Parties[stop.PartyId].Essential))
            ? 0
            : Driving(fleet) - prices.Driving(fleet.Select(car => OwnersRound(car.Vehicle.Itinerary)));
    }

    /// <summary>With a fleet of its own, whose idle time it offers to the pool in place of its share of the cluster's.</summary>
    private decimal Alone(string household, Pool pool, decimal offeredNow, RunContext run)
    {
        var quick = demand.Settings with { Method = FleetMethod.Auto, Effort = Math.Min(demand.Settings.Effort, MostEffortAlone) };

        // A search spends all the time that it is given, so a deadline is passed on only once nothing of it is left.
        var alone = run with { Threads = 1, Progress = null, Deadline = run.Deadline?.HasPassed == true ? run.Deadline : null };
        var fleet = FleetSolver.Solve([.. partiesOf[household].Where(party => party.Essential)], demand.Travel, quick, alone);
        var offer = IdleSeconds(fleet);
        var dividend = Prices.Cents(pool.Surplus * (offer / (pool.IdleSeconds - offeredNow + offer)));
        return prices.SharedCars(fleet.Itineraries.Count) + prices.Driving(fleet.Itineraries.Select(OwnersRound)) - dividend;
    }

    /// <summary>The kilometres through a vehicle's essential stops, and overnight back to the first.</summary>
    private double OwnersRound(Itinerary itinerary)
    {
        Stop[] stops = [.. itinerary.Stops.Where(stop => demand.Parties[stop.PartyId].Essential)];
        return stops.Select((stop, i) => demand.Travel.Km(stop.Place, stops[(i + 1) % stops.Length].Place)).Sum();
    }

    private decimal Driving(IEnumerable<(Vehicle Vehicle, VehicleDistances Km)> fleet) =>
        prices.Driving(fleet.SelectMany(car => new[] { car.Km.Loaded, car.Km.Empty, car.Km.Overnight }));

    private long Seconds(IEnumerable<Party> parties) =>
        parties.Sum(
            party => (long)Math.Max(party.HoldSeconds, demand.Travel.SecondsAt(party.Origin, party.Destination, party.Window.Start)));

    /// <summary>What rentals earn beyond their driving, and the idle time that it is shared over.</summary>
    private readonly record struct Pool(decimal Surplus, long IdleSeconds);
}

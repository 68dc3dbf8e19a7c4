using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Plans;
using Svor.Model.Revisions;
using Svor.Model.Settings;
using Svor.Model.Stress;
using Svor.Model.Travel;
using Svor.Model.Travel.TimeOfDay;

namespace Svor.Files.Plans;

/// <summary>The parties and vehicles of a plan folder that verifies, as the model has them.</summary>
internal sealed class RebuiltPlan
{
    private readonly StoredPlan plan;
    private readonly Party[] parties;
    private readonly int[] rows;
    private readonly Vehicle[] vehicles;

    public RebuiltPlan(StoredPlan plan)
    {
        this.plan = plan;
        var trips = plan.Trips.ToDictionary(trip => trip.Id, StringComparer.Ordinal);
        var pickups = plan.Stops.Where(row => row.Action == StopAction.Pickup).ToList();
        var boarding = pickups.GroupBy(row => row.PartyId).OrderBy(rows => rows.Key).ToList();
        var numbers = boarding.Index().ToDictionary(party => party.Item.Key, party => party.Index);
        parties =
        [
            .. from party in boarding.Index()
               let trip = trips[party.Item.First().TripId]
               select new Party(
                   party.Index,
                   trip.HouseholdId,
                   trip.Origin!.Value,
                   trip.Destination!.Value,
                   trip.Window!.Value,
                   party.Item.Sum(row => row.People),
                   party.Item.Max(row => trips[row.TripId].HoldSeconds),
                   trip.Essential),
        ];

        rows = new int[parties.Length];
        foreach (var trip in pickups.GroupBy(row => row.TripId, StringComparer.Ordinal))
        {
            rows[numbers[trip.Min(row => row.PartyId)]]++;
        }

        vehicles = [.. plan.Stops.GroupBy(row => row.VehicleId, StringComparer.Ordinal).Select(day => new Vehicle(
            day.Key,
            day.First().ClusterId,
            new Itinerary([.. day.Select(row => new Stop(numbers[row.PartyId], row.Action, row.Place, row.Time)).Distinct()])))];
    }

    public StressedPlan ForStress()
    {
        var owned = Owned().SelectMany(car => car.Itinerary.Stops, (car, stop) => (car.ClusterId, stop.PartyId)).Distinct()
            .OrderBy(ride => ride.PartyId)
            .ToLookup(ride => ride.ClusterId, ride => parties[ride.PartyId], StringComparer.Ordinal);
        return new StressedPlan(
            parties,
            rows,
            [.. vehicles.Select(vehicle => vehicle.Itinerary)],
            [.. plan.Clusters.Select(cluster => ((IReadOnlyList<Party>)[.. owned[cluster.Id]], cluster.Vehicles))],
            TravelModels.For(plan.Settings, plan.Travel),
            plan.Settings);
    }

    public EarlierPlan AsEarlier()
    {
        var travel = plan.Settings.Travel ?? TravelKind.StraightLine;
        var fit = plan.SpeedSource != SpeedSource.Given || travel == TravelKind.Fitted
            ? new KeptFit(travel, plan.Travel as FittedCurve, plan.Settings.Speed!.Value, plan.SpeedSource)
            : null;
        return new EarlierPlan(plan.Settings, plan.Households, parties, [.. Owned()], fit);
    }

    private IEnumerable<OwnedVehicle> Owned() =>
        from vehicle in vehicles
        where vehicle.ClusterId is not null
        select new OwnedVehicle(
            vehicle.Id, vehicle.ClusterId!, new Itinerary([.. vehicle.Itinerary.Stops.Where(stop => parties[stop.PartyId].Essential)]));
}

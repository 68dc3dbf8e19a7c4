using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Stress;
using Svor.Model.Travel;

namespace Svor.Files.Plans;

/// <summary>Rebuilds from a plan folder what a stress test needs.</summary>
internal static class StoredStress
{
    /// <summary>The plan must verify.</summary>
    public static StressedPlan Of(StoredPlan plan)
    {
        var trips = plan.Trips.ToDictionary(trip => trip.Id, StringComparer.Ordinal);
        var pickups = plan.Stops.Where(row => row.Action == StopAction.Pickup).ToList();
        var boarding = pickups.GroupBy(row => row.PartyId).OrderBy(rows => rows.Key).ToList();
        var numbers = boarding.Index().ToDictionary(party => party.Item.Key, party => party.Index);
        Party[] parties =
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

        var rows = new int[parties.Length];
        foreach (var trip in pickups.GroupBy(row => row.TripId, StringComparer.Ordinal))
        {
            rows[numbers[trip.Min(row => row.PartyId)]]++;
        }

        var itineraries = plan.Stops.GroupBy(row => row.VehicleId, StringComparer.Ordinal).Select(day =>
            new Itinerary([.. day.Select(row => new Stop(numbers[row.PartyId], row.Action, row.Place, row.Time)).Distinct()]));
        var owned = parties.Where(party => party.Essential).ToLookup(party => boarding[party.Id].First().ClusterId, StringComparer.Ordinal);
        return new StressedPlan(
            parties,
            rows,
            [.. itineraries],
            [.. plan.Clusters.Select(cluster => ((IReadOnlyList<Party>)[.. owned[cluster.Id]], cluster.Vehicles))],
            TravelModels.For(plan.Settings, plan.Travel),
            plan.Settings);
    }
}

using Svor.Model.Demand;
using Svor.Model.Fleet;

namespace Svor.Model.Plans;

/// <summary>The plan as a city meets it. A ratio is null where nothing is driven.</summary>
/// <param name="Occupancy">People aboard, over the loaded kilometres.</param>
/// <param name="OverallOccupancy">People aboard, over all kilometres, the empty and the overnight ones too.</param>
/// <param name="EmptyShare">The empty and overnight kilometres over all, from 0 to 1.</param>
/// <param name="ParkedAway">The most vehicles that stand between two duties anywhere but at the home of the owner who got out.</param>
/// <param name="Kwh">The day's energy.</param>
/// <param name="Co2Kg">The day's carbon dioxide.</param>
internal sealed record OperationTotals(
    double? Occupancy, double? OverallOccupancy, double? EmptyShare, int ParkedAway, double Kwh, double Co2Kg)
{
    public static OperationTotals Of(
        TravelDemand demand, IReadOnlyList<Clustering.Cluster> clusters, IReadOnlyList<Vehicle> vehicles, Distances km)
    {
        var settings = demand.Settings;
        var members = clusters.SelectMany(cluster => cluster.HouseholdIds, (cluster, id) => KeyValuePair.Create(id, cluster.Id))
            .ToDictionary(StringComparer.Ordinal);
        var homes = demand.Survey.Households.ToDictionary(household => household.Id, household => household.Home, StringComparer.Ordinal);
        var personKm = 0.0;
        List<TimeWindow> stays = [];
        foreach (var vehicle in vehicles)
        {
            var people = 0;
            foreach (var (from, to) in vehicle.Itinerary.Stops.Zip(vehicle.Itinerary.Stops.Skip(1)))
            {
                var party = demand.Parties[from.PartyId];
                people += from.Action == StopAction.Pickup ? party.People : -party.People;
                if (people > 0)
                {
                    personKm += people * demand.Travel.Km(from.Place, to.Place);
                    continue;
                }

                // An empty vehicle waits where it is, and leaves just in time for its next pick-up.
                var (arrives, leaves) = (from.Time + settings.Boarding, to.Time - demand.Travel.Seconds(from.Place, to.Place));
                var isOwner = vehicle.ClusterId is not null && members.GetValueOrDefault(party.HouseholdId) == vehicle.ClusterId;
                if (arrives < leaves && !(isOwner && homes[party.HouseholdId] == from.Place))
                {
                    stays.Add(new TimeWindow(arrives, leaves));
                }
            }
        }

        return new OperationTotals(
            Ratio(personKm, km.Loaded),
            Ratio(personKm, km.Total),
            Ratio(km.Empty + km.Overnight, km.Total),
            Spans.MostAtOnce(stays),
            Math.Round(km.Total * (settings.SharedKwhPerKm ?? settings.KwhPerKm), 1),
            Math.Round(km.Total * (settings.SharedCo2PerKm ?? settings.Co2PerKm) / 1000, 1));
    }

    private static double? Ratio(double part, double? whole) => whole > 0 ? Math.Round(part / whole.Value, 3) : null;
}

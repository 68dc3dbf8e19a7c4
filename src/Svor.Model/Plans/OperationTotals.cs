using Svor.Model.Clustering;
using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Settings;

namespace Svor.Model.Plans;

/// <summary>The plan as a city meets it. A ratio is null where nothing is driven.</summary>
/// <param name="Occupancy">People aboard, over the loaded kilometres.</param>
/// <param name="OverallOccupancy">People aboard, over all kilometres, the empty and the overnight ones too.</param>
/// <param name="EmptyShare">The empty and overnight kilometres over all, from 0 to 1.</param>
/// <param name="ParkedAway">The most vehicles that stand between two duties anywhere but at the home of the owner who got out.</param>
/// <param name="Kwh">The day's energy.</param>
/// <param name="Co2Kg">The day's carbon dioxide.</param>
internal sealed record OperationTotals(
    double? Occupancy, double? OverallOccupancy, double? EmptyShare, int ParkedAway, double Kwh, double Co2Kg);

/// <summary>The same for a plan or some of its areas, before it is divided.</summary>
/// <param name="PersonKm">Kilometres times the people aboard.</param>
/// <param name="StaysAway">When vehicles stop and leave again, away from home.</param>
internal sealed record OperationSums(double PersonKm, Counts StaysAway)
{
    public static OperationSums operator +(OperationSums a, OperationSums b) => new(a.PersonKm + b.PersonKm, a.StaysAway + b.StaysAway);

    public static OperationSums Of(TravelDemand demand, IReadOnlyList<Cluster> clusters, IReadOnlyList<Vehicle> vehicles, VehicleDay[] days)
    {
        var members = clusters.SelectMany(cluster => cluster.HouseholdIds, (cluster, id) => KeyValuePair.Create(id, cluster.Id))
            .ToDictionary(StringComparer.Ordinal);
        var homes = demand.Survey.Households.ToDictionary(household => household.Id, household => household.Home, StringComparer.Ordinal);
        var personKm = days.SelectMany(day => day.Legs).Sum(leg => leg.People * leg.Km);
        var stays =
            from pair in vehicles.Zip(days)
            from pause in pair.Second.Pauses()
            let household = demand.Parties[pair.First.Itinerary.Stops[pause.Stay.AfterStop].PartyId].HouseholdId
            let isOwner = pair.First.ClusterId is { } cluster && members.GetValueOrDefault(household) == cluster
            where !(isOwner && homes[household] == pause.Stay.From)
            select new TimeWindow(pause.Stay.Start, pause.Stay.End);
        return new OperationSums(personKm, Counts.OfChanges(stays));
    }

    public OperationTotals Totals(Distances km, PlanSettings settings) => new(
        Ratio(PersonKm, km.Loaded),
        Ratio(PersonKm, km.Total),
        Ratio(km.Empty + km.Overnight, km.Total),
        StaysAway.Peak(),
        Math.Round(km.Total * (settings.SharedKwhPerKm ?? settings.KwhPerKm), 1),
        Math.Round(km.Total * (settings.SharedCo2PerKm ?? settings.Co2PerKm) / 1000, 1));

    private static double? Ratio(double part, double? whole) => whole > 0 ? Math.Round(part / whole.Value, 3) : null;
}

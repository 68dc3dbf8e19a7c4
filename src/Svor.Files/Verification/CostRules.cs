using Svor.Files.Plans;
using Svor.Model.Fleet;
using Svor.Model.Plans;

namespace Svor.Files.Verification;

/// <summary>Every amount in costs.csv follows from the prices and the other tables.</summary>
internal sealed class CostRules(Audit audit, List<VehicleDay> days)
{
    private const string Rule = "cost";

    private readonly ILookup<string?, VehicleDay> daysOf = days.ToLookup(day => day.ClusterId);
    private readonly ILookup<string, PartyStop> ridesOf = days.SelectMany(Rides).ToLookup(ride => ride.Trip.HouseholdId);

    public void Check(IReadOnlyList<StoredVehicle> vehicles, IReadOnlyList<StoredCost> rows)
    {
        var listed = rows.Select(row => (row.Cost.HouseholdId, row.Cost.ClusterId)).ToHashSet();
        if (listed.Count < rows.Count || !listed.SetEquals(audit.Plan.Households.Select(household => (household.Id, household.ClusterId))))
        {
            audit.Fail(Rule, $"costs.csv does not have one row for each household of households.csv, with the same cluster.");
            return;
        }

        rows.ToList().ForEach(CheckHousehold);
        var costs = rows.Select(row => row.Cost).ToList();
        var fleetOf = vehicles.ToLookup(vehicle => vehicle.ClusterId);
        var pooled = audit.HasComparisons ? PooledIncome(costs, fleetOf) : null;
        foreach (var members in costs.Where(cost => cost.ClusterId is not null).GroupBy(cost => cost.ClusterId!))
        {
            var fleet = fleetOf[members.Key];
            CheckShares([.. members], cost => cost.VehicleShare, Owning(fleet), "vehicle_share");
            CheckShares([.. members], cost => cost.KmShare, Driving(fleet), "km_share");

            // The pool is shared in whole cents too, so a cluster's part may be a cent from its exact one.
            var earned = members.Sum(cost => cost.IncomeShare);
            var due = pooled?.GetValueOrDefault(members.Key);
            var income = due is null ? Rent(daysOf[members.Key].SelectMany(Rides))
                : Math.Abs(earned - due.Value) <= 0.01m ? earned
                : Cents(due.Value);
            CheckShares([.. members], cost => cost.IncomeShare, income, "income_share");
        }

        CostTotalRules.Check(audit, costs, audit.HasComparisons ? Provider(costs, fleetOf[null]) : null);
    }

    private static IEnumerable<PartyStop> Rides(VehicleDay day) => day.Stops.Where(stop => stop.Action == StopAction.Pickup);

    private static bool IsProviders(PartyStop ride) => ride.Rows[0].ClusterId is null;

    private static decimal Cents(decimal amount) => Math.Round(amount, 2, MidpointRounding.AwayFromZero);

    /// <summary>Each cluster's refund for the driving that rentals add, and its part of the rest by idle time.</summary>
    private Dictionary<string, decimal> PooledIncome(List<HouseholdCost> costs, ILookup<string?, StoredVehicle> fleetOf)
    {
        var clusters = audit.Plan.Clusters.Select(cluster => (
            cluster.Id,
            Idle: Math.Max(1, (cluster.Vehicles * 86_400L * audit.Settings.Days) - cluster.DriveSeconds),
            Refund: daysOf[cluster.Id].SelectMany(Rides).All(ride => ride.Trip.Essential)
                ? 0
                : Driving(fleetOf[cluster.Id]) - Driving(daysOf[cluster.Id].Sum(OwnersKm)))).ToList();
        var surplus = costs.Sum(cost => cost.RentalsPaid - cost.PaidToProvider) - clusters.Sum(cluster => cluster.Refund);
        var idle = clusters.Sum(cluster => cluster.Idle);
        return clusters.ToDictionary(cluster => cluster.Id, cluster => cluster.Refund + (surplus / idle * cluster.Idle));
    }

    private decimal OwnersKm(VehicleDay day)
    {
        var places = day.Stops.Where(stop => stop.Trip.Essential).Select(stop => stop.Place).ToList();
        return (decimal)Math.Round(places.Zip([.. places.Skip(1), .. places.Take(1)], audit.Travel.Km).Sum(), 3);
    }

    private ProviderAccount Provider(List<HouseholdCost> costs, IEnumerable<StoredVehicle> fleet)
    {
        var (owning, driving) = (Owning(fleet), Driving(fleet));
        var income = costs.Sum(cost => cost.PaidToProvider);
        var seconds = Seconds(daysOf[null].SelectMany(Rides)) * audit.Settings.DaysPerYear;
        audit.Evidence.Add(("providerSeconds", seconds));
        decimal? breakEven = seconds == 0 ? null : Cents((owning + driving) * 3600 * audit.Settings.Days / seconds);
        return new(owning, driving, income, income - owning - driving, breakEven);
    }

    private void CheckHousehold(StoredCost row)
    {
        var (id, cluster, today, vehicles, km, income, paid, alone) = row.Cost;
        var driven = ridesOf[id].Sum(ride => (decimal)Math.Round(audit.Travel.Km(ride.Place, ride.Trip.Destination ?? ride.Place), 3));
        var member = vehicles + km - income + paid;
        (string Column, bool Holds)[] columns =
        [
            ("cost_today", today == (audit.Households[id].Vehicles * Cents((decimal)audit.Settings.CarCost)) + Driving(driven)),
            ("rentals_paid", paid == Rent(ridesOf[id])),
            ("served", !audit.HasComparisons || row.Cost.Served == ridesOf.Contains(id)),
            ("paid_to_provider", !audit.HasComparisons || row.Cost.PaidToProvider == Rent(ridesOf[id].Where(IsProviders))),
            ("cost_as_member", row.Member == member && (cluster is not null || (vehicles, km, income) == (0, 0, 0))),
            ("cost_alone", cluster switch
            {
                null => alone is null,
                _ when audit.Members[cluster].Count() == 1 => alone == member,
                _ => alone is null == audit.Plan.Summary.RideRequests,
            }),
            ("better_off_alone", row.BetterOffAlone == alone < member),
            ("better_off_today", row.BetterOffToday == (today is null ? null : today < member)),
        ];
        foreach (var (column, _) in columns.Where(column => !column.Holds))
        {
            audit.Fail(Rule, $"In costs.csv, {column} of household {id} does not follow from the plan and its prices.");
        }
    }

    private void CheckShares(HouseholdCost[] members, Func<HouseholdCost, decimal> share, decimal whole, string column)
    {
        if (members.Sum(share) != whole)
        {
            audit.Fail(Rule, $"In costs.csv, {column} of cluster {members[0].ClusterId} adds up to {members.Sum(share)}, not {whole}.");
            return;
        }

        var seconds = members.Select(cost => Math.Max(1, Seconds(ridesOf[cost.HouseholdId].Where(ride => ride.Trip.Essential)))).ToList();
        var each = whole / seconds.Sum();
        foreach (var (cost, _) in members.Zip(seconds).Where(pair => Math.Abs(share(pair.First) - (each * pair.Second)) > 0.01m))
        {
            audit.Fail(Rule, $"In costs.csv, {column} of household {cost.HouseholdId} is not in proportion to its riding time.");
        }
    }

    private long Seconds(IEnumerable<PartyStop> rides) =>
        rides.Sum(ride => (long)Math.Max(
            ride.Trip.HoldSeconds, audit.Drive(ride.Place, ride.Trip.Destination ?? ride.Place, ride.Trip.Window?.Start ?? 0)));

    private decimal Rent(IEnumerable<PartyStop> rides) =>
        Cents(Seconds(rides.Where(ride => !ride.Trip.Essential)) * (decimal)audit.Settings.RentalPrice * audit.Settings.DaysPerYear
            / (3600 * audit.Settings.Days));

    private decimal Owning(IEnumerable<StoredVehicle> fleet) => fleet.Count() * Cents((decimal)audit.Settings.SharedCarCost);

    private decimal Driving(IEnumerable<StoredVehicle> fleet) =>
        Driving(fleet.Sum(car => (decimal)car.Km.Loaded + (decimal)car.Km.Empty + (decimal)car.Km.Overnight));

    private decimal Driving(decimal km) => Cents(km * (decimal)audit.Settings.KmCost * audit.Settings.DaysPerYear / audit.Settings.Days);
}

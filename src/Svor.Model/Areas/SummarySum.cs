using Svor.Model.Plans;
using Svor.Model.Settings;
using Svor.Model.Stress;

namespace Svor.Model.Areas;

/// <summary>Adds the summaries of a plan's areas up to that of the whole plan.</summary>
internal static class SummarySum
{
    /// <param name="areas">At least one.</param>
    /// <param name="sums">Those of all the areas together.</param>
    /// <param name="settings">As every area used them.</param>
    public static PlanSummary Of(IReadOnlyList<PlanSummary> areas, PlanSums sums, PlanSettings settings)
    {
        var km = new Distances(
            Km(one => one.Before), Km(one => one.WithParking), Km(one => one.WithoutParking), Km(one => one.Empty),
                Km(one => one.Overnight))
        {
            Loaded = Km(one => one.Loaded ?? 0),
        };
        return new PlanSummary(
            areas.Sum(area => area.Households),
            areas.Sum(area => area.Clusters),
            areas.Sum(area => area.OptimalClusters),
            Trips([.. areas.Select(area => area.Trips)]),
            Vehicles([.. areas.Select(area => area.Vehicles)]),
            Rentals([.. areas.Select(area => area.Rentals)]),
            km)
        {
            Today = sums.Today.Totals(settings),
            Rides = sums.Rides.Totals(),
            Operation = sums.Operation.Totals(km, settings),
            Costs = Costs([.. areas.Select(area => area.Costs!)], sums.ProviderSeconds, new Prices(settings)),
            Region = sums.Region?.Totals(),
            Stress = Stress(areas),
            ReliabilityCurve = settings.OnTime is null ? null : [Reliability(areas, 0), Reliability(areas, ^1)],
        };

        double Km(Func<Distances, double> part) => Math.Round(areas.Sum(area => part(area.Km)), 1);
    }

    private static TripCounts Trips(TripCounts[] all) => new(
        all.Sum(one => one.Total),
        all.Sum(one => one.Essential),
        all.Sum(one => one.Served),
        all.Sum(one => one.Unserved),
        all.Sum(one => one.Skipped),
        new SortedDictionary<string, int>(
            all.SelectMany(one => one.Reasons).AggregateBy(reason => reason.Key, 0, (sum, reason) => sum + reason.Value).ToDictionary(),
            StringComparer.Ordinal));

    private static VehicleCounts Vehicles(VehicleCounts[] all) => new(
        all.Any(one => one.Owned is not null) ? all.Sum(one => one.Owned) : null,
        all.Sum(one => one.Cluster),
        all.Sum(one => one.LowerBound),
        all.Sum(one => one.Provider),
        all.Sum(one => one.Total));

    private static RentalCounts Rentals(RentalCounts[] all) => new(
        all.Sum(one => one.Requested), all.Sum(one => one.ByClusterVehicles), all.Sum(one => one.ByProvider), all.Sum(one => one.Unserved));

    /// <summary>The provider is one firm, so a profit in one area makes up for a loss in another.</summary>
    private static CostTotals Costs(CostTotals[] all, long providerSeconds, Prices prices)
    {
        var provider = ProviderAccount.Of(
            all.Sum(one => one.Provider!.Vehicles), all.Sum(one => one.Provider!.Km), all.Sum(one => one.Provider!.Income),
            providerSeconds, prices);
        var isKnown = all.Any(one => one.Today is not null);
        CostTotals[] compared = [.. all.Where(one => one.Compared is not null)];
        return new CostTotals(
            isKnown ? all.Sum(one => one.Today) : null,
            all.Sum(one => one.Member),
            isKnown ? all.Sum(one => one.Saving) : null,
            all.Sum(one => one.Vehicles),
            all.Sum(one => one.Km),
            all.Sum(one => one.RentalIncome),
            all.Sum(one => one.RentalsPaid),
            all.Sum(one => one.BetterOffAlone),
            all.Sum(one => one.BetterOffToday),
            all.Sum(one => one.UnknownToday))
        {
            Total = all.Sum(one => one.Total),
            IncomeFromMembers = all.Sum(one => one.IncomeFromMembers),
            IncomeFromOthers = all.Sum(one => one.IncomeFromOthers),
            Provider = provider,
            Compared = compared.Length == 0 ? null : new CostComparison(
                compared.Sum(one => one.Compared!.Households),
                compared.Sum(one => one.Compared!.Today),
                compared.Sum(one => one.Compared!.Plan - one.Provider!.Loss()) + provider.Loss(),
                compared.Sum(one => one.Compared!.PayLess),
                compared.Sum(one => one.Compared!.PayMore)),
            WorseOffAlone = all.Sum(one => one.WorseOffAlone),
        };
    }

    private static QuickStress Stress(IReadOnlyList<PlanSummary> areas)
    {
        PlanSummary[] owning = [.. areas.Where(area => area.Clusters > 0)];
        var isKnown = owning.Length > 0 && owning.All(area => area.Stress!.Vehicles is not null);
        return areas[0].Stress! with
        {
            OnTime = Share(stress => stress.OnTime),
            OnTimeOwnCar = Share(stress => stress.OnTimeOwnCar),
            Vehicles = isKnown ? owning.Sum(area => area.Stress!.Vehicles) : null,
        };

        double Share(Func<QuickStress, double> share) =>
            Math.Round(areas.Sum(area => share(area.Stress!) * area.Trips.Served) / areas.Sum(area => area.Trips.Served), 3);
    }

    /// <summary>Areas add their cars in steps of their own, so only the two ends of their curves belong together.</summary>
    private static ReliabilityPoint Reliability(IReadOnlyList<PlanSummary> areas, Index end)
    {
        PlanSummary[] owning = [.. areas.Where(area => area is { Clusters: > 0, ReliabilityCurve.Count: > 0 })];
        var trips = owning.Sum(area => area.Trips.Essential);
        return new ReliabilityPoint(
            owning.Sum(area => area.ReliabilityCurve![end].Vehicles),
            trips == 0 ? 1 : owning.Sum(area => area.ReliabilityCurve![end].OnTime * area.Trips.Essential) / trips);
    }
}

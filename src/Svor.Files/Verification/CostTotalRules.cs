using Svor.Model.Plans;

namespace Svor.Files.Verification;

/// <summary>The summary's costs are the sums of costs.csv and the provider's account, and every payment is somebody's income.</summary>
internal static class CostTotalRules
{
    /// <param name="audit">The plan.</param>
    /// <param name="costs">The rows of costs.csv.</param>
    /// <param name="provider">As the tables give it. Null for a plan of the first release.</param>
    public static void Check(Audit audit, List<HouseholdCost> costs, ProviderAccount? provider)
    {
        var stated = audit.Plan.Summary.Costs!;
        var known = costs.FindAll(cost => cost.Today is not null);
        List<(string Key, bool Holds)> totals =
        [
            ("today", stated.Today == (known.Count > 0 ? known.Sum(cost => cost.Today) : null)),
            ("saving", stated.Saving == stated.Today - known.Sum(cost => cost.Member)),
            ("member", stated.Member == costs.Sum(cost => cost.Member)),
            ("vehicles", stated.Vehicles == costs.Sum(cost => cost.VehicleShare)),
            ("km", stated.Km == costs.Sum(cost => cost.KmShare)),
            ("rentalIncome", stated.RentalIncome == costs.Sum(cost => cost.IncomeShare)),
            ("rentalsPaid", stated.RentalsPaid == costs.Sum(cost => cost.RentalsPaid)),
            ("betterOffAlone", stated.BetterOffAlone == costs.Count(cost => cost.Alone < cost.Member)),
            ("betterOffToday", stated.BetterOffToday == costs.Count(cost => cost.Today < cost.Member)),
            ("unknownToday", stated.UnknownToday == costs.Count - known.Count),
        ];
        if (provider is not null)
        {
            var served = known.FindAll(cost => cost.Served);
            var compared = served.Count == 0 ? null : new CostComparison(
                served.Count,
                served.Sum(cost => cost.Today ?? 0),
                served.Sum(cost => cost.Member) - Math.Min(0, provider.Profit),
                served.Count(cost => cost.Today > cost.Member),
                served.Count(cost => cost.Today < cost.Member));
            var fromMembers = costs.Sum(cost => cost.ClusterId is null ? 0 : cost.RentalsPaid - cost.PaidToProvider);
            totals.AddRange(
                ("provider", stated.Provider == provider),
                ("compared", stated.Compared == compared),
                ("total", stated.Total == stated.Member - provider.Profit),
                ("incomeFromMembers", stated.IncomeFromMembers == fromMembers),
                ("incomeFromOthers", stated.IncomeFromOthers == stated.RentalIncome - fromMembers),
                ("worseOffAlone", stated.WorseOffAlone == costs.Count(cost => cost.Alone > cost.Member)));
        }

        foreach (var (key, _) in totals.Where(total => !total.Holds))
        {
            audit.Fail("cost", $"In summary.json, {"costs." + key} is not what costs.csv and the other tables add up to.");
        }
    }
}

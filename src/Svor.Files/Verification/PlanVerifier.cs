using Svor.Files.Areas;
using Svor.Files.Plans;
using Svor.Model;

namespace Svor.Files.Verification;

/// <summary>
/// Checks a plan folder against every rule, from its files alone. Of the code that makes plans it shares the travel model and the limits,
/// but no solver, so a solver's mistake is not repeated here. It cannot check a claim that no better plan exists.
/// </summary>
internal static class PlanVerifier
{
    /// <summary>Empty for a sound plan. A missing or damaged file is a violation like any other.</summary>
    /// <exception cref="InputException">The plan is from a later Svor, so its rules are unknown.</exception>
    public static IReadOnlyList<Violation> Verify(Func<string, Stream> open)
    {
        var tooNew = false;
        try
        {
            tooNew = SummaryJson.VersionOf(PlanReader.ReadSummary(open)) > SummaryJson.FormatVersion;
            return AreaIndex.Read(open) is { } index ? new JoinRules(index, open).Check() : Verify(PlanReader.ReadWithCosts(open));
        }
        catch (InputException damage) when (!tooNew && !damage.IsNewerFormat)
        {
            return [.. damage.Problems.Select(problem => new Violation("format", problem))];
        }
    }

    public static IReadOnlyList<Violation> Verify(StoredPlan plan) => Audited(plan).Violations;

    public static Audit Audited(StoredPlan plan)
    {
        // The other rules follow ids from file to file, and can only be judged once those lead somewhere.
        var audit = new Audit(plan);
        ReferenceRules.Check(audit);
        if (audit.Violations.Count == 0)
        {
            var days = VehicleDay.AllOf(audit);
            TripRules.Check(audit, days);
            days.ForEach(day => VehicleRules.Check(audit, day));
            ClusterRules.Check(audit, days);
            CountRules.Check(audit, days);
            DistanceRules.Check(audit, days);
            new ComparisonRules(audit, days).Check();
            if (plan is { Vehicles: { } vehicles, Costs: { } costs })
            {
                WorkloadRules.Check(audit, days, vehicles);
                new CostRules(audit, days).Check(vehicles, costs);
            }

            // A fault in an itinerary would only be told again by its legs.
            if (plan.Legs is { } legs && audit.Violations.Count == 0)
            {
                LegRules.Check(audit, days, legs);
                StressRules.Check(audit, days);
                RegionRules.Check(audit, days);
            }
        }

        return audit;
    }
}

namespace Svor.Model.Plans;

/// <summary>What the summary's percentiles, peaks and ratios are worked out from, in a form that adds up over a plan's areas.</summary>
/// <param name="Today">For <see cref="TodayTotals"/>.</param>
/// <param name="Rides">For <see cref="RideTotals"/>.</param>
/// <param name="Operation">For <see cref="OperationTotals"/>.</param>
/// <param name="ProviderSeconds">The time that the provider rents out.</param>
/// <param name="Region">For <see cref="RegionTotals"/>. Null without weights.</param>
internal sealed record PlanSums(TodaySums Today, RideSums Rides, OperationSums Operation, long ProviderSeconds, RegionSums? Region)
{
    public static PlanSums operator +(PlanSums a, PlanSums b) =>
        new(a.Today + b.Today, a.Rides + b.Rides, a.Operation + b.Operation, a.ProviderSeconds + b.ProviderSeconds, a.Region + b.Region);
}

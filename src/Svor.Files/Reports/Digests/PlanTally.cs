using Svor.Files.Reports.Public;
using Svor.Model.Plans;

namespace Svor.Files.Reports.Digests;

/// <summary>What a report counts beyond the summary, for a plan or for some of its areas.</summary>
/// <param name="Coverage">How much of the survey is planned.</param>
/// <param name="Omissions">Why the rest is not.</param>
/// <param name="Clusters">Their sizes and cars.</param>
/// <param name="Day">When the vehicles are busy.</param>
/// <param name="Durations">Planned drives against reported ones.</param>
/// <param name="Cells">Where the households live.</param>
/// <param name="ProviderCurve">The rentals that each of the provider's vehicles adds, in the plan's order.</param>
internal sealed record PlanTally(
    Coverage Coverage,
    IReadOnlyList<Omission> Omissions,
    ClusterTally Clusters,
    FleetDay Day,
    IReadOnlyList<DurationFit> Durations,
    IReadOnlyList<CellTally> Cells,
    IReadOnlyList<int> ProviderCurve)
{
    /// <summary>The served trips, by the seconds after their reported departure at which they are picked up.</summary>
    public required Counts DepartureShifts { get; init; }

    /// <summary>The same for their arrivals.</summary>
    public required Counts ArrivalShifts { get; init; }

    /// <summary>The members that rent from the clusters.</summary>
    public int RentingMembers { get; init; }

    /// <summary>The other households that do.</summary>
    public int RentingOthers { get; init; }

    /// <summary>The households that rent from the provider.</summary>
    public int ProvidersRenters { get; init; }

    public static PlanTally operator +(PlanTally a, PlanTally b) => new(
        a.Coverage + b.Coverage,
        Omission.Sum([.. a.Omissions, .. b.Omissions]),
        a.Clusters + b.Clusters,
        a.Day + b.Day,
        [.. a.Durations.Concat(b.Durations).GroupBy(fit => fit.Range, (_, same) => same.Aggregate((x, y) => x + y))
            .OrderBy(fit => fit.Range)],
        CellTally.Sum([.. a.Cells, .. b.Cells]),
        [.. a.ProviderCurve, .. b.ProviderCurve])
    {
        DepartureShifts = a.DepartureShifts + b.DepartureShifts,
        ArrivalShifts = a.ArrivalShifts + b.ArrivalShifts,
        RentingMembers = a.RentingMembers + b.RentingMembers,
        RentingOthers = a.RentingOthers + b.RentingOthers,
        ProvidersRenters = a.ProvidersRenters + b.ProvidersRenters,
    };

    public static PlanTally Of(Plan plan, CellGrid? grid)
    {
        var rides = Ride.All(plan.Demand, plan.Vehicles, plan.Days);
        var renters = plan.Costs.Where(cost => cost.RentalsPaid > cost.PaidToProvider).ToLookup(cost => cost.ClusterId is not null);
        return new PlanTally(
            Coverage.Of(plan.Demand),
            Omission.Of(plan.Demand),
            ClusterTally.Of(plan),
            FleetDay.Of(plan),
            DurationFit.Of(plan.Demand),
            grid is null ? [] : CellTally.Of(plan, grid),
            Model.Plans.ProviderCurve.Of(plan))
        {
            DepartureShifts = Shifts(rides.Select(ride => ride.DepartureShift)),
            ArrivalShifts = Shifts(rides.Select(ride => ride.ArrivalShift)),
            RentingMembers = renters[true].Count(),
            RentingOthers = renters[false].Count(),
            ProvidersRenters = plan.Costs.Count(cost => cost.PaidToProvider > 0),
        };

        static Counts Shifts(IEnumerable<int?> seconds) => Counts.Of(seconds.Where(one => one.HasValue).Select(one => (long)one!.Value));
    }
}

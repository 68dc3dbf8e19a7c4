namespace Svor.Model.Plans;

/// <summary>The sums of every <see cref="HouseholdCost"/>.</summary>
/// <param name="Today">Over the households whose cars are known, served or not. Null if there are none.</param>
/// <param name="Member">Over all households.</param>
/// <param name="Saving">Today less member, over the same households, and so not like for like.</param>
/// <param name="Vehicles">Owning the clusters' vehicles.</param>
/// <param name="Km">Driving them.</param>
/// <param name="RentalIncome">What renters pay to the clusters.</param>
/// <param name="RentalsPaid">What renters pay to the clusters and to the provider.</param>
/// <param name="BetterOffAlone">How many households would pay less with a fleet of their own.</param>
/// <param name="BetterOffToday">How many pay less today.</param>
/// <param name="UnknownToday">How many have no cost for today.</param>
internal sealed record CostTotals(
    decimal? Today,
    decimal Member,
    decimal? Saving,
    decimal Vehicles,
    decimal Km,
    decimal RentalIncome,
    decimal RentalsPaid,
    int BetterOffAlone,
    int BetterOffToday,
    int UnknownToday)
{
    /// <summary>All vehicles and all driving, the provider's too. Null, like the rest, in a summary of the first release.</summary>
    public decimal? Total { get; init; }

    /// <summary>The part of <see cref="RentalIncome"/> that members of clusters pay, and so only moves between them.</summary>
    public decimal? IncomeFromMembers { get; init; }

    /// <summary>The part that households in no cluster pay.</summary>
    public decimal? IncomeFromOthers { get; init; }

    public ProviderAccount? Provider { get; init; }

    /// <summary>Null also where no served household's cars are known.</summary>
    public CostComparison? Compared { get; init; }

    /// <summary>How many households would pay more with a fleet of their own.</summary>
    public int? WorseOffAlone { get; init; }

    public static CostTotals Of(IReadOnlyList<HouseholdCost> costs, ProviderAccount provider)
    {
        var unknown = costs.Count(cost => cost.Today is null);
        var (owning, driving) = (costs.Sum(cost => cost.VehicleShare), costs.Sum(cost => cost.KmShare));
        return new CostTotals(
            unknown < costs.Count ? costs.Sum(cost => cost.Today) : null,
            costs.Sum(cost => cost.Member),
            unknown < costs.Count ? costs.Sum(cost => cost.Today - cost.Member) : null,
            owning,
            driving,
            costs.Sum(cost => cost.IncomeShare),
            costs.Sum(cost => cost.RentalsPaid),
            costs.Count(cost => cost.BetterOffAlone),
            costs.Count(cost => cost.BetterOffToday == true),
            unknown)
        {
            Total = owning + driving + provider.Vehicles + provider.Km,
            IncomeFromMembers = costs.Where(cost => cost.ClusterId is not null).Sum(cost => cost.RentalsPaid - cost.PaidToProvider),
            IncomeFromOthers = costs.Where(cost => cost.ClusterId is null).Sum(cost => cost.RentalsPaid - cost.PaidToProvider),
            Provider = provider,
            Compared = CostComparison.Of([.. costs.Where(cost => cost is { Served: true, Today: not null })], provider),
            WorseOffAlone = costs.Count(cost => cost.Alone > cost.Member),
        };
    }
}

/// <summary>The provider's year. It bears its own loss: no household's cost includes any of it.</summary>
/// <param name="Vehicles">Owning its vehicles.</param>
/// <param name="Km">Driving them, from and to the depot too.</param>
/// <param name="Income">What renters pay it.</param>
/// <param name="Profit">Below zero for a loss.</param>
/// <param name="BreakEvenPrice">The hourly price at which it would make neither. Null if it rents nothing out.</param>
internal sealed record ProviderAccount(decimal Vehicles, decimal Km, decimal Income, decimal Profit, decimal? BreakEvenPrice)
{
    public static ProviderAccount Of(decimal owning, decimal driving, decimal income, long secondsRented, Prices prices) => new(
        owning, driving, income, income - owning - driving, secondsRented > 0 ? prices.HourlyPrice(owning + driving, secondsRented) : null);

    public decimal Loss() => Math.Max(0, -Profit);
}

/// <summary>Today's cost and the plan's, over the served households whose cars are known.</summary>
/// <param name="Households">How many they are.</param>
/// <param name="Today">What they pay today.</param>
/// <param name="Plan">What they would pay, and any loss of the provider's, since somebody has to.</param>
/// <param name="PayLess">How many would pay less than today.</param>
/// <param name="PayMore">How many would pay more.</param>
internal sealed record CostComparison(int Households, decimal Today, decimal Plan, int PayLess, int PayMore)
{
    public static CostComparison? Of(IReadOnlyList<HouseholdCost> compared, ProviderAccount provider) => compared.Count == 0 ? null : new(
        compared.Count,
        compared.Sum(cost => cost.Today ?? 0),
        compared.Sum(cost => cost.Member) + provider.Loss(),
        compared.Count(cost => cost.Member < cost.Today),
        compared.Count(cost => cost.Member > cost.Today));
}

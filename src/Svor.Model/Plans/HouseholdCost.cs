namespace Svor.Model.Plans;

/// <summary>What a year of its planned trips costs one household, in whole cents of the currency that the prices are in.</summary>
/// <param name="HouseholdId">The household.</param>
/// <param name="ClusterId">Null for a household that only rents, or has no planned trip.</param>
/// <param name="Today">Its own cars and the direct kilometres of its trips. Null where the survey does not give its cars.</param>
/// <param name="VehicleShare">Its share of what owning the cluster's vehicles costs. Every share goes by essential riding time.</param>
/// <param name="KmShare">Its share of what those vehicles' loaded, empty and overnight kilometres cost.</param>
/// <param name="IncomeShare">Its share of what the cluster gets from the pool of rental income.</param>
/// <param name="RentalsPaid">What it pays for its own rentals, to any cluster or to the provider.</param>
/// <param name="Alone">With a fleet of its own in the same pool, and the same rentals. Null without a cluster.</param>
internal sealed record HouseholdCost(
    string HouseholdId,
    string? ClusterId,
    decimal? Today,
    decimal VehicleShare,
    decimal KmShare,
    decimal IncomeShare,
    decimal RentalsPaid,
    decimal? Alone)
{
    /// <summary>Whether it has a served trip. If not, it keeps its cars and is in no comparison.</summary>
    public bool Served { get; init; }

    /// <summary>The part of <see cref="RentalsPaid"/> that goes to the provider. The rest goes to the pool.</summary>
    public decimal PaidToProvider { get; init; }

    /// <summary>Its whole cost under the plan. Negative if its share of the income exceeds the rest.</summary>
    public decimal Member => VehicleShare + KmShare - IncomeShare + RentalsPaid;

    public bool BetterOffAlone => Alone < Member;

    /// <summary>Null where today's cost is unknown.</summary>
    public bool? BetterOffToday => Today is { } today ? today < Member : null;
}

namespace Svor.Model.Plans;

/// <summary>What is counted for each household. The order is that of <see cref="RegionSums.Measures"/>.</summary>
internal enum RegionMeasure
{
    Households,
    Served,
    NoCarTrip,
    Unplanned,
    LeftOut,
    Trips,
    UnplannedTrips,
    CarsOwned,
    Cars,
    CarsDriven,
    Km,
    PlanCars,
    PlanKm,
    CarsSaved,
}

/// <summary>The sums over households of one measure y, where w is the weight and a is w(w − 1), or zero if that is negative.</summary>
/// <param name="Sample">The households for which neither w nor y is zero.</param>
/// <param name="Total">Σ wy.</param>
/// <param name="Linear">Σ ay.</param>
/// <param name="Square">Σ ay².</param>
internal readonly record struct WeightedSums(int Sample, double Total, double Linear, double Square)
{
    public static WeightedSums operator +(WeightedSums some, WeightedSums more) =>
        new(some.Sample + more.Sample, some.Total + more.Total, some.Linear + more.Linear, some.Square + more.Square);

    public static WeightedSums Of(double weight, double value)
    {
        var spread = Math.Max(0, weight * (weight - 1));
        return new WeightedSums(weight * value == 0 ? 0 : 1, weight * value, spread * value, spread * value * value);
    }
}

/// <summary>
/// All that a plan's <see cref="RegionTotals"/> follow from. The sums of plans with no household in common add up to those of the whole.
/// </summary>
/// <param name="Measures">One for each <see cref="RegionMeasure"/>.</param>
/// <param name="SquaredWeights">Σ w².</param>
/// <param name="HasCars">Whether the survey gives the cars of any served household.</param>
/// <param name="HasModes">Whether it gives the mode of any served trip, in a plan of one day.</param>
internal sealed record RegionSums(IReadOnlyList<WeightedSums> Measures, double SquaredWeights, bool HasCars, bool HasModes)
{
    private const double Z95 = 1.96;

    private const string Scaled =
        "The plan's totals are the survey's, scaled up, as if each household could share only with those that were surveyed. " +
        "The region has many more neighbours, so it would need fewer cars if all took part. The intervals cover the luck of the " +
        "sample, not that bias.";

    private const string Whole = "Each household stands for itself, so nothing is scaled up and there is no sampling error.";

    /// <summary>Null stands for households without weights.</summary>
    public static RegionSums? operator +(RegionSums? some, RegionSums? more) => some is null || more is null ? some ?? more : new(
        [.. some.Measures.Zip(more.Measures, (one, other) => one + other)],
        some.SquaredWeights + more.SquaredWeights,
        some.HasCars || more.HasCars,
        some.HasModes || more.HasModes);

    public RegionTotals Totals()
    {
        var all = Measures[(int)RegionMeasure.Households];
        return new RegionTotals(
            Math.Round(all.Total, 1),
            all.Sample,
            Math.Round(all.Total * all.Total / SquaredWeights, 1),
            HasCars ? Of(RegionMeasure.CarsOwned) : null,
            new RegionToday(
                Of(RegionMeasure.Served),
                Of(RegionMeasure.Trips),
                HasCars ? Of(RegionMeasure.Cars) : null,
                HasCars && HasModes ? Of(RegionMeasure.CarsDriven) : null,
                Of(RegionMeasure.Km)),
            new RegionPlan(Of(RegionMeasure.PlanCars), Of(RegionMeasure.PlanKm), HasCars ? Of(RegionMeasure.CarsSaved) : null),
            Of(RegionMeasure.NoCarTrip),
            Of(RegionMeasure.Unplanned),
            Of(RegionMeasure.LeftOut),
            Of(RegionMeasure.UnplannedTrips),
            all.Linear > 0 ? Scaled : Whole);
    }

    /// <summary>
    /// Takes households as drawn independently, and their number in the region as known. The variance is then Σ a(y − ȳ)², where ȳ is
    /// the weighted mean (Särndal, Swensson and Wretman, 1992, §5.7).
    /// </summary>
    private Estimate Of(RegionMeasure measure)
    {
        var (all, sums) = (Measures[(int)RegionMeasure.Households], Measures[(int)measure]);
        var mean = sums.Total / all.Total;
        var margin = Z95 * Math.Sqrt(Math.Max(0, sums.Square - (2 * mean * sums.Linear) + (mean * mean * all.Linear)));
        var low = measure == RegionMeasure.CarsSaved ? sums.Total - margin : Math.Max(0, sums.Total - margin);
        return new Estimate(Rounded(sums.Total), Rounded(low), Rounded(sums.Total + margin), sums.Sample);

        // Adding zero turns a negative zero into a plain one.
        static double Rounded(double value) => Math.Round(value, 1) + 0.0;
    }
}

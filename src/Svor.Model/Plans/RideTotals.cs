namespace Svor.Model.Plans;

/// <summary>The plan as its riders meet it, over the served trips. A spread is null where no trip has the times that it needs.</summary>
/// <param name="MinutesEarlier">How long before the reported departure a trip is picked up; zero if it is not.</param>
/// <param name="MinutesLater">How long after the reported arrival a trip is dropped off; zero if it is not.</param>
/// <param name="ExtraMinutes">Time aboard less the direct time.</param>
/// <param name="OverDirect">Time aboard divided by the direct time.</param>
/// <param name="Shared">The trips that spend time aboard with another household.</param>
/// <param name="SharedShare">Their share of the served trips, from 0 to 1.</param>
internal sealed record RideTotals(
    Spread? MinutesEarlier, Spread? MinutesLater, Spread? ExtraMinutes, Spread? OverDirect, int Shared, double SharedShare)
{
    /// <summary>The trips to work, school or an appointment that report an arrival and have no given window.</summary>
    public int Due { get; init; }

    /// <summary>Those of them that are planned to end later than the slack allows.</summary>
    public int DueLate { get; init; }
}

/// <summary>Percentiles by nearest rank, so that each is some trip's own value.</summary>
internal sealed record Spread(int Trips, double Median, double P90, double Worst)
{
    /// <summary>Values as a spread is made from them, in hundredths. Unknown ones are left out.</summary>
    public static Counts Hundredths(IEnumerable<double?> values) =>
        Counts.Of(values.Where(value => value.HasValue).Select(value => (long)Math.Round(100 * value.GetValueOrDefault())));

    /// <summary>Null if there are no values.</summary>
    public static Spread? Of(Counts hundredths) => hundredths.Total() is > 0 and var trips
        ? new Spread((int)trips, hundredths.Percentile(50) / 100.0, hundredths.Percentile(90) / 100.0, hundredths.Percentile(100) / 100.0)
        : null;
}

using Svor.Model.Demand;

namespace Svor.Model.Samples;

/// <summary>
/// Makes up a weekday in San Diego County. Nobody in it is real. Its rates follow the totals in §5 of Masoud and Jayakrishnan (2017):
/// 1,184 households with about 2,200 cars make about 3,300 trips, half of them essential.
/// </summary>
public static class SyntheticSurvey
{
    /// <summary>Takes linear time. With the same seed, a larger survey starts with the households of a smaller one.</summary>
    /// <param name="households">How many to make; not negative.</param>
    /// <param name="seed">Equal seeds give equal surveys, on any system.</param>
    public static Survey Generate(int households, int seed)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(households);
        List<Household> drawn = new(households);
        List<Trip> trips = [];
        foreach (var day in Days(households, seed))
        {
            drawn.Add(day.Household);
            trips.AddRange(day.Trips);
        }

        return new Survey(drawn, trips) { Origin = new SurveyOrigin(IsSynthetic: true) };
    }

    /// <summary>The same households one at a time, drawn anew on each pass.</summary>
    internal static IEnumerable<HouseholdDay> Days(int households, int seed)
    {
        var random = new SeededRandom((ulong)seed);
        for (var number = 1; number <= households; number++)
        {
            yield return HouseholdDay.Draw(FormattableString.Invariant($"h{number}"), random.Fork());
        }
    }
}

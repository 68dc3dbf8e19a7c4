using System.Runtime.CompilerServices;
using Svor.Model.Travel;

namespace Svor.Model.Demand;

/// <summary>
/// One row of a survey's trips, as reported. Times are seconds after midnight on the clock as written, so the day has not been turned
/// at 03:00 yet. A time or a duration lies between zero and 30 days, ends included. Immutable.
/// </summary>
/// <param name="Id">What the survey calls it.</param>
/// <param name="HouseholdId">The <see cref="Household.Id"/> of those who make it.</param>
public sealed record Trip(string Id, string HouseholdId)
{
    // Far beyond any survey day, and small enough that sums of times cannot overflow.
    internal const int MostSeconds = 30 * SurveyClock.Day;
    internal const int MostPeople = 1000;

    /// <summary>Who makes it, within the household. One person's trips are never planned at the same time.</summary>
    public string? PersonId { get; init; }

    /// <summary>Where it starts. Without it the trip is skipped.</summary>
    public GeoPoint? Origin { get; init; }

    /// <summary>Where it ends. Without it the trip is skipped.</summary>
    public GeoPoint? Destination { get; init; }

    /// <summary>The reported departure. With neither this nor a given window, the trip is skipped.</summary>
    public int? Depart { get; init => field = Within(value, 0, MostSeconds); }

    /// <summary>The reported arrival.</summary>
    public int? Arrive { get; init => field = Within(value, 0, MostSeconds); }

    /// <summary>With <see cref="LatestArrival"/>, a given window, which stands in for the reported times.</summary>
    public int? EarliestDeparture { get; init => field = Within(value, 0, MostSeconds); }

    /// <summary>The end of the given window.</summary>
    public int? LatestArrival { get; init => field = Within(value, 0, MostSeconds); }

    /// <summary>What was done at the origin. Without it, the purpose of the person's trip before stands in.</summary>
    public Purpose? OriginPurpose { get; init; }

    /// <summary>What is done at the destination.</summary>
    public Purpose? Purpose { get; init; }

    /// <summary>Whether the household's cluster must carry it. If set, it overrides what the purposes say.</summary>
    public bool? Essential { get; init; }

    /// <summary>How it was made, which decides whether it is planned.</summary>
    public Mode Mode { get; init; } = Mode.Unknown;

    /// <summary>How many people this row stands for, from 1 to 1,000.</summary>
    public int People { get; init => field = Within(value, 1, MostPeople)!.Value; } = 1;

    /// <summary>How long a rental, or a trip that ends where it starts, keeps its seats at least.</summary>
    public int? DurationSeconds { get; init => field = Within(value, 0, MostSeconds); }

    /// <summary>
    /// Set by a reader that could not make sense of the row. Such a trip is skipped, and appears in the plan with this reason.
    /// </summary>
    internal Reason? Flaw { get; init; }

    /// <summary>Whether it ends at work, at school or at an appointment, at a reported time and in no given window.</summary>
    internal bool IsDue => Arrive is not null && !SurveyClock.HasGivenWindow(this)
        && Purpose is Demand.Purpose.Work or Demand.Purpose.School or Demand.Purpose.Childcare or Demand.Purpose.Medical;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int? Within(int? value, int least, int most, [CallerMemberName] string name = "") =>
        value is { } known && (known < least || known > most) ? throw OutOfRange(name, known, least, most) : value;

    private static ArgumentOutOfRangeException OutOfRange(string name, int value, int least, int most) =>
        new(name, value, FormattableString.Invariant($"Use a number from {least} to {most}."));
}

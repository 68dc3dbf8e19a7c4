using Svor.Model.Demand;

namespace Svor.Model.Plans;

/// <summary>How much of its survey a plan stands for.</summary>
/// <param name="Households">All of the survey's.</param>
/// <param name="Absent">Those with no served trip. Ride requests have none.</param>
/// <param name="WithoutRows">Those that reported no trip.</param>
/// <param name="WithoutHome">Those whose home has no place.</param>
/// <param name="Trips">All of the survey's.</param>
/// <param name="ByChoice">Those that the user chose not to plan.</param>
/// <param name="Flawed">Those that should be carried, but cannot be.</param>
internal sealed record Coverage(int Households, int Absent, int WithoutRows, int WithoutHome, int Trips, int ByChoice, int Flawed)
{
    /// <summary>How far past its reported departure a trip's window may be pushed, so that nobody is in two places at once.</summary>
    public const int LateMinutes = 15;

    /// <summary>The trips that were pushed further.</summary>
    public int LateStarts { get; init; }

    /// <summary>The most seconds by which any was.</summary>
    public int LatestStart { get; init; }

    public static Coverage operator +(Coverage a, Coverage b) => new(
        a.Households + b.Households,
        a.Absent + b.Absent,
        a.WithoutRows + b.WithoutRows,
        a.WithoutHome + b.WithoutHome,
        a.Trips + b.Trips,
        a.ByChoice + b.ByChoice,
        a.Flawed + b.Flawed)
    {
        LateStarts = a.LateStarts + b.LateStarts,
        LatestStart = Math.Max(a.LatestStart, b.LatestStart),
    };

    /// <summary>Whether the user chose not to plan a trip with this reason, as opposed to its having a fault.</summary>
    public static bool IsByChoice(string code) => code.EndsWith("_left_out", StringComparison.Ordinal);

    public static Coverage Of(TravelDemand demand)
    {
        var (households, trips) = (demand.Survey.Households, demand.Survey.Trips);
        var served = demand.Parties.Select(party => party.HouseholdId).ToHashSet(StringComparer.Ordinal);
        var withRows = trips.Select(trip => trip.HouseholdId).ToHashSet(StringComparer.Ordinal);
        var byChoice = demand.Trips.Count(trip => trip.Reason is { } reason && IsByChoice(reason.Code));
        int[] delays =
        [
            .. trips.Zip(demand.Trips, (trip, outcome) => outcome.Window?.Start - SurveyClock.Start(trip) ?? 0)
                .Where(delay => delay > LateMinutes * 60),
        ];
        return new Coverage(
            households.Count,
            demand.Survey.IsRequests ? 0 : households.Count - served.Count,
            households.Count(household => !withRows.Contains(household.Id)),
            households.Count(household => household.Home is null),
            trips.Count,
            byChoice,
            demand.Trips.Count(trip => trip.Reason is not null) - byChoice)
        {
            LateStarts = delays.Length,
            LatestStart = delays.DefaultIfEmpty().Max(),
        };
    }
}

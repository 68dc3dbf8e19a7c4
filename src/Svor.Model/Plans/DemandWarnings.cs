using Svor.Model.Demand;
using static System.FormattableString;

namespace Svor.Model.Plans;

/// <summary>What makes a plan stand for less of its survey than a reader would assume. No warning names a trip or a household.</summary>
internal static class DemandWarnings
{
    // Up to a quarter of households may well make no car trip on one day.
    private const double ManyHouseholds = 0.25;
    private const double ManyLeftOut = 0.5;
    private const double ManyFlawed = 0.05;

    public static IReadOnlyList<string> Of(TravelDemand demand) =>
        [.. new[] { AbsentHouseholds(demand), LeftOutTrips(demand), LateStarts.Warning(demand) }.OfType<string>()];

    /// <summary>Those of its demand, and whether it falls short of the share on time that was asked for.</summary>
    public static IReadOnlyList<string> Of(Plan plan) =>
        plan.Summary is { ReliabilityCurve: [.., var reached], Stress: { } stress } && reached.OnTime < plan.Settings.OnTime
            ?
            [
                .. Of(plan.Demand),
                Invariant($"Only {100 * reached.OnTime:0.0}% of essential trips could be made to end on time, and in cars of their own ")
                    + Invariant($"{100 * stress.OnTimeOwnCar:0.0}% of all would. Raise the slack or any time limit, or ask for less."),
            ]
            : Of(plan.Demand);

    /// <summary>Whether the user chose not to plan a trip with this reason, as opposed to its having a fault.</summary>
    public static bool IsByChoice(string code) => code.EndsWith("_left_out", StringComparison.Ordinal);

    public static string? AbsentHouseholds(TravelDemand demand)
    {
        var all = demand.Survey.Households;
        var served = demand.Parties.Select(party => party.HouseholdId).ToHashSet(StringComparer.Ordinal);
        var absent = all.Count - served.Count;
        if (absent <= ManyHouseholds * all.Count || demand.Survey.IsRequests)
        {
            return null;
        }

        var withRows = demand.Survey.Trips.Select(trip => trip.HouseholdId).ToHashSet(StringComparer.Ordinal);
        var withoutRows = all.Count(household => !withRows.Contains(household.Id));
        var cure = withoutRows > ManyHouseholds * all.Count ? " Check that the trips cover all households and the same day." : "";
        return Invariant($"No trip is served for {absent:N0} of {all.Count:N0} households ({100.0 * absent / all.Count:0}%), ")
            + Invariant($"of which {withoutRows:N0} reported none. Comparisons with today leave them and their cars out.{cure}");
    }

    public static string? LeftOutTrips(TravelDemand demand)
    {
        var all = demand.Trips.Count;
        var leftOut = demand.Trips.Count(trip => trip.Reason is not null);
        var byChoice = demand.Trips.Count(trip => trip.Reason is { } reason && IsByChoice(reason.Code));
        var flawed = leftOut - byChoice;
        var manyFlawed = flawed > ManyFlawed * (all - byChoice);
        if (!manyFlawed && leftOut <= ManyLeftOut * all)
        {
            return null;
        }

        return Invariant($"The plan leaves out {leftOut:N0} of {all:N0} trips ({100.0 * leftOut / all:0}%): ")
            + Invariant($"{byChoice:N0} outside its scope, and {flawed:N0} that it should carry but cannot. ")
            + (manyFlawed ? "Those would need cars too, so the plan has too few." : "It says nothing about them.");
    }
}

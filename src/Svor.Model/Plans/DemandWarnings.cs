using Svor.Model.Demand;
using Svor.Model.Settings;
using static System.FormattableString;

namespace Svor.Model.Plans;

/// <summary>What makes a plan stand for less of its survey than a reader would assume. No warning names a trip or a household.</summary>
internal static class DemandWarnings
{
    // Up to a quarter of households may well make no car trip on one day.
    private const double ManyHouseholds = 0.25;
    private const double ManyLeftOut = 0.5;
    private const double ManyFlawed = 0.05;

    public static IReadOnlyList<string> Of(TravelDemand demand) => Of(Coverage.Of(demand));

    public static IReadOnlyList<string> Of(Plan plan) => Of(Coverage.Of(plan.Demand), plan.Summary, plan.Settings);

    public static IReadOnlyList<string> Of(Coverage coverage) =>
        [.. new[] { AbsentHouseholds(coverage), LeftOutTrips(coverage), LateStarts(coverage) }.OfType<string>()];

    /// <summary>Those of a plan's demand, and whether it falls short of the share on time that was asked for.</summary>
    public static IReadOnlyList<string> Of(Coverage coverage, PlanSummary summary, PlanSettings settings) =>
        summary is { ReliabilityCurve: [.., var reached], Stress: { } stress } && reached.OnTime < settings.OnTime
            ?
            [
                .. Of(coverage),
                Invariant($"Only {100 * reached.OnTime:0.0}% of essential trips could be made to end on time, and in cars of their own ")
                    + Invariant($"{100 * stress.OnTimeOwnCar:0.0}% of all would. Raise the slack or any time limit, or ask for less."),
            ]
            : Of(coverage);

    public static string? AbsentHouseholds(Coverage coverage)
    {
        var (all, absent, withoutRows) = (coverage.Households, coverage.Absent, coverage.WithoutRows);
        if (absent <= ManyHouseholds * all)
        {
            return null;
        }

        var cure = withoutRows > ManyHouseholds * all ? " Check that the trips cover all households and the same day." : "";
        return Invariant($"No trip is served for {absent:N0} of {all:N0} households ({100.0 * absent / all:0}%), ")
            + Invariant($"of which {withoutRows:N0} reported none. Comparisons with today leave them and their cars out.{cure}");
    }

    public static string? LeftOutTrips(Coverage coverage)
    {
        var (all, byChoice, flawed) = (coverage.Trips, coverage.ByChoice, coverage.Flawed);
        var leftOut = byChoice + flawed;
        var manyFlawed = flawed > ManyFlawed * (all - byChoice);
        if (!manyFlawed && leftOut <= ManyLeftOut * all)
        {
            return null;
        }

        return Invariant($"The plan leaves out {leftOut:N0} of {all:N0} trips ({100.0 * leftOut / all:0}%): ")
            + Invariant($"{byChoice:N0} outside its scope, and {flawed:N0} that it should carry but cannot. ")
            + (manyFlawed ? "Those would need cars too, so the plan has too few." : "It says nothing about them.");
    }

    public static string? LateStarts(Coverage coverage) => coverage.LateStarts is > 0 and var trips
        ? Invariant($"{trips:N0} {(trips == 1 ? "trip was" : "trips were")} shifted to start more than {Coverage.LateMinutes} minutes ")
            + Invariant($"after the reported departure (at most {coverage.LatestStart / 60:N0}), ")
            + "because earlier trips could not be over in time. Check the survey's times, or raise the speed."
        : null;
}

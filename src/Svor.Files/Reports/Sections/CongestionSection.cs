using Svor.Files.Reports.Digests;
using Svor.Model.Congestion;
using Svor.Model.Demand;
using Svor.Model.Plans;
using static System.FormattableString;

namespace Svor.Files.Reports.Sections;

/// <summary>The congestion loop in words, for the report and the terminal.</summary>
internal static class CongestionSection
{
    public static Section? Of(PlanDigest plan)
    {
        if (plan.Congestion is not { } loop)
        {
            return null;
        }

        var rows = loop.Rounds.Select(Html[] (round) =>
        [
            $"{round.Number}", $"{round.ClusterVehicles}", $"{round.ProviderVehicles}", $"{round.Unserved}",
            $"{Phrases.Number(round.MeanTripSeconds / 60, 1)}", $"{round.Legs}", $"{Phrases.Number(100 * round.Change, 2)}%",
        ]);
        Html[] headings =
            [$"Round", $"Clusters' cars", $"Provider's cars", $"Unserved trips", $"Mean drive, min", $"Legs loaded", $"Change in times"];
        return new Section("congestion", "Congestion", $"""
            <p><b>{loop.Verdict()}</b></p>
            <p>Each round makes a plan, and finds the times at which no driver in its traffic has a quicker path. That traffic is
            {Load(plan, loop)}. The times of this hour are used for the whole day, so the plan is cautious outside it. They count as
            settled once they change by {Phrases.Percent(CongestionLoop.Tolerance, 1)} or less.</p>
            {Blocks.Table("Rounds of planning and assignment; the last made this plan", headings, rows)}
            """);
    }

    public static IEnumerable<(string Label, string Text)> Lines(PlanDigest plan) => plan.Congestion is not { } loop ? [] :
    [
        ("Congestion", $"{(loop.IsSettled() ? "settled" : "did not settle")}; loaded {Load(plan, loop)}"),
        .. loop.Rounds.Select(round => ("Congestion",
            Invariant($"round {round.Number}: {Wording.Count(round.ClusterVehicles + round.ProviderVehicles, "car")}, ")
            + Invariant($"mean drive {round.MeanTripSeconds / 60:0.0} min, times change by {100 * round.Change:#,0.00}%"))),
    ];

    private static string Load(PlanDigest plan, CongestionRecord loop) =>
        $"the fleet's legs that start from {Phrases.Clock(loop.PeakStart)} to {Phrases.Clock(loop.PeakStart + SurveyClock.Hour)}, "
        + Invariant($"times {plan.Settings.CongestionScale:#,0.######}, and ")
        + (plan.Background is > 0 and var others ? Invariant($"{others:N0}") : "no")
        + " other vehicles";
}

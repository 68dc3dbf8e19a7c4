using Svor.Model.Demand;
using Svor.Model.Settings;
using static System.FormattableString;

namespace Svor.Model.Studies;

/// <summary>What to know before setting a study's tables beside the paper's. The evidence is in docs/studies.md.</summary>
internal static class PaperDifferences
{
    private static readonly Mode[] PublicModes = [Mode.Van, Mode.Bus, Mode.Metro, Mode.Train, Mode.Transit];

    /// <summary>Empty for a study of varied settings, which has none of the paper's tables.</summary>
    public static IReadOnlyList<(string Title, string Text)> Of(Study study) =>
        study.Main.Varied.Count > 0 ? [] : [("Public transport", PublicTransport(study.Main.Plan.Demand)), ("Rentals", Rentals(study))];

    private static string PublicTransport(TravelDemand demand)
    {
        const string Paper = "The paper also planned trips made by public transport.";
        var missing = PublicModes.Except(demand.Settings.Modes).ToList();
        var leftOut = demand.Survey.Trips.Count(trip => missing.Contains(trip.Mode));
        var modes = string.Join(',', demand.Settings.Modes.Concat(missing).Select(mode => Spelling.Of(mode)));
        return leftOut > 0
            ? Invariant($"{Paper} This study leaves them out ({leftOut:N0} in the survey), which spares it cars. To plan them, give ")
                + $"--modes {modes}."
            : $"{Paper} This study leaves out no trip for being made that way.";
    }

    private static string Rentals(Study study)
    {
        var summary = study.Scenarios.First(one => one is { Case: 3, Design.Settings.Clustering: ClusteringMethod.Residence }).Plan.Summary;
        var here = summary.Rentals is { Requested: > 0 } rentals
            ? Invariant($"Here residence clusters' cars cover {rentals.ByClusterVehicles:N0} of {rentals.Requested:N0} rental requests")
            : "Here there are no rental requests";
        return $"{here}; the paper's clusters covered 57 to 63%. The paper rents a car out only between two of its owners' trips, and Svor "
            + "before the first and after the last too. A rental here is one ride, unless duration_minutes keeps the car longer. On Svor's "
            + "synthetic sample, the paper's rule with rentals of one to two hours brings 100% down to between 80 and 57%; neither does it "
            + "alone. The paper does not say how long its rentals were.";
    }
}

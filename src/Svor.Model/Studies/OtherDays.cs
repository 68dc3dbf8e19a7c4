using Svor.Model.Settings;
using static System.FormattableString;

namespace Svor.Model.Studies;

/// <summary>A study's scenarios under delays and on days unlike the survey's, by each plan's quick stress test.</summary>
internal static class OtherDays
{
    public static StudyMeasure[] Measures { get; } =
    [
        new("On time", StudyUnit.Percent, p => 100 * p.Summary.Stress?.OnTime, Decimals: 1),
        new("On time in own cars", StudyUnit.Percent, p => 100 * p.Summary.Stress?.OnTimeOwnCar, Decimals: 1),
        new("Clusters' cars, survey's day", StudyUnit.Count, p => p.Summary.Vehicles.Cluster),
        new("Clusters' cars, shifted days", StudyUnit.Count, p => p.Summary.Stress?.Vehicles),
    ];

    public static string Note(IReadOnlyList<Scenario> scenarios) =>
        $"Quick estimates, on the same days for every scenario. {Ranking(scenarios)}".TrimEnd();

    /// <summary>The ways of clustering, fewest cars first, on both kinds of day. Null unless there are several to rank.</summary>
    public static string? Ranking(IReadOnlyList<Scenario> scenarios)
    {
        var ranked = scenarios
            .Where(one =>
                one.Case != 2 && one.Varied.All(value => value.Setting == "clustering") && one.Plan.Summary.Stress?.Vehicles is not null)
            .Where(one => one.Design.Settings.Clustering is not (ClusteringMethod.Household or ClusteringMethod.Single))
            .ToList();
        return ranked.Count < 2
            ? null
            : $"On the survey's day the clusterings rank {By(one => one.Plan.Summary.Vehicles.Cluster)}; "
                + $"on shifted days, {By(one => one.Plan.Summary.Stress!.Vehicles!.Value)}.";

        string By(Func<Scenario, int> cars) =>
            string.Join(
                ", ", ranked.OrderBy(cars).Select(one => Invariant($"{Spelling.Of(one.Design.Settings.Clustering)} {cars(one):N0}")));
    }
}

using Svor.Model.Plans;

namespace Svor.Model.Studies;

/// <summary>A row of a study's table: how to read its value from a plan, and today's value if it has one.</summary>
internal sealed record StudyMeasure(
    string Title, StudyUnit Unit, Func<Plan, double?> Planned, Func<PlanSummary, double?>? Today = null, int Decimals = 0)
{
    public static StudyMeasure Clusters { get; } = new("Clusters", StudyUnit.Count, p => p.Summary.Clusters);

    public static StudyMeasure ClusterSize { get; } = new(
        "Households per cluster", StudyUnit.Count, p => Ratio(p.Clusters.Sum(c => c.HouseholdIds.Count), p.Clusters.Count), Decimals: 2);

    /// <summary>Over the served households whose cars are known, or over all where none are. Both include the provider's loss.</summary>
    public static StudyMeasure Cost { get; } = new(
        "Households' yearly cost",
        StudyUnit.Money,
        p => p.Summary.Costs is { } all ? (double)(all.Compared?.Plan ?? (all.Member - Math.Min(0, all.Provider?.Profit ?? 0))) : null,
        s => (double?)s.Costs?.Compared?.Today);

    public static StudyMeasure BetterOffAlone { get; } =
        new("Households better off alone", StudyUnit.Count, p => p.Summary.Costs?.BetterOffAlone);

    public static StudyMeasure WorseOffAlone { get; } =
        new("Households worse off alone", StudyUnit.Count, p => p.Summary.Costs?.WorseOffAlone);

    public static double? Ratio(double? amount, double? whole) => whole > 0 ? amount / whole : null;

    /// <summary>A column for each scenario, after one for today unless <paramref name="today"/> is null.</summary>
    public static StudyTable Table(
        string title, PlanSummary? today, IReadOnlyList<Scenario> scenarios, Func<Scenario, string> heading, StudyMeasure[] measures)
    {
        PlanSummary[] first = today is null ? [] : [today];
        return new StudyTable(
            title,
            [.. first.Select(_ => new StudyColumn("Today", null)), .. scenarios.Select(one => new StudyColumn(heading(one), one.Folder))],
            [.. measures.Select(measure => new StudyRow(measure.Title, measure.Unit, Values(measure)) { Decimals = measure.Decimals })]);

        // Adding zero turns a negative zero, which prints with its sign, into a plain one.
        double?[] Values(StudyMeasure measure) =>
            [.. first.Select(summary => measure.Today?.Invoke(summary)), .. scenarios.Select(one => measure.Planned(one.Plan) + 0.0)];
    }
}

using Svor.Model.Plans;
using Svor.Model.Settings;

namespace Svor.Model.Studies;

/// <summary>Several plans of one survey, to compare: the paper's scenarios, or one for each value of the varied settings.</summary>
internal sealed record Study(IReadOnlyList<Scenario> Scenarios)
{
    /// <summary>The scenario that stands for the study where one plan is needed: the first nearest to the user's own settings.</summary>
    public Scenario Main => Scenarios.FirstOrDefault(scenario => scenario.Design.IsMain) ?? Scenarios[0];

    /// <summary>A warning for each scenario whose travel times did not settle under congestion.</summary>
    public IEnumerable<string> Unsettled() => Scenarios.Where(scenario => scenario.Plan.Congestion?.IsSettled() == false)
        .Select(scenario => (scenario.Folder.Length > 0 ? $"{scenario.Folder}: " : "") + scenario.Plan.Congestion!.Verdict());
}

/// <summary>One plan of a study.</summary>
internal sealed record Scenario(ScenarioDesign Design, Plan Plan)
{
    public string Folder => Design.Folder;

    public string Label => Design.Label;

    public int? Case => Design.Case;

    public IReadOnlyList<int> Tables => Design.Tables;

    public IReadOnlyList<VariedValue> Varied => Design.Varied;
}

/// <summary>A scenario before it is planned.</summary>
/// <param name="Folder">The name of its plan folder: lower-case ASCII letters, digits, '-', '_' and inner dots.</param>
/// <param name="Label">What a reader calls it. It may quote the user's text.</param>
/// <param name="Settings">What it is planned with.</param>
internal sealed record ScenarioDesign(string Folder, string Label, PlanSettings Settings)
{
    /// <summary>The paper's case: 1 for autonomous cars, 2 with shared ownership, 3 with shared rides too. Null for any other.</summary>
    public int? Case { get; init; }

    /// <summary>The numbers of the paper's tables in which it has a column.</summary>
    public IReadOnlyList<int> Tables { get; init; } = [];

    /// <summary>Empty for the paper's scenarios.</summary>
    public IReadOnlyList<VariedValue> Varied { get; init; } = [];

    public bool IsMain { get; init; }

    /// <summary>
    /// Whether it is to have as many clusters as residence clustering forms. <see cref="StudyPlanner.Prepare"/> sets that.
    /// </summary>
    public bool MatchesResidence { get; init; }
}

/// <summary>A setting, by its JSON key, and the value that it has in one scenario.</summary>
internal sealed record VariedValue(string Setting, string Value);

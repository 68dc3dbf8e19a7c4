using Svor.Model.Demand;
using Svor.Model.Plans;
using Svor.Model.Settings;

namespace Svor.Model.Studies;

/// <summary>Plans a study's scenarios one after another, each on every thread, and each as <see cref="Planner"/> would.</summary>
internal static class StudyPlanner
{
    /// <summary>The run's deadline covers all scenarios. Only where the time limit is itself varied does each read the clock.</summary>
    /// <exception cref="InputException">The survey cannot be planned in one of the scenarios.</exception>
    public static Study Plan(
        Survey survey, IReadOnlyList<ScenarioDesign> designs, RunContext run, TimeProvider clock, Action<int>? starting = null)
    {
        var stages = new Stages(survey);
        designs = Prepare(stages, designs, run.Cancellation);
        var scenarios = new Scenario[designs.Count];
        foreach (var (index, design) in designs.Index())
        {
            starting?.Invoke(index);
            var deadline = ShareOf(run, designs, index).Deadline;
            if (HasOwnLimit(design) && TimeSpan.FromSeconds(design.Settings.TimeLimit!.Value) is var own && !(deadline?.Remaining < own))
            {
                deadline = new Deadline(clock, own);
            }

            scenarios[index] = new Scenario(design, Naming(design, () => stages.Plan(design.Settings, run with { Deadline = deadline })));
        }

        return new Study(scenarios);
    }

    /// <summary>
    /// Derives every demand, so that a value that leaves nothing to plan is refused before any long search, and fills in the counts of
    /// clusters that are to match residence's. Larger clusters save more cars whatever groups them, so criteria compare only at one
    /// size. Residence clustering reads no clock, so every host finds the same count.
    /// </summary>
    /// <exception cref="InputException">No trip can be planned in one of the scenarios.</exception>
    public static ScenarioDesign[] Prepare(Stages stages, IEnumerable<ScenarioDesign> designs, CancellationToken cancellation) =>
    [
        .. designs.Select(design =>
        {
            if (design.Settings.Areas > 1)
            {
                throw new InputException(
                    "A study compares its plans household by household, so each is made in one piece. Leave areas out.");
            }

            Naming(design, () => stages.Demand(design.Settings));
            if (!design.MatchesResidence)
            {
                return design;
            }

            var byResidence = design.Settings with { Clustering = ClusteringMethod.Residence };
            var count = stages.GroupOnFixedTimes(byResidence, new RunContext { Cancellation = cancellation }).Clusters.Count;
            return count == 0 ? design : design with { Settings = design.Settings with { Clusters = count } };
        }),
    ];

    /// <summary>A scenario's claim on a shared deadline. Small clusters are soon proven, and leave time for later ones.</summary>
    public static double Weight(ScenarioDesign design) => design.Settings.Clustering switch
    {
        ClusteringMethod.Single => 4,
        ClusteringMethod.Savings => 3,
        _ => 1,
    };

    /// <summary>One scenario's part of the time that remains, weighed against the scenarios still to come.</summary>
    public static RunContext ShareOf(RunContext run, IReadOnlyList<ScenarioDesign> designs, int index) =>
        run.Share(Weight(designs[index]) / designs.Skip(index).Sum(Weight));

    public static bool HasOwnLimit(ScenarioDesign design) =>
        design.Settings.TimeLimit is not null && design.Varied.Any(value => value.Setting == "timeLimit");

    /// <summary>Runs a stage, and says which varied values a complaint about the input belongs to.</summary>
    public static T Naming<T>(ScenarioDesign design, Func<T> stage)
    {
        try
        {
            return stage();
        }
        catch (InputException bad) when (design.Varied.Count > 0)
        {
            throw new InputException([.. bad.Problems.Select(problem => $"With {design.Label}: {problem}")]);
        }
    }
}

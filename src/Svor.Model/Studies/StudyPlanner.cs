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
        var work = new SharedWork(survey);
        designs = [.. designs.Select(design => work.Sized(design, run.Cancellation))];

        // All demands first, so that a value that leaves nothing to plan is refused before any long search.
        TravelDemand[] demands = [.. designs.Select(design => Naming(design, () => work.Demand(design.Settings)))];
        var scenarios = new Scenario[designs.Count];
        foreach (var (index, design) in designs.Index())
        {
            starting?.Invoke(index);
            var deadline = ShareOf(run, designs, index).Deadline;
            if (HasOwnLimit(design) && TimeSpan.FromSeconds(design.Settings.TimeLimit!.Value) is var own && !(deadline?.Remaining < own))
            {
                deadline = new Deadline(clock, own);
            }

            var (demand, share) = (demands[index], run with { Deadline = deadline });
            if (design.Settings.Congestion)
            {
                // Each such scenario has times of its own, so it can share no stage.
                scenarios[index] = new Scenario(design, Naming(design, () => Planner.Plan(survey, design.Settings, share)));
                continue;
            }

            var clusters = Naming(design, () => work.Clusters(demand, share));
            var fleets = work.Fleets(demand, clusters, Planner.ForFleets(demand, share));
            scenarios[index] = new Scenario(design, Planner.Complete(demand, clusters, fleets, share));
        }

        return new Study(scenarios);
    }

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

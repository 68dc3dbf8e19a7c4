using DurableTask.Core;
using DurableTask.Core.Command;
using DurableTask.Core.History;
using Microsoft.DurableTask.Worker.Shims;
using Svor.Pipeline.Planning;

namespace Svor.Pipeline.Tests.Planning;

/// <summary>Replays histories, each step given as its name and its result.</summary>
public sealed class PlanOrchestratorTests
{
    [Theory]
    [InlineData("FormClusters=1 SolveFleets=", "AllocateRentals")]
    [InlineData("FormClusters=1 SolveFleets= AllocateRentals=", "PublishPlan")]
    [InlineData("FormClusters=1 SolveFleets=null AllocateRentals=null", "PublishPlan")]
    [InlineData("FormClusters=1 SolveFleets= AllocateRentals= PublishPlan=", "Completed")]
    public void A_history_of_the_first_release_goes_on_as_it_would_have(string history, string next) => Assert.Equal(next, After(history));

    [Theory]
    [InlineData("FormClusters=0 AllocateRentals=0", "PublishPlan")]
    [InlineData("FormClusters=0 AllocateRentals=3", "TryDays TryDays TryDays")]
    [InlineData("FormClusters=0 AllocateRentals=1 TryDays=", "GatherDays")]
    public void The_days_of_a_stress_test_fan_out(string history, string next) => Assert.Equal(next, After(history));

    [Theory]
    [InlineData("""FormClusters={"areas":2}""", "PlanArea PlanArea")]
    [InlineData("""FormClusters={"areas":2} PlanArea= PlanArea=""", "JoinAreas")]
    [InlineData("""FormClusters={"areas":2} PlanArea= PlanArea= JoinAreas=2""", "TryDays TryDays")]
    public void The_areas_of_a_large_survey_fan_out(string history, string next) => Assert.Equal(next, After(history));

    [Theory]
    [InlineData("FormClusters=1 SolveFleets=2", "SearchParts SearchParts")]
    [InlineData("FormClusters=1 SolveFleets=2 SearchParts= SearchParts=", "SolveFleets")]
    [InlineData("FormClusters=1 SolveFleets=1 SearchParts= SolveFleets=0", "AllocateRentals")]
    public void The_parts_of_one_operators_fleet_fan_out_round_by_round(string history, string next) => Assert.Equal(next, After(history));

    [Theory]
    [InlineData("""FormClusters={"batches":1,"takeUp":2} SolveFleets=""", "PlanTakeUp PlanTakeUp")]
    [InlineData("""FormClusters={"takeUp":1} PlanTakeUp=""", "AllocateRentals")]
    public void The_areas_of_a_take_up_study_fan_out(string history, string next) => Assert.Equal(next, After(history));

    private static string After(string history)
    {
        var state = new OrchestrationRuntimeState(
        [
            new ExecutionStartedEvent(-1, """{"Plan":"p","Revision":"r","Id":"i"}""")
            {
                Name = PlanOrchestrator.Name,
                OrchestrationInstance = new() { InstanceId = "i", ExecutionId = "e" },
            },
            .. history.Split(' ').Select(step => step.Split('=')).SelectMany((step, id) => new HistoryEvent[]
            {
                new TaskScheduledEvent(id, step[0], ""),
                new TaskCompletedEvent(-1, id, step[1].Length > 0 ? step[1] : null),
            }),
        ]);
        var orchestration = new DurableTaskShimFactory().CreateOrchestration(PlanOrchestrator.Name, new PlanOrchestrator());
        var actions = new TaskOrchestrationExecutor(state, orchestration, BehaviorOnContinueAsNew.Carryover).Execute().Actions;
        return string.Join(' ', actions.Select(action =>
            action is OrchestrationCompleteOrchestratorAction end
                ? $"{end.OrchestrationStatus}"
                : ((ScheduleTaskOrchestratorAction)action).Name));
    }
}

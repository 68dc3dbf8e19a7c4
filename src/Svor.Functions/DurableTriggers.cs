using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask;
using Svor.Pipeline.Planning;
using Svor.Pipeline.Storage;

namespace Svor.Functions;

internal sealed class DurableTriggers(PlanActivities activities, FleetActivities fleets, AreaActivities areas)
{
    [Function(PlanOrchestrator.Name)]
    public static Task<string> PlanSurvey([OrchestrationTrigger] TaskOrchestrationContext context) =>
        new PlanOrchestrator().RunAsync(context, context.GetInput<PlanRun>()!);

    [Function(PlanActivities.FormClusters)]
    public Task<RunShape> FormClusters([ActivityTrigger] PlanRun run, CancellationToken cancellation) =>
        activities.FormClustersAsync(run, cancellation);

    [Function(FleetActivities.SolveFleets)]
    public Task<int> SolveFleets([ActivityTrigger] RoundOfBatch step, CancellationToken cancellation) =>
        fleets.SolveFleetsAsync(step, cancellation);

    [Function(FleetActivities.SearchParts)]
    public Task SearchParts([ActivityTrigger] RoundOfBatch step, CancellationToken cancellation) =>
        fleets.SearchPartsAsync(step, cancellation);

    [Function(PlanActivities.PlanTakeUp)]
    public Task PlanTakeUp([ActivityTrigger] BatchOfRun batch, CancellationToken cancellation) =>
        activities.PlanTakeUpAsync(batch, cancellation);

    [Function(PlanActivities.AllocateRentals)]
    public Task<int> AllocateRentals([ActivityTrigger] BatchedRun run, CancellationToken cancellation) =>
        activities.AllocateRentalsAsync(run, cancellation);

    [Function(AreaActivities.PlanArea)]
    public Task PlanArea([ActivityTrigger] BatchOfRun area, CancellationToken cancellation) => areas.PlanAreaAsync(area, cancellation);

    [Function(AreaActivities.JoinAreas)]
    public Task<int> JoinAreas([ActivityTrigger] PlanRun run, CancellationToken cancellation) => areas.JoinAreasAsync(run, cancellation);

    [Function(PlanActivities.TryDays)]
    public Task TryDays([ActivityTrigger] BatchOfRun batch, CancellationToken cancellation) => activities.TryDaysAsync(batch, cancellation);

    [Function(PlanActivities.GatherDays)]
    public Task GatherDays([ActivityTrigger] PlanRun run, CancellationToken cancellation) => activities.GatherDaysAsync(run, cancellation);

    [Function(PlanActivities.PublishPlan)]
    public Task PublishPlan([ActivityTrigger] PlanRun run, CancellationToken cancellation) =>
        activities.PublishPlanAsync(run, cancellation);

    [Function(PlanActivities.AbandonRun)]
    public Task AbandonRun([ActivityTrigger] PlanRun run, CancellationToken cancellation) => activities.AbandonRunAsync(run, cancellation);
}

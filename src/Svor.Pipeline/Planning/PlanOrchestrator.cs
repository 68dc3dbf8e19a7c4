using Microsoft.DurableTask;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Planning;

/// <summary>One of a run's batches or areas, counted from zero.</summary>
internal sealed record BatchOfRun(PlanRun Run, int Number);

/// <summary>A run whose clusters fill this many batches.</summary>
internal sealed record BatchedRun(PlanRun Run, int Batches);

/// <summary>
/// Groups households into clusters, finds the fewest vehicles for each cluster, rents out their idle time, tries the plan on other days
/// if asked to, and publishes it. A large survey has the first three done for each of its areas.
/// The engine replays this method, so it does nothing but call <see cref="PlanActivities"/>, with names in place of data.
/// </summary>
internal sealed class PlanOrchestrator : TaskOrchestrator<PlanRun, string>
{
    public const string Name = "PlanSurvey";

    // Only passing faults get here: an activity that meets bad input fails the plan and returns.
    private static readonly TaskOptions Retried = TaskOptions.FromRetryPolicy(
        new RetryPolicy(maxNumberOfAttempts: 6, firstRetryInterval: TimeSpan.FromSeconds(2), backoffCoefficient: 2));

    public override async Task<string> RunAsync(TaskOrchestrationContext context, PlanRun input)
    {
        try
        {
            var shape = await context.CallActivityAsync<RunShape>(PlanActivities.FormClusters, input, Retried);
            var (batches, areas) = shape;
            await Task.WhenAll(Enumerable.Range(0, batches).Select(number => SolveAsync(new RoundOfBatch(input, number))));
            await FanOutAsync(AreaActivities.PlanArea, areas);
            await FanOutAsync(PlanActivities.PlanTakeUp, shape.TakeUp);

            // In a history from the first release this step has no result, and PublishPlan comes next.
            var days = await (areas > 0
                ? context.CallActivityAsync<int?>(AreaActivities.JoinAreas, input, Retried)
                : context.CallActivityAsync<int?>(PlanActivities.AllocateRentals, new BatchedRun(input, batches), Retried)) ?? 0;
            if (days > 0)
            {
                await FanOutAsync(PlanActivities.TryDays, days);
                await context.CallActivityAsync(PlanActivities.GatherDays, input, Retried);
            }

            await context.CallActivityAsync(PlanActivities.PublishPlan, input, Retried);
        }
        catch (TaskFailedException)
        {
            await context.CallActivityAsync(PlanActivities.AbandonRun, input, Retried);
            throw;
        }

        return input.Revision;

        async Task SolveAsync(RoundOfBatch step)
        {
            // Only a city's fleet takes rounds. In a history from the first release this step has no result.
            while (await context.CallActivityAsync<int?>(FleetActivities.SolveFleets, step, Retried) is > 0 and var groups)
            {
                await Task.WhenAll(Enumerable.Range(0, groups).Select(group =>
                    context.CallActivityAsync(FleetActivities.SearchParts, step with { Group = group }, Retried)));
                step = step with { Round = step.Round + 1 };
            }
        }

        Task FanOutAsync(string activity, int count) => Task.WhenAll(Enumerable.Range(0, count).Select(number =>
            context.CallActivityAsync(activity, new BatchOfRun(input, number), Retried)));
    }
}

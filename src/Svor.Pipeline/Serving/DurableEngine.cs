using DurableTask.AzureStorage;
using DurableTask.Core;
using DurableTask.Core.Exceptions;
using Microsoft.DurableTask.Worker.Shims;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Svor.Pipeline.Planning;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Serving;

/// <summary>
/// Runs the orchestrator and its activities on the Durable Task Framework, shared with any other process on the same storage.
/// </summary>
internal sealed class DurableEngine : IOrchestrationStarter, IAsyncDisposable
{
    // Not the Functions app's hub: that host wraps inputs in its own way.
    public const string HubName = "svorserve";

    // The engine's client cannot be cancelled, and retries for long when storage is away.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly CancellationTokenSource stopping = new();
    private readonly DurableTaskShimFactory shims = new();
    private readonly AzureStorageOrchestrationService service;
    private readonly TaskHubClient client;
    private readonly TaskHubWorker worker;
    private bool started;

    public DurableEngine(string connectionString, IServiceProvider services, ILoggerFactory logs)
    {
        service = new AzureStorageOrchestrationService(new AzureStorageOrchestrationServiceSettings
        {
            StorageAccountClientProvider = new StorageAccountClientProvider(connectionString),
            TaskHubName = HubName,
            WorkerId = $"{Environment.MachineName}-{Guid.NewGuid():N}",
            LoggerFactory = logs,
            MaxConcurrentTaskActivityWorkItems = PlanActivities.AtOnce,

            // The orchestrator does next to nothing, and every partition is one more queue to poll. Activities spread regardless.
            PartitionCount = 1,
            MaxQueuePollingInterval = TimeSpan.FromMilliseconds(250),

            // These decide how soon the work of a killed process is taken over. The engine renews a running activity's message
            // every five seconds, so a long solve keeps it.
            UseAppLease = false,
            LeaseInterval = TimeSpan.FromSeconds(15),
            LeaseRenewInterval = TimeSpan.FromSeconds(3),
            LeaseAcquireInterval = TimeSpan.FromSeconds(1),
            ControlQueueVisibilityTimeout = TimeSpan.FromSeconds(20),
            WorkItemQueueVisibilityTimeout = TimeSpan.FromSeconds(20),
        });
        client = new TaskHubClient(service, loggerFactory: logs);
        worker = new TaskHubWorker(service, logs) { ErrorPropagationMode = ErrorPropagationMode.UseFailureDetails };
        worker.AddTaskOrchestrations(
            new Creator<TaskOrchestration>(
                PlanOrchestrator.Name, () => shims.CreateOrchestration(PlanOrchestrator.Name, new PlanOrchestrator())));
        var (activities, areas) = (services.GetRequiredService<PlanActivities>(), services.GetRequiredService<AreaActivities>());
        var fleets = services.GetRequiredService<FleetActivities>();
        worker.AddTaskActivities(
            Function<PlanRun, RunShape>(PlanActivities.FormClusters, activities.FormClustersAsync),
            Action<BatchOfRun>(PlanActivities.PlanTakeUp, activities.PlanTakeUpAsync),
            Function<RoundOfBatch, int>(FleetActivities.SolveFleets, fleets.SolveFleetsAsync),
            Action<RoundOfBatch>(FleetActivities.SearchParts, fleets.SearchPartsAsync),
            Function<BatchedRun, int>(PlanActivities.AllocateRentals, activities.AllocateRentalsAsync),
            Action<BatchOfRun>(AreaActivities.PlanArea, areas.PlanAreaAsync),
            Function<PlanRun, int>(AreaActivities.JoinAreas, areas.JoinAreasAsync),
            Action<BatchOfRun>(PlanActivities.TryDays, activities.TryDaysAsync),
            Action<PlanRun>(PlanActivities.GatherDays, activities.GatherDaysAsync),
            Action<PlanRun>(PlanActivities.PublishPlan, activities.PublishPlanAsync),
            Action<PlanRun>(PlanActivities.AbandonRun, activities.AbandonRunAsync));
    }

    public async Task StartAsync()
    {
        await service.CreateIfNotExistsAsync();
        await worker.StartAsync();
        started = true;
    }

    public async Task<OrchestrationFate> FindAsync(string id, CancellationToken cancellation) =>
        (await client.GetOrchestrationStateAsync(id).WaitAsync(Patience, cancellation))?.OrchestrationStatus switch
        {
            null => OrchestrationFate.Unknown,
            OrchestrationStatus.Completed or OrchestrationStatus.Failed => OrchestrationFate.Ended,
            OrchestrationStatus.Terminated or OrchestrationStatus.Canceled => OrchestrationFate.Terminated,
            _ => OrchestrationFate.Live,
        };

    public Task StartAsync(string id, PlanRun run, CancellationToken cancellation) =>
        client.CreateOrchestrationInstanceAsync(PlanOrchestrator.Name, version: "", id, run, tags: null, dedupeStatuses: [])
            .WaitAsync(Patience, cancellation);

    /// <summary>Hands unfinished activities back to their queue, for the next process to take.</summary>
    public async ValueTask DisposeAsync()
    {
        await stopping.CancelAsync();
        if (started)
        {
            // Stopping releases leases, which would never end if storage is gone.
            await Task.WhenAny(worker.StopAsync(), Task.Delay(TimeSpan.FromSeconds(5)));
        }

        worker.Dispose();
        stopping.Dispose();
    }

    private Creator<TaskActivity> Action<TInput>(string name, Func<TInput, CancellationToken, Task> activity) =>
        Function<TInput, object?>(name, async (input, cancellation) =>
        {
            await activity(input, cancellation);
            return null;
        });

    private Creator<TaskActivity> Function<TInput, TOutput>(string name, Func<TInput, CancellationToken, Task<TOutput>> activity)
    {
        var cancellation = stopping.Token;
        return new(name, () => shims.CreateActivity<TInput, TOutput>(name, async (_, input) =>
        {
            try
            {
                return await activity(input!, cancellation);
            }
            catch (Exception) when (cancellation.IsCancellationRequested)
            {
                throw new SessionAbortedException("The process is stopping.");
            }
        }));
    }

    private sealed class Creator<T> : ObjectCreator<T>
    {
        private readonly Func<T> create;

        public Creator(string name, Func<T> create) => (Name, Version, this.create) = (name, "", create);

        public override T Create() => create();
    }
}

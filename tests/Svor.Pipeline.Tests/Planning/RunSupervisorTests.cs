using Azure.Storage.Blobs;
using Azure.Storage.Queues;
using DurableTask.AzureStorage;
using DurableTask.Core;
using Microsoft.Extensions.Logging.Abstractions;
using Svor.Pipeline.Planning;
using Svor.Pipeline.Serving;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Tests.Planning;

[Collection(typeof(SupervisedEmulator))]
[Trait("Category", "Slow")]
public sealed class RunSupervisorTests : IAsyncDisposable
{
    private readonly string connection;
    private readonly Instance instance;
    private readonly Instance later;
    private readonly DurableEngine engine;
    private readonly LaterClock clock = new();
    private readonly RunSupervisor supervisor;
    private readonly string plan = Instance.NewPlanName();

    public RunSupervisorTests(EmulatorFixture emulator)
    {
        (connection, instance, later) = (emulator.ConnectionString, emulator.NewInstance(), emulator.NewInstance(clock: clock));
        engine = new DurableEngine(connection, instance.Services, NullLoggerFactory.Instance);
        supervisor = later.Get<RunSupervisor>();
    }

    public async ValueTask DisposeAsync()
    {
        await engine.DisposeAsync();
        instance.Dispose();
        later.Dispose();
    }

    [Fact]
    public async Task A_run_whose_trigger_never_came_is_started_and_if_its_message_is_lost_restarted()
    {
        var state = await instance.UploadAsync(plan, SurveyZips.OneCar());
        await supervisor.SweepAsync(engine, default);
        Assert.Equal(OrchestrationFate.Live, await engine.FindAsync(state.OrchestrationId, default));
        await new QueueClient(connection, $"{DurableEngine.HubName}-control-00").ClearMessagesAsync();
        await engine.StartAsync();

        clock.Ahead = TimeSpan.FromMinutes(3);
        await Task.WhenAll(supervisor.SweepAsync(engine, default), supervisor.SweepAsync(engine, default));

        await Patiently.UntilAsync(async () => !(state = await instance.StateAsync(plan)).IsUnfinished);
        Assert.Equal((PlanStatus.Completed, 1), (state.Status, state.Restarts));
    }

    [Fact]
    public async Task A_terminated_run_fails_and_may_be_uploaded_again()
    {
        var state = await instance.UploadAsync(plan, SurveyZips.OneCar());
        await supervisor.SweepAsync(engine, default);
        using var hub = new AzureStorageOrchestrationService(
            new() { StorageAccountClientProvider = new(connection), TaskHubName = DurableEngine.HubName, PartitionCount = 1 });
        await new TaskHubClient(hub).TerminateInstanceAsync(new OrchestrationInstance { InstanceId = state.OrchestrationId }, "By hand");
        await engine.StartAsync();
        await Patiently.UntilAsync(async () => await engine.FindAsync(state.OrchestrationId, default) != OrchestrationFate.Live);

        await supervisor.SweepAsync(engine, default);

        Assert.Contains("terminated", Assert.Single((await instance.StateAsync(plan)).Errors));
        Assert.Equal(PlanStatus.Completed, (await instance.PlanAsync(plan, SurveyZips.OneCar())).Status);
    }

    [Fact]
    public async Task A_run_that_no_worker_ever_takes_fails_in_the_end_and_leaves_nothing_behind()
    {
        var run = (await instance.UploadAsync(plan, SurveyZips.OneCar())).Run;
        await instance.Get<PlanActivities>().FormClustersAsync(run, default);
        await instance.Get<FleetActivities>().SolveFleetsAsync(new RoundOfBatch(run, 0), default);

        for (var sweep = 0; sweep <= RunSupervisor.MostRestarts; sweep++)
        {
            Assert.True((await instance.StateAsync(plan)).IsUnfinished);
            clock.Ahead += TimeSpan.FromMinutes(3);
            await supervisor.SweepAsync(engine, default);
        }

        var state = await instance.StateAsync(plan);
        Assert.Equal((PlanStatus.Failed, true), (state.Status, state.Retryable));
        Assert.Equal(1, await instance.Get<BatchStore>().CountSolvedClustersAsync(run, default));
        Assert.DoesNotContain(run.Id, await instance.Get<BatchStore>().LastWritesAsync(default));
    }

    [Fact]
    public async Task A_run_that_waits_behind_a_busy_one_is_left_alone()
    {
        await instance.UploadAsync(plan, SurveyZips.OneCar());
        var waiting = (await instance.StateAsync(plan)).Run;
        await instance.Get<PlanStateStore>().AdvanceAsync(waiting, s => s with { QueuedAt = s.QueuedAt.AddHours(-1) }, default);
        var busy = (await instance.UploadAsync(Instance.NewPlanName(), SurveyZips.OneCar())).Run;
        await instance.Get<PlanActivities>().FormClustersAsync(busy, default);

        await supervisor.SweepAsync(engine, default);

        await instance.RunAsync(busy);
        Assert.Equal(0, (await instance.RunAsync(waiting)).Restarts);
    }

    [Fact]
    public async Task A_surveys_container_that_was_deleted_is_made_anew()
    {
        var storage = instance.Get<StorageAccount>();
        await storage.PrepareAsync(default);
        await storage.Surveys.DeleteAsync();

        await instance.Get<SurveyIntake>().AcceptAllAsync(engine, default);

        Assert.True(await storage.Surveys.ExistsAsync());
    }

    [Fact]
    public async Task A_sweep_may_be_the_first_thing_that_an_empty_account_sees()
    {
        var plans = new BlobContainerClient(connection, StorageAccount.PlansContainer);
        await plans.DeleteIfExistsAsync();

        await supervisor.SweepAsync(engine, default);

        Assert.True(await plans.ExistsAsync());
    }

    private sealed class LaterClock : TimeProvider
    {
        public TimeSpan Ahead { get; set; }

        public override DateTimeOffset GetUtcNow() => base.GetUtcNow() + Ahead;
    }
}

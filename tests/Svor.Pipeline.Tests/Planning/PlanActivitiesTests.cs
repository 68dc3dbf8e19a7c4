using Svor.Pipeline.Http;
using Svor.Pipeline.Planning;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Tests.Planning;

[Trait("Category", "Slow")]
public sealed class PlanActivitiesTests(EmulatorFixture emulator) : IDisposable
{
    private readonly Instance instance = emulator.NewInstance();
    private readonly string plan = Instance.NewPlanName();

    public void Dispose() => instance.Dispose();

    [Fact]
    public async Task Every_step_may_be_repeated_at_once_and_after_the_end()
    {
        var run = (await instance.UploadAsync(plan, SurveyZips.OneCar())).Run;

        var ended = await instance.RunAsync(run, copies: 3);
        var again = await instance.RunAsync(run);
        await instance.Get<PlanActivities>().AbandonRunAsync(run, default);

        Assert.Equal((PlanStatus.Completed, run.Revision), ((await instance.StateAsync(plan)).Status, again.ServingRevision));
        Assert.Equal(ended.FinishedAt, again.FinishedAt);
        Assert.DoesNotContain(
            instance.Get<StorageAccount>().Plans.GetBlobs(), blob => blob.Name.Contains(run.Id, StringComparison.Ordinal));
    }

    [Fact]
    public async Task Days_tried_twice_and_out_of_order_give_the_same_stress_test()
    {
        var zip = SurveyZips.Of(
            ("households.csv", SurveyZips.Households),
            ("trips.csv", "household_id,origin_lat,origin_lon,dest_lat,dest_lon,depart,essential\nh,10,20,10.2,20,08:00,true\n"),
            ("settings.json", """{"speed": 30, "stress": {"days": 3, "variability": 1}}"""));

        var twice = await instance.RunAsync((await instance.UploadAsync(plan, zip)).Run, copies: 2);
        var once = await instance.PlanAsync(Instance.NewPlanName(), zip);

        Assert.Equal(await ResultAsync(once.Run), await ResultAsync(twice.Run));
        Assert.Contains("\"days\": 3", await ResultAsync(twice.Run));

        async Task<string> ResultAsync(PlanRun run)
        {
            var revisions = instance.Get<RevisionStore>();
            var manifest = (await revisions.ReadManifestAsync(run.Plan, run.Revision, default))!;
            var file = revisions.FileOf(run.Plan, run.Revision, manifest, Assert.Single(manifest.Files, name => name == "stress.json"));
            return (await file.DownloadContentAsync()).Value.Content.ToString();
        }
    }

    [Fact]
    public async Task A_run_that_an_earlier_planner_began_is_begun_again_and_its_clusters_are_not_used()
    {
        var old = (await instance.UploadAsync(plan, SurveyZips.OneCar())).Run;
        await instance.Get<PlanActivities>().FormClustersAsync(old, default);
        await instance.Get<PlanStateStore>().AdvanceAsync(old, state => state with { Planner = 0 }, default);

        var renewed = await instance.RunAsync(old);

        Assert.Equal((PlanStatus.Queued, old.Revision, null), (renewed.Status, renewed.Run.Revision, renewed.Batches));
        Assert.Equal(old.Revision, (await instance.RunAsync(renewed.Run)).ServingRevision);
    }

    [Fact]
    public async Task Progress_counts_a_cluster_once_however_often_it_is_solved()
    {
        var run = (await instance.UploadAsync(plan, SurveyZips.OneCar())).Run;
        await instance.Get<PlanActivities>().FormClustersAsync(run, default);
        Assert.Equal(new PlanProgress(0, 1), await ProgressAsync());

        await instance.Get<FleetActivities>().SolveFleetsAsync(new RoundOfBatch(run, 0), default);
        await instance.Get<FleetActivities>().SolveFleetsAsync(new RoundOfBatch(run, 0), default);

        Assert.Equal(new PlanProgress(1, 1), await ProgressAsync());

        async Task<PlanProgress> ProgressAsync() =>
            (await instance.Get<PlanHandler>().DescribeAsync(await instance.StateAsync(plan), default)).Progress;
    }

    [Fact]
    public async Task A_run_that_was_superseded_cannot_publish()
    {
        var old = (await instance.UploadAsync(plan, SurveyZips.OneCar("a"))).Run;
        await instance.Get<PlanActivities>().FormClustersAsync(old, default);
        var latest = await instance.PlanAsync(plan, SurveyZips.OneCar("b"));

        var after = await instance.RunAsync(old);

        Assert.Equal((latest.Run, latest.Run.Revision), (after.Run, after.ServingRevision));
    }

    [Fact]
    public async Task The_old_revision_serves_on_when_a_bad_upload_fails()
    {
        var good = await instance.PlanAsync(plan, SurveyZips.OneCar());

        var bad = await instance.PlanAsync(plan, SurveyZips.Of(("households.csv", SurveyZips.Households)));

        Assert.Equal((PlanStatus.Failed, false, good.Run.Revision), (bad.Status, bad.Retryable, bad.ServingRevision));
        Assert.Contains("trips.csv", Assert.Single(bad.Errors));
    }

    [Fact]
    public async Task A_step_that_kills_every_worker_fails_the_plan_and_says_why()
    {
        var run = (await instance.UploadAsync(plan, SurveyZips.OneCar())).Run;
        await instance.Get<BatchStore>().ClaimBlob(run, FleetActivities.SolveFleets, "0")
            .TryWriteAsync(new StepClaim("the last", StepGuard.MostDeaths - 1), null, default);
        using var hasty = emulator.NewInstance(clock: new HastyClock());

        var state = await hasty.RunAsync(run);

        Assert.Equal((PlanStatus.Failed, true, null), (state.Status, state.Retryable, state.ServingRevision));
        Assert.Contains("memory", Assert.Single(state.Errors));
    }

    [Fact]
    public async Task A_step_that_runs_out_of_memory_fails_the_plan_and_says_why()
    {
        using var starved = emulator.NewInstance(new FailFirstFleetsWrite(new InsufficientMemoryException()));

        var state = await starved.PlanAsync(plan, SurveyZips.OneCar());

        Assert.Equal((PlanStatus.Failed, true), (state.Status, state.Retryable));
        Assert.Contains("ran out of memory", Assert.Single(state.Errors));
    }

    [Fact]
    public async Task A_solved_batch_waits_for_storage_and_needs_no_second_attempt()
    {
        var fault = new FailFirstFleetsWrite(new Azure.RequestFailedException(503, "The server is busy."));
        using var struck = emulator.NewInstance(fault);

        Assert.Equal(PlanStatus.Completed, (await struck.PlanAsync(plan, SurveyZips.OneCar())).Status);
        Assert.True(fault.Struck);
    }

    [Fact]
    public async Task Going_back_to_earlier_content_solves_nothing()
    {
        var first = await instance.PlanAsync(plan, SurveyZips.OneCar("a"));
        await instance.PlanAsync(plan, SurveyZips.OneCar("b"));
        var back = await instance.UploadAsync(plan, SurveyZips.OneCar("a"));

        Assert.Equal(new RunShape(0, 0), await instance.Get<PlanActivities>().FormClustersAsync(back.Run, default));
        Assert.Equal(first.Run.Revision, (await instance.RunAsync(back.Run)).ServingRevision);
    }

    /// <summary>Makes a claim's ten seconds of silence pass in a tenth of one.</summary>
    private sealed class HastyClock : TimeProvider
    {
        public override long TimestampFrequency => base.TimestampFrequency / 100;
    }
}

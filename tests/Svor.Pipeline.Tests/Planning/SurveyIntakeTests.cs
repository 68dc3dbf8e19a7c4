using System.Collections.Concurrent;
using System.Security.Cryptography;
using Svor.Pipeline.Planning;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Tests.Planning;

[Trait("Category", "Slow")]
public sealed class SurveyIntakeTests(EmulatorFixture emulator) : IDisposable
{
    private readonly Instance instance = emulator.NewInstance();
    private readonly string plan = Instance.NewPlanName();

    public void Dispose() => instance.Dispose();

    [Fact]
    public async Task Simultaneous_triggers_claim_one_run_whose_revision_is_the_contents_hash()
    {
        var storage = instance.Get<StorageAccount>();
        await storage.PrepareAsync(default);
        await storage.Surveys.UploadBlobAsync($"{plan}.zip", new BinaryData(SurveyZips.OneCar()));

        var claims = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => instance.Get<SurveyIntake>().ClaimAsync(plan, default)));

        var run = Assert.Single(claims.Select(claim => claim!.Run).Distinct());
        Assert.Equal(Convert.ToHexStringLower(SHA256.HashData(SurveyZips.OneCar()))[..32], run.Revision);
    }

    [Fact]
    public async Task Simultaneous_triggers_start_one_orchestration()
    {
        var starter = new CountingStarter();
        await instance.UploadAsync(plan, SurveyZips.OneCar());

        await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => instance.Get<SurveyIntake>().AcceptAsync($"{plan}.zip", starter, default)));

        Assert.Single(starter.Started);
    }

    [Fact]
    public async Task The_same_content_again_makes_no_new_run()
    {
        var first = await instance.PlanAsync(plan, SurveyZips.OneCar());

        var again = await instance.UploadAsync(plan, SurveyZips.OneCar());

        Assert.Equal((first.Run, PlanStatus.Completed), (again.Run, again.Status));
    }

    [Fact]
    public async Task A_passing_failure_is_retried_by_a_new_upload_and_not_by_a_repeated_trigger()
    {
        var first = await instance.UploadAsync(plan, SurveyZips.OneCar());
        await instance.Get<PlanActivities>().AbandonRunAsync(first.Run, default);

        Assert.Equal(PlanStatus.Failed, (await instance.Get<SurveyIntake>().ClaimAsync(plan, default))?.Status);
        Assert.Equal(PlanStatus.Completed, (await instance.PlanAsync(plan, SurveyZips.OneCar())).Status);
    }

    [Theory]
    [InlineData("{0}.csv", "{0}.csv")]
    [InlineData("{0}.ZIP", "{0}.ZIP")]
    [InlineData("_old/{0}&b.zip", "old_{0}_b.zip")]
    public async Task A_blob_with_an_unusable_name_shows_as_a_failed_plan(string blob, string shown)
    {
        await instance.Get<SurveyIntake>().AcceptAsync(blob.Replace("{0}", plan), starter: null!, default);

        var state = await instance.StateAsync(shown.Replace("{0}", plan));
        Assert.Equal(PlanStatus.Failed, state.Status);
        Assert.Contains($"'{blob.Replace("{0}", plan)}' is not planned", Assert.Single(state.Errors));
    }

    [Fact]
    public async Task A_blob_with_an_unusable_name_neither_blocks_nor_harms_a_plan_of_that_name()
    {
        await instance.Get<SurveyIntake>().AcceptAsync(plan, starter: null!, default);
        await instance.PlanAsync(plan, SurveyZips.OneCar());
        await instance.Get<SurveyIntake>().AcceptAsync(plan, starter: null!, default);

        Assert.Equal(PlanStatus.Completed, (await instance.StateAsync(plan)).Status);
    }

    [Fact]
    public async Task The_old_revision_serves_while_the_new_one_runs()
    {
        var old = await instance.PlanAsync(plan, SurveyZips.OneCar("a"));
        var run = (await instance.UploadAsync(plan, SurveyZips.OneCar("b"))).Run;
        await instance.Get<PlanActivities>().FormClustersAsync(run, default);

        Assert.Equal(old.Run.Revision, (await instance.StateAsync(plan)).ServingRevision);
        Assert.Equal(run.Revision, (await instance.RunAsync(run)).ServingRevision);
    }

    [Fact]
    public async Task The_same_bad_content_again_makes_no_new_run()
    {
        var failed = await instance.PlanAsync(plan, "not a zip"u8.ToArray());

        var again = await instance.UploadAsync(plan, "not a zip"u8.ToArray());

        Assert.Equal((failed.Run, PlanStatus.Failed), (again.Run, again.Status));
    }

    [Fact]
    public async Task A_trigger_for_a_deleted_upload_claims_nothing() =>
        Assert.Null(await instance.Get<SurveyIntake>().ClaimAsync(plan, default));

    /// <summary>An engine that is slow to learn of a start.</summary>
    private sealed class CountingStarter : IOrchestrationStarter
    {
        public ConcurrentBag<string> Started { get; } = [];

        public Task<OrchestrationFate> FindAsync(string id, CancellationToken cancellation) => Task.FromResult(OrchestrationFate.Unknown);

        public Task StartAsync(string id, PlanRun run, CancellationToken cancellation)
        {
            Started.Add(id);
            return Task.CompletedTask;
        }
    }
}

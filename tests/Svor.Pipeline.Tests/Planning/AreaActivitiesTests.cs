using Svor.Pipeline.Http;
using Svor.Pipeline.Planning;

namespace Svor.Pipeline.Tests.Planning;

[Trait("Category", "Slow")]
public sealed class AreaActivitiesTests(EmulatorFixture emulator) : IDisposable
{
    private readonly Instance instance = emulator.NewInstance();
    private readonly string plan = Instance.NewPlanName();

    public void Dispose() => instance.Dispose();

    [Fact]
    public async Task Areas_planned_twice_and_out_of_order_give_the_bytes_of_the_tool_and_follow_each_other()
    {
        using var temp = new TempFolder();
        Assert.Equal(0, (await SvorProcess.RunAsync("sample", temp["survey"], "--households", "40")).Status);
        var settings = Path.Combine(temp["survey"], "settings.json");
        await File.WriteAllTextAsync(settings, """{"areas": 3, "effort": 0.01, "title": "Town", "stress": {"days": 2}}""");
        var first = await CommandLinePlan.OfAsync("plan", temp["survey"]);
        Directory.CreateDirectory(temp["first"]);
        first.Files.ToList().ForEach(file => File.WriteAllBytes(Path.Combine(temp["first"], file.Key), file.Value));
        await File.WriteAllTextAsync(settings, """{"effort": 0.01, "slack": 10}""");
        var second = await CommandLinePlan.OfAsync("plan", temp["survey"], "--from", temp["first"]);

        foreach (var expected in new[] { first, second })
        {
            var state = await instance.RunAsync((await instance.UploadAsync(plan, expected.Zip)).Run, copies: 2);

            Assert.Contains("areas.json", expected.Files.Keys);
            await expected.AssertStoredAsync(instance, state.Run);
        }
    }

    [Fact]
    public async Task Progress_counts_the_areas()
    {
        var zip = SurveyZips.Of(
            ("households.csv", "household_id,home_lat,home_lon\nh,10,20\nn,11,20\n"),
            ("trips.csv",
                "household_id,origin_lat,origin_lon,dest_lat,dest_lon,depart,essential\nh,10,20,10.1,20,8:00,1\nn,11,20,11.1,20,8:00,1\n"),
            ("settings.json", """{"areas": 2}"""));
        var run = (await instance.UploadAsync(plan, zip)).Run;

        Assert.Equal(new RunShape(0, 2), await instance.Get<PlanActivities>().FormClustersAsync(run, default));
        await instance.Get<AreaActivities>().PlanAreaAsync(new BatchOfRun(run, 1), default);

        var progress = (await instance.Get<PlanHandler>().DescribeAsync(await instance.StateAsync(plan), default)).Progress;
        Assert.Equal((1, 2), (progress.AreasPlanned, progress.Areas));
    }
}

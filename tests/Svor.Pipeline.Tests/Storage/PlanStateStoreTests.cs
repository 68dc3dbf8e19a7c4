using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Tests.Storage;

[Trait("Category", "Slow")]
public sealed class PlanStateStoreTests(EmulatorFixture emulator)
{
    [Fact]
    public async Task A_page_of_plans_goes_on_after_the_last_name()
    {
        using var instance = emulator.NewInstance();
        foreach (var name in new[] { "zz", "zz-b", "zz.a" })
        {
            await instance.UploadAsync(name, SurveyZips.OneCar());
        }

        var first = await instance.Get<PlanStateStore>().ListAsync("z", 2, default);
        var second = await instance.Get<PlanStateStore>().ListAsync("zz-b", 2, default);

        Assert.Equal(["zz", "zz-b", "zz.a"], first.Plans.Concat(second.Plans).Select(state => state.Run.Plan));
        Assert.Equal((true, false), (first.More, second.More));
    }
}

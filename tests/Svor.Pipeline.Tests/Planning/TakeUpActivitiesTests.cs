
namespace Svor.Pipeline.Tests.Planning;

[Trait("Category", "Slow")]
public sealed class TakeUpActivitiesTests(EmulatorFixture emulator) : IDisposable
{
    private readonly Instance instance = emulator.NewInstance();

    public void Dispose() => instance.Dispose();

    [Fact]
    public async Task Levels_planned_twice_give_the_bytes_of_the_tool()
    {
        using var temp = new TempFolder();
        Assert.Equal(0, (await SvorProcess.RunAsync("sample", temp["survey"], "--households", "20")).Status);
        var households = Path.Combine(temp["survey"], "households.csv");
        await File.WriteAllLinesAsync(
            households, (await File.ReadAllLinesAsync(households)).Select((line, row) => $"{line},{(row == 0 ? "weight" : "3")}"));
        await File.WriteAllTextAsync(Path.Combine(temp["survey"], "settings.json"), """{"effort": 0.01, "takeUp": [0.3, 1]}""");
        var expected = await CommandLinePlan.OfAsync("study", temp["survey"]);
        var plan = Instance.NewPlanName();

        var state = await instance.RunAsync((await instance.UploadAsync(plan, expected.Zip)).Run, copies: 2);

        Assert.Contains("take-up.csv", expected.Files.Keys);
        await expected.AssertStoredAsync(instance, state.Run);
    }
}

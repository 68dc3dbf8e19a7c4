namespace Svor.Cli.Tests.Commands;

[Trait("Category", "Slow")]
public sealed class StressCommandTests : IDisposable
{
    private readonly Workspace here = new Workspace().WithSurvey();

    [Fact]
    public async Task A_plan_holds_on_its_own_day_and_its_shared_car_does_not_on_others()
    {
        (await here.RunAsync("plan survey --out plan")).Expect(0);

        var calm = (await here.RunAsync("stress plan --variability 0 --shift 0 --json")).Expect(0).Json;
        var rough = (await here.RunAsync("stress plan --variability 1 --days 200 --threads 1 --json")).Expect(0);

        Assert.Equal((1, 1), (calm.GetProperty("onTime").GetDouble(), calm.GetProperty("onTimeOwnCar").GetDouble()));
        Assert.Equal(1, calm.GetProperty("vehicles").GetProperty("mean").GetDouble());

        // A drive of 1,001 s in its own car has 900 s to spare, which a lognormal with a variation of 1 keeps to 88% of the time.
        Assert.Equal(0.88, rough.Json.GetProperty("onTimeOwnCar").GetDouble(), 0.05);
        Assert.Equal(2, rough.Json.GetProperty("vehicles").GetProperty("p95").GetInt32());
        Assert.Equal(rough.Output, (await here.RunAloneAsync("stress plan --variability 1 --days 200 --threads 2 --json")).Output);
        Assert.Matches(@"On time +\d+\.\d% of trips", (await here.RunAsync("stress plan")).Expect(0).Output);

        here.Write("plan/summary.json", here.Contents("plan")["summary.json"].Replace("\"capacity\": 4", "\"capacity\": 1"));
        Assert.Contains("breaks a rule", (await here.RunAsync("stress plan")).Expect(2).Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("stress survey", "summary.json")]
    [InlineData("stress plan --variability 20", "from 0 to 2")]
    public async Task What_cannot_be_replayed_is_bad_input(string command, string message) =>
        Assert.Contains(message, (await here.RunAsync(command)).Expect(2).Errors, StringComparison.Ordinal);

    public void Dispose() => here.Dispose();
}

using Svor.Cli.Commands;
using Svor.Cli.Running;

namespace Svor.Cli.Tests.Commands;

/// <summary>The commands run in this process, on a clock that moves only when it is read, so the machine's speed plays no part.</summary>
[Trait("Category", "Slow")]
public sealed class TimeLimitTests : IDisposable
{
    private const int Limit = 10;

    private readonly Workspace here = new();

    [Theory]
    [InlineData("plan", 4)]
    [InlineData("study", 0)]
    [InlineData("study", 4)]
    public async Task A_limit_covers_start_up_and_every_scenario_and_is_nearly_used_up(string command, int startUp)
    {
        var seconds = await RunAsync(command, startUp);

        Assert.InRange(seconds, 0.8 * Limit, Limit);
    }

    [Fact]
    public async Task A_study_whose_limit_has_passed_before_it_begins_still_verifies_and_does_not_search()
    {
        var seconds = await RunAsync("study", startUp: 2 * Limit);

        Assert.InRange(seconds, 2 * Limit, 3 * Limit);
    }

    public void Dispose() => here.Dispose();

    private async Task<double> RunAsync(string command, int startUp)
    {
        // One operator's fleet for these trips cannot be proven, so its search takes all the time that it is given.
        (await here.RunAsync("sample survey --households 80")).Expect(0);
        var clock = new ProcessClock(new TickingClock(), TimeSpan.FromSeconds(startUp));
        var planning = command == "plan" ? PlanningCommand.Plan(clock) : PlanningCommand.Study(clock);
        string[] arguments = [here["survey"], "--out", here["out"], "--clustering", "single", "--threads", "1", "--time-limit", $"{Limit}"];

        Assert.Equal(0, await planning.Parse(arguments).InvokeAsync(new() { ProcessTerminationTimeout = null }));

        var seconds = clock.Seconds;
        (await here.RunAsync("verify out")).Expect(0);
        return seconds;
    }

    private sealed class TickingClock : TimeProvider
    {
        private long readings;

        public override long TimestampFrequency => 2000;

        public override long GetTimestamp() => Interlocked.Increment(ref readings);
    }
}

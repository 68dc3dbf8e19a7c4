namespace Svor.Cli.Tests;

[Trait("Category", "Slow")]
public sealed class StartUpProfileTests : IDisposable
{
    private readonly Workspace here = new Workspace().WithSurvey();

    [Fact]
    public async Task One_list_is_kept_for_a_command_and_no_state_of_the_cache_changes_the_result()
    {
        Assert.SkipWhen(Environment.ProcessorCount == 1, "The runtime keeps no list on one core.");
        here.Variables["SVOR_CACHE"] = here["cache"];
        var first = (await here.RunAsync("check survey")).Expect(0);
        var list = await File.ReadAllBytesAsync(here["cache/start-up/check"]);

        (await here.RunAsync("check --help")).Expect(0);
        Assert.Equal(list, await File.ReadAllBytesAsync(here["cache/start-up/check"]));

        await File.WriteAllBytesAsync(here["cache/start-up/check"], list[..^1001]);
        Assert.Equal(first, await here.RunAsync("check survey"));
        Assert.Equal(["check"], here.Contents("cache/start-up").Keys);

        here.Variables["SVOR_CACHE"] = here["survey/trips.csv"];
        Assert.Equal(first, await here.RunAsync("check survey"));
    }

    public void Dispose() => here.Dispose();
}

namespace Svor.Cli.Tests.Commands;

[Trait("Category", "Slow")]
public sealed class ExpandCommandTests : IDisposable
{
    private readonly Workspace here = new Workspace().WithSurvey()
        .Write("survey/households.csv", "household_id,home_lat,home_lon,vehicles,weight\na,0,0,2,6\nb,0,0.001,2,4\n");

    public void Dispose() => here.Dispose();

    [Fact]
    public async Task A_population_is_written_again_to_the_byte_and_never_over_its_survey()
    {
        var outcome = (await here.RunAsync("expand survey --out region --share 0.5 --json")).Expect(0);
        var first = here.Contents("region");
        (await here.RunAsync("expand survey --out region --share 0.5")).Expect(0);
        (await here.RunAsync("expand survey --out survey")).Expect(2);

        Assert.Equal(5, outcome.Json.GetProperty("households").GetInt32());
        Assert.Contains("1 flawed trip", outcome.Errors, StringComparison.Ordinal);
        Assert.Equal(first, here.Contents("region"));
    }

    [Fact]
    public async Task A_take_up_study_has_a_row_for_each_level_which_verify_checks()
    {
        var outcome = (await here.RunAsync("study survey --out study --take-up 100%,50% --effort 0.01 --json")).Expect(0);
        (await here.RunAsync("verify study")).Expect(0);

        Assert.Equal(
            [10, 20], outcome.Json.GetProperty("takeUp").EnumerateArray().Select(level => level.GetProperty("todayCars").GetInt32()));
        Assert.Contains("At 100% take-up", here.Contents("study")["report.html"], StringComparison.Ordinal);
        here.Write("study/take-up.csv", here.Contents("study")["take-up.csv"].Replace("\n1,10,", "\n1,12,", StringComparison.Ordinal));
        (await here.RunAsync("verify study")).Expect(1);
    }
}

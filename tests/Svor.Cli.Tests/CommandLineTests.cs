using Svor.Model.Settings;

namespace Svor.Cli.Tests;

[Trait("Category", "Slow")]
public sealed class CommandLineTests : IDisposable
{
    private readonly Workspace here = new Workspace().WithSurvey();

    [Theory]
    [InlineData("plna survey", "Did you mean 'plan'?")]
    [InlineData("plan survey", "'--out' is required")]
    [InlineData("plan --sped 20 survey --out plan", "Did you mean '--speed'?")]
    [InlineData("plan -x survey --out plan", "Unknown option '-x'")]
    [InlineData("plan survey --out --json", "--out needs a value before '--json'")]
    [InlineData("--json plan survey --out plan", "Put --json after the command")]
    [InlineData("help plna", "Did you mean 'plan'?")]
    [InlineData("plan survey --out plan --speed NaN", "--speed cannot be 'NaN'")]
    [InlineData("plan survey --out plan --threads 0", "--threads cannot be '0'")]
    [InlineData("plan survey --out plan --ridesharing --no-ridesharing", "contradict")]
    [InlineData("plan nowhere --out deep/plan", "no survey at 'nowhere'")]
    [InlineData("plan survey --out plan --clustering given", "no household has a cluster_id")]
    [InlineData("verify survey", "no plan at 'survey'")]
    [InlineData("verify survey/trips.csv", "it is a file")]
    [InlineData("solve survey", "'survey' is a folder")]
    [InlineData("check survey --write-mapping survey/trips.csv/m.json", "cannot be written")]
    public async Task Bad_usage_exits_with_2_says_why_and_leaves_nothing(string commandLine, string message)
    {
        var before = here.Contents();

        var outcome = (await here.RunAsync(commandLine)).Expect(2);

        Assert.Contains(message, outcome.Errors, StringComparison.Ordinal);
        Assert.Equal("", outcome.Output);
        Assert.Equal(before, here.Contents());
    }

    [Theory]
    [InlineData("sample --households 2 -- --odd", "--odd")]
    [InlineData("plan survey --out=--odd", "--odd")]
    [InlineData("plan survey --out @plan", "@plan")]
    public async Task A_path_may_look_like_a_flag_or_a_response_file(string commandLine, string folder)
    {
        (await here.RunAsync(commandLine)).Expect(0);

        Assert.Contains("trips.csv", here.Contents(folder).Keys);
    }

    [Fact]
    public async Task The_version_is_told_and_stands_in_a_plan_s_reports_alone()
    {
        var version = (await here.RunAloneAsync("--version")).Expect(0).Output.Trim();
        (await here.RunAsync("plan survey --out plan")).Expect(0);

        Assert.Matches(@"^\d+\.\d+\.\d+(-[\w.]+)?(\+\w+)?$", version);
        var naming = here.Contents("plan").Where(file => file.Value.Contains(version.Split('+')[0], StringComparison.Ordinal));
        Assert.Equal(["report-public.html", "report.html"], naming.Select(file => file.Key));
    }

    [Fact]
    public async Task Help_lists_every_setting_and_gives_examples()
    {
        var help = (await here.RunAsync("plan --help")).Expect(0).Output;

        Assert.All(SettingCatalogue.All, setting => Assert.Contains($"{setting.Flag} ", help, StringComparison.Ordinal));
        Assert.Contains("svor plan survey --out plan", help, StringComparison.Ordinal);
    }

    public void Dispose() => here.Dispose();
}

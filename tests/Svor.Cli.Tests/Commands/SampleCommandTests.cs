namespace Svor.Cli.Tests.Commands;

[Trait("Category", "Slow")]
public sealed class SampleCommandTests : IDisposable
{
    private readonly Workspace here = new();

    [Fact]
    public async Task The_committed_sample_is_what_the_command_writes()
    {
        (await here.RunAsync("sample fresh")).Expect(0);

        Assert.True(
            here.Contents("fresh").SequenceEqual(here.Contents(Path.Combine(Workspace.Repository, "samples", "san-diego-synthetic"))),
            "The generator has changed. Run: svor sample samples/san-diego-synthetic");
    }

    [Fact]
    public async Task An_earlier_sample_is_replaced_unless_it_has_been_edited()
    {
        (await here.RunAsync("sample s --households 5")).Expect(0);
        (await here.RunAsync("sample s --households 9")).Expect(0);
        Assert.Equal(1 + 9, (await File.ReadAllLinesAsync(here["s/households.csv"])).Length);

        await File.AppendAllTextAsync(here["s/households.csv"], "mine,0,0,1\n");
        var edited = here.Contents();
        (await here.RunAsync("sample s")).Expect(2);

        Assert.Equal(edited, here.Contents());
    }

    [Fact]
    public async Task A_real_survey_is_not_replaced()
    {
        var before = here.WithSurvey().Contents();

        (await here.RunAsync("sample survey")).Expect(2);

        Assert.Equal(before, here.Contents());
    }

    public void Dispose() => here.Dispose();
}

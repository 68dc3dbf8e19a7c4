using Svor.Files.Storage;

namespace Svor.Cli.Tests.Output;

public sealed class OutputFolderTests : IDisposable
{
    private readonly Workspace here = new Workspace().Write("old/a", "old a").Write("old/b", "old b");

    [Theory]
    [InlineData("old")]
    [InlineData("new/and/deep")]
    public void An_interruption_or_a_full_disk_while_writing_changes_nothing(string path)
    {
        var before = here.Contents();
        var folder = new OutputFolder(here[path], "plan", ["a", "b"], (_, _) => true);
        var first = new PlanFile("a", "", stream => stream.Write("new a"u8));
        using var interruption = new CancellationTokenSource();

        Assert.Throws<IOException>(() => folder.Write([first, new PlanFile("b", "", _ => throw new IOException())], interruption.Token));
        Assert.Throws<OperationCanceledException>(
            () => folder.Write([first, new PlanFile("b", "", _ => interruption.Cancel())], interruption.Token));

        Assert.Equal(before, here.Contents());
    }

    [Fact]
    public void A_file_that_cannot_be_put_in_place_brings_back_those_already_replaced()
    {
        var failure = Record.Exception(() =>
        {
            using var staging = new Staging();
            staging.Write(here["old/a"], stream => stream.Write("new a"u8));

            // On every system a folder stands in the way of a rename, as an open file does on Windows.
            staging.Write(here["old/c"], _ => Directory.CreateDirectory(here["old/c"]));
            staging.Replace([here["old/a"], here["old/b"], here["old/c"]]);
        });

        Assert.True(failure is IOException or UnauthorizedAccessException, $"{failure}");
        Assert.Equal([new("a", "old a"), new("b", "old b"), new("c", "")], here.Contents("old").ToArray());
    }

    [Fact]
    public void An_earlier_file_that_is_not_written_again_is_removed()
    {
        new OutputFolder(here["old"], "plan", ["a", "b"], (_, _) => true)
            .Write([new PlanFile("a", "", stream => stream.Write("new a"u8))], default);

        Assert.Equal(new("a", "new a"), Assert.Single(here.Contents("old")));
    }

    public void Dispose() => here.Dispose();
}

using System.Text;

namespace Svor.Cli.Tests;

/// <summary>Plan folders that the first release wrote. If one of these fails, mend the code and never the fixture.</summary>
[Trait("Category", "Slow")]
public sealed class Format1Tests : IDisposable
{
    private static readonly string Revisions =
        Path.Combine(Workspace.Repository, "tests", "Svor.Pipeline.Tests", "Compatibility", "Format1", "plans", "revisions");

    private readonly Workspace here = new();

    [Theory]
    [InlineData("town", 2)]
    [InlineData("zones", 1)]
    [InlineData("roads", 1)]
    public async Task A_stored_folder_verifies(string plan, int revisions)
    {
        Assert.Equal(revisions, FoldersOf(plan).Length);
        foreach (var folder in FoldersOf(plan))
        {
            (await here.RunAsync("verify", folder)).Expect(0);
        }
    }

    [Fact]
    public async Task A_stored_folder_reads_as_a_survey_and_a_new_plan_may_replace_it()
    {
        here.Copy(FoldersOf("town")[0], "town").Copy(FoldersOf("zones")[0], "zones");

        (await here.RunAsync("plan town --out zones")).Expect(0);

        Assert.Empty(here.Contents("town").Keys.Except(here.Contents("zones").Keys));
        Assert.DoesNotContain("travel.bin", here.Contents("zones").Keys);
    }

    [Theory]
    [InlineData("zones", "summary.json", "\"formatVersion\": 1", "\"formatVersion\": 99")]
    [InlineData("zones", "travel.bin", "travel\n\u0001", "travel\n\u0063")]
    [InlineData("roads", "seed-1/summary.json", "\"formatVersion\": 1", "\"formatVersion\": 99")]
    public async Task A_file_of_a_later_format_is_refused_with_its_version_and_the_cure(string plan, string file, string was, string now)
    {
        // Latin-1 has a letter for every byte, so it changes nothing else.
        var path = here.Copy(FoldersOf(plan)[0], "plan")[$"plan/{file}"];
        var text = await File.ReadAllTextAsync(path, Encoding.Latin1);
        await File.WriteAllBytesAsync(path, Encoding.Latin1.GetBytes(text.Replace(was, now, StringComparison.Ordinal)));

        var outcome = await here.RunAsync("verify plan");

        Assert.NotEqual(0, outcome.Status);
        Assert.Matches("format version 99.*(Upgrade|Update) Svor", outcome.Output + outcome.Errors);
    }

    public void Dispose() => here.Dispose();

    private static string[] FoldersOf(string plan) =>
        [.. Directory.GetDirectories(Path.Combine(Revisions, plan), "files-*", SearchOption.AllDirectories).Order(StringComparer.Ordinal)];
}

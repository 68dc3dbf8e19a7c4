using System.Diagnostics;
using System.IO.Compression;

namespace Svor.Cli.Tests.Commands;

[Trait("Category", "Slow")]
public sealed class PlanCommandTests : IDisposable
{
    private readonly Workspace here = new Workspace().WithSurvey();

    [Fact]
    public async Task The_result_gives_cars_rentals_distance_and_what_was_skipped()
    {
        var outcome = (await here.RunAsync("plan survey --out plan")).Expect(0);

        Assert.Matches(
            @"(?s)today +4 in 2 households.*needed +1: 75% fewer.*covered +1 of 1.*22\.2 km a day.*33\.4 km today.*1 trip: bad_time",
            outcome.Output);
        Assert.Matches(@"^warning: The plan leaves out 1 of 4 trips .*too few\.\n$", outcome.Errors);
    }

    [Fact]
    public async Task Flags_override_the_survey_s_settings_and_json_is_the_summary()
    {
        var outcome = (await here.RunAsync("plan survey --out plan --json --no-ridesharing --speed 40.5 --depot -1,-2")).Expect(0);

        var settings = outcome.Json.GetProperty("settings");
        Assert.Equal((40.5, 1), (settings.GetProperty("speed").GetDouble(), settings.GetProperty("detour").GetDouble()));
        Assert.Equal(2, outcome.Json.GetProperty("vehicles").GetProperty("cluster").GetInt32());
        Assert.Equal(here.Contents("plan")["summary.json"], outcome.Output);
    }

    [Fact]
    public async Task A_title_and_the_synthetic_mark_head_a_study_and_its_plans()
    {
        (await here.RunAsync("plan survey --out study --vary slack=0,5 --title Oakdale --synthetic")).Expect(0);

        var reports = Directory.GetFiles(here["study"], "*.html", SearchOption.AllDirectories);
        Assert.Equal(5, reports.Length);
        Assert.All(reports.Select(File.ReadAllText), page => Assert.Contains("Oakdale (synthetic data)", page, StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_zip_and_threads_change_no_byte_of_the_plan_and_miles_only_the_report()
    {
        await ZipFile.CreateFromDirectoryAsync(here["survey"], here["survey.zip"]);

        (await here.RunAloneAsync("plan survey --out one --threads 1")).Expect(0);
        (await here.RunAsync("plan survey.zip --out two --threads 3")).Expect(0);
        var inMiles = (await here.RunAsync("plan survey --out miles --miles")).Expect(0);

        Assert.Equal(here.Contents("one"), here.Contents("two"));
        Assert.Equal(
            ["report-public.html", "report.html"],
            here.Contents("miles").Except(here.Contents("one")).Select(file => file.Key).Order(StringComparer.Ordinal));
        Assert.Contains("13.8 miles", inMiles.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_earlier_plan_is_replaced_and_the_notes_beside_it_survive()
    {
        here.Write("notes.txt", "mine");
        (await here.RunAsync("plan survey --out .")).Expect(0);

        (await here.RunAsync("plan survey --out . --no-ridesharing")).Expect(0);

        Assert.Equal("mine", here.Contents()["notes.txt"]);
        Assert.Contains("v2", here.Contents()["itineraries.csv"], StringComparison.Ordinal);
        Assert.DoesNotContain(here.Contents().Keys, name => name.StartsWith('.'));
    }

    [Theory]
    [InlineData("survey", null)]
    [InlineData("survey/trips.csv", null)]
    [InlineData("survey/trips.csv/plan", null)]
    [InlineData("other", "trips.csv")]
    [InlineData("other", "trips.csv.gz")]
    [InlineData("other", "summary.json")]
    [InlineData("other", "clusters.csv/file")]
    public async Task No_file_that_is_not_a_plan_s_is_replaced(string output, string? mine)
    {
        var before = (mine is null ? here : here.Write($"other/{mine}", "{}")).Contents();

        (await here.RunAsync($"plan survey --out {output}")).Expect(2);

        Assert.Equal(before, here.Contents());
    }

    [Fact]
    public async Task A_survey_s_table_copied_over_an_earlier_plan_s_is_not_replaced()
    {
        (await here.RunAsync("plan survey --out plan")).Expect(0);
        File.Copy(here["survey/trips.csv"], here["plan/trips.csv"], overwrite: true);

        Assert.Contains("holds trips.csv,", (await here.RunAsync("plan survey --out plan")).Expect(2).Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("INT", 130)]
    [InlineData("TERM", 143)]
    public async Task A_signal_while_solving_leaves_the_earlier_plan_as_it_was(string signal, int status)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no kill command.");
        Assert.SkipWhen(signal == "INT" && IgnoresInterrupts(), "A job started in the background by a script cannot be sent Ctrl-C.");
        (await here.RunAsync("plan survey --out plan")).Expect(0);
        (await here.RunAsync("sample large --households 300")).Expect(0);
        await File.AppendAllTextAsync(here["large/households.csv"], "homeless,,,1\n");
        var before = here.Contents();

        // The warning about that household comes just before the solving starts.
        using var svor = here.Start("plan large --out plan --clustering single --time-limit 3600".Split(' '));
        Assert.StartsWith("warning:", await svor.StandardError.ReadLineAsync(), StringComparison.Ordinal);
        using var kill = Process.Start("sh", ["-c", $"kill -{signal} {svor.Id}"]);

        (await Workspace.FinishAsync(svor)).Expect(status);
        Assert.Equal(before, here.Contents());
    }

    [Fact]
    public async Task Every_essential_trip_of_the_Sao_Paulo_sample_is_served_and_the_plan_verifies()
    {
        var survey = Path.Combine(Workspace.SharedData, "saopaulo-1997", "sample");
        Assert.SkipUnless(Directory.Exists(survey), "The São Paulo survey is not beside the repository.");

        var trips = (await here.RunAsync("plan --out plan --json --effort 0.05", survey)).Expect(0).Json.GetProperty("trips");

        Assert.Equal((10_353, 0), (trips.GetProperty("total").GetInt32(), trips.GetProperty("unserved").GetInt32()));
        (await here.RunAsync("verify plan")).Expect(0);
    }

    public void Dispose() => here.Dispose();

    /// <summary>Whether child processes inherit an ignored SIGINT: a shell that survives sending itself one has.</summary>
    private static bool IgnoresInterrupts()
    {
        using var shell = Process.Start("sh", ["-c", "kill -INT $$; exit 0"]);
        shell.WaitForExit();
        return shell.ExitCode == 0;
    }
}

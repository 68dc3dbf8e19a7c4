using Svor.Files;
using Svor.Model;
using Svor.Model.Plans;
using Svor.Model.Travel;

namespace Svor.Cli.Tests;

/// <summary>The library reads, writes and verifies as the tool does.</summary>
[Trait("Category", "Slow")]
public sealed class LibraryTests : IDisposable
{
    private readonly Workspace here = new Workspace().WithSurvey();

    [Theory]
    [InlineData("""{"speed": 40}""")]
    [InlineData("""{"miles": true, "title": "Our town", "synthetic": true, "rentalPrice": 7, "slack": 1}""")]
    public async Task A_plan_has_the_tools_bytes_and_warnings(string json)
    {
        here.Write("survey/settings.json", json).Write("survey/setings.json", "{}");
        var tool = (await here.RunAsync("plan survey --out tool --slack 12")).Expect(0);

        var reading = SurveyReading.Read(here["survey"], settings => settings with { Slack = 12 });
        var plan = Planner.Plan(reading.Survey, reading.Settings);
        PlanFolder.Write(plan, here["library"]);

        Assert.Equal(here.Contents("tool").Keys, here.Contents("library").Keys);
        Assert.All(
            here.Contents("tool").Keys,
            name => Assert.Equal(File.ReadAllBytes(here[$"tool/{name}"]), File.ReadAllBytes(here[$"library/{name}"])));
        Assert.Contains(reading.Warnings, warning => warning.Contains("setings.json", StringComparison.Ordinal));
        Assert.Equal(
            tool.Errors.ReplaceLineEndings("\n").Split('\n').Where(line => line.StartsWith("warning: ", StringComparison.Ordinal)),
            reading.Warnings.Concat(plan.Warnings).Select(warning => $"warning: {warning}"));
        Assert.Contains("Read: households.csv: 2 households.", reading.Notes);
    }

    [Fact]
    public void Writing_replaces_an_earlier_plan_and_keeps_other_files()
    {
        here.Write("plan/notes.txt", "mine");
        PlanFolder.Write(Plan(ridesharing: false), here["plan"]);
        var before = here.Contents("plan");

        PlanFolder.Write(Plan(), here["plan"]);

        Assert.Equal(before.Keys, here.Contents("plan").Keys);
        Assert.NotEqual(before["summary.json"], here.Contents("plan")["summary.json"]);
        Assert.Equal("mine", here.Contents("plan")["notes.txt"]);
    }

    [Theory]
    [InlineData("survey", "the survey's own folder")]
    [InlineData("other", "report.html, which Svor did not write")]
    [InlineData("other/report.html", "is a file")]
    public void Writing_that_would_do_harm_is_refused_and_changes_nothing(string folder, string message)
    {
        var before = here.Write("other/report.html", "mine").Contents();

        Assert.Contains(message, Assert.Throws<InputException>(() => PlanFolder.Write(Plan(), here[folder])).Message);
        Assert.Equal(before, here.Contents());
    }

    [Fact]
    public void Cancelled_writing_leaves_the_earlier_plan()
    {
        PlanFolder.Write(Plan(ridesharing: false), here["plan"]);
        var before = here.Contents();

        Assert.Throws<OperationCanceledException>(() => PlanFolder.Write(Plan(), here["plan"], new CancellationToken(canceled: true)));
        Assert.Equal(before, here.Contents());
    }

    [Fact]
    public void A_plan_on_the_callers_travel_model_is_not_written_as_if_on_straight_lines()
    {
        var plan = Planner.Plan(SurveyReading.Read(here["survey"]).Survey with { TravelModel = new Ferry() });

        Assert.Contains("as skims", Assert.Throws<InputException>(() => PlanFolder.Write(plan, here["plan"])).Message);
    }

    [Fact]
    public void Verifying_passes_a_sound_plan_and_finds_a_damaged_one()
    {
        Assert.Throws<InputException>(() => PlanFolder.Verify(here["plan"]));
        PlanFolder.Write(Plan(), here["plan"]);
        Assert.Empty(PlanFolder.Verify(here["plan"]));

        File.Delete(here["plan/itineraries.csv"]);

        Assert.Equal("format", Assert.Single(PlanFolder.Verify(here["plan"])).Rule);
    }

    [Fact]
    public void Reading_warns_of_a_study_that_it_will_not_make() => Assert.Contains(
        SurveyReading.Read(here.Write("survey/settings.json", """{"vary": {"slack": [0, 5]}}""")["survey"]).Warnings,
        warning => warning.Contains("asks for a study", StringComparison.Ordinal));

    [Fact]
    public void Reading_names_a_bad_setting_or_mapping()
    {
        string Problem(Func<SurveyReading> read) => Assert.Throws<InputException>(read).Message;

        Assert.Contains("TimeLimit cannot be", Problem(() => SurveyReading.Read(here["survey"], own => own with { TimeLimit = -1 })));
        Assert.Contains("daysim", Problem(() => SurveyReading.Read(here["survey"], mapping: "daysin")));
    }

    [Fact]
    public async Task The_sample_runs_and_is_what_the_manual_shows()
    {
        static string Text(string path) => File.ReadAllText(Path.Combine(Workspace.Repository, path));
        using var sample = here.StartProgram("dotnet", Path.Combine(AppContext.BaseDirectory, "LibraryExample.dll"), "survey", "plan");

        var outcome = (await Workspace.FinishAsync(sample)).Expect(0);

        Assert.Contains("4 cars today, 1 in the plan, 0 rules broken.", outcome.Output);
        Assert.Contains("Fleets: 1 of 1", outcome.Errors);
        Assert.Contains($"```csharp\n{Text("samples/library/Program.cs")}```", Text("docs/library.md"));
    }

    public void Dispose() => here.Dispose();

    private Plan Plan(bool ridesharing = true)
    {
        var reading = SurveyReading.Read(here["survey"], settings => settings with { Ridesharing = ridesharing });
        return Planner.Plan(reading.Survey, reading.Settings);
    }

    private sealed class Ferry : ITravelModel
    {
        public int Seconds(GeoPoint origin, GeoPoint destination) => origin == destination ? 0 : 600;

        public double Km(GeoPoint origin, GeoPoint destination) => origin == destination ? 0 : 7;
    }
}

namespace Svor.Cli.Tests.Commands;

[Trait("Category", "Slow")]
public sealed class StudyCommandTests : IDisposable
{
    private readonly Workspace here = new Workspace().WithSurvey();

    [Fact]
    public async Task A_study_has_the_papers_cases_verifies_and_replaces_an_earlier_one()
    {
        var tables = (await here.RunAsync("study survey --out study")).Expect(0).Output;
        var first = here.Contents("study");
        var json = (await here.RunAloneAsync("study survey --out study --json")).Expect(0).Json;

        Assert.Matches(@"Table 1.*\s+Today.*\s+Vehicles +4 +2 +2 +1\s", tables);
        Assert.Contains("\nresidence,residence,true,1,1,0,1,1,", first["study.csv"], StringComparison.Ordinal);
        Assert.Equal(8, json.GetProperty("scenarios").GetArrayLength());
        Assert.Equal(first, here.Contents("study"));
        (await here.RunAsync("verify study")).Expect(0);
        File.Delete(here["study/single/trips.csv"]);
        (await here.RunAsync("verify study")).Expect(1);
    }

    [Fact]
    public async Task Varied_values_become_safe_folder_names()
    {
        (await here.RunAsync("plan survey --out study --vary timeZone=America/Sao_Paulo --vary=--capacity=1,4")).Expect(0);

        Assert.Equal(
            ["time-zone-america-sao-paulo_capacity-1", "time-zone-america-sao-paulo_capacity-4"],
            Directory.GetDirectories(here["study"]).Select(Path.GetFileName).Order(StringComparer.Ordinal));
    }

    [Theory]
    [InlineData("--vary slack", "such as slack=0,5,10")]
    [InlineData("--vary slak=1", "'slack'")]
    [InlineData("--vary slack=1,,2", "lacks a value")]
    [InlineData("--vary slack=5,5.0", "twice")]
    [InlineData("--vary slack=1 --vary slack=2", "varied twice")]
    [InlineData("--vary modes=all,walk --modes car --vary clustering=given", "With modes")]
    public async Task A_bad_variation_is_refused_and_leaves_nothing(string flags, string message)
    {
        var outcome = (await here.RunAsync($"study survey --out study {flags}")).Expect(2);

        Assert.Contains(message, outcome.Errors, StringComparison.Ordinal);
        Assert.False(Path.Exists(here["study"]));
    }

    [Theory]
    [InlineData("study/study.csv")]
    [InlineData("study/single")]
    [InlineData("study/single/trips.csv")]
    public async Task A_file_that_Svor_did_not_write_is_never_replaced(string path)
    {
        var before = here.Write(path, "mine").Contents();

        (await here.RunAsync("study survey --out study")).Expect(2);

        Assert.Equal(before, here.Contents());
    }

    [Fact]
    public async Task Plan_says_that_it_makes_one_plan_of_a_survey_that_asks_for_a_study()
    {
        var outcome = (await here.Write("survey/settings.json", """{"study": true}""").RunAsync("plan survey --out plan")).Expect(0);

        Assert.Contains("makes one plan", outcome.Errors, StringComparison.Ordinal);
        Assert.True(File.Exists(here["plan/summary.json"]));
    }

    [Fact]
    public async Task A_trip_that_is_shifted_well_past_its_departure_is_counted_in_a_warning()
    {
        // The first drive takes over an hour and a half, so the second cannot start at 08:10.
        here.Write("survey/trips.csv", """
            household_id,person_id,origin_lat,origin_lon,dest_lat,dest_lon,depart,purpose
            a,1,0,0,0,0.6,08:00,work
            a,1,0,0.6,0,0,08:10,home
            """);

        Assert.Contains("1 trip was shifted", (await here.RunAsync("check survey")).Output, StringComparison.Ordinal);
        Assert.Contains("1 trip was shifted", (await here.RunAsync("plan survey --out plan")).Errors, StringComparison.Ordinal);
    }

    public void Dispose() => here.Dispose();
}

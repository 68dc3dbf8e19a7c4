namespace Svor.Cli.Tests.Commands;

[Trait("Category", "Slow")]
public sealed class CheckCommandTests : IDisposable
{
    private readonly Workspace here = new Workspace().WithSurvey();

    [Fact]
    public async Task A_flawed_row_is_shown_as_typed_with_its_place_in_the_file()
    {
        var output = (await here.RunAsync("check survey")).Expect(0).Output;

        Assert.Contains("trip '[red]4'. trips.csv, row 5, column depart: '[/]noon' is not a time.", output, StringComparison.Ordinal);
        Assert.Contains("2 essential trips and 1 rental request", output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Json_counts_trips_under_the_flags_given()
    {
        var json = (await here.RunAsync("check survey --json --essential work --essential shopping")).Expect(0).Json;

        Assert.Equal(3, json.GetProperty("trips").GetProperty("essential").GetInt32());
        Assert.Equal("bad_time", json.GetProperty("reasons")[0].GetProperty("code").GetString());
    }

    [Fact]
    public async Task A_survey_in_areas_has_the_counts_that_it_has_whole()
    {
        (await here.RunAsync("sample large --households 400")).Expect(0);

        var whole = (await here.RunAsync("check large --json")).Expect(0).Json;
        var cut = (await here.RunAsync("check large --json --areas 3")).Expect(0).Json;

        Assert.All(
            ["households", "trips", "notes", "speedSource"],
            key => Assert.Equal(whole.GetProperty(key).GetRawText(), cut.GetProperty(key).GetRawText()));
        Assert.True(cut.GetProperty("trips").GetProperty("skipped").GetInt32() > 0);
        Assert.Equal(3, cut.GetProperty("settings").GetProperty("areas").GetInt32());
    }

    [Fact]
    public async Task A_flawed_file_exits_with_2()
    {
        here.Write("survey/households.csv", "household_id,home_lat,home_lon\na,0,0\na,1,1\n");

        var outcome = (await here.RunAsync("check survey")).Expect(2);

        Assert.StartsWith("error: households.csv, row 3, column household_id", outcome.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_columns_are_shown_even_when_the_settings_find_fault()
    {
        var outcome = (await here.RunAsync("check survey --clustering given")).Expect(2);

        Assert.Contains("no household has a cluster_id", outcome.Errors, StringComparison.Ordinal);
        Assert.Contains("households.csv", outcome.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_survey_that_cannot_be_read_yet_still_shows_its_columns_and_codes()
    {
        WriteForeignSurvey();

        var outcome = (await here.RunAsync("check other")).Expect(2);

        Assert.Matches(@"(?s)household_id +from HH_ID +'007'.*depart +not found.*unknown modes.*'3' \(2\)", outcome.Output);
        Assert.Contains("--write-mapping", outcome.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_starter_with_its_codes_filled_in_plans_the_chosen_day_and_is_never_written_over()
    {
        WriteForeignSurvey();

        (await here.RunAsync("check other --write-mapping m.json")).Expect(0);
        var starter = File.ReadAllText(here["m.json"]);
        here.Write("m.json", starter.Replace("\"3\": \"\"", "\"3\": \"taxi\"", StringComparison.Ordinal));

        (await here.RunAsync("check other --write-mapping m.json")).Expect(2);
        var summary = (await here.RunAsync("plan other --mapping m.json --day 2 --out plan --json")).Expect(0).Json;
        Assert.Equal(1, summary.GetProperty("vehicles").GetProperty("cluster").GetInt32());
        Assert.Single(File.ReadAllLines(here["plan/trips.csv"]), line => line.Contains(",served,", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_misspelt_preset_is_named() => Assert.Contains(
        "Did you mean 'rmove'?", (await here.RunAsync("check survey --mapping rmoev")).Expect(2).Errors, StringComparison.Ordinal);

    public void Dispose() => here.Dispose();

    private void WriteForeignSurvey() => here
        .Write("other/households.csv", "HH_ID,RES_LAT,RES_LON\n007,10,20\n")
        .Write("other/trips.csv", """
            HH_ID,DAY,O_LAT,O_LON,D_LAT,D_LON,LEAVE_AT,WHY,MODE
            007,1,10,20,10.1,20,08:00,work,3
            007,2,10,20,10.1,20,08:00,work,3
            """);
}

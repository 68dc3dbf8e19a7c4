using System.Text;
using System.Text.Json.Nodes;
using static Svor.Pipeline.Tests.ServiceClient;

namespace Svor.Pipeline.Tests.EndToEnd;

[Collection(typeof(SharedHost))]
[Trait("Category", "Slow")]
public sealed class PlanningTests(HostFixture host) : IDisposable
{
    private readonly ServiceClient client = host.Client;
    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Fact]
    public async Task Health_is_200_once_storage_answers() =>
        Assert.Equal("healthy", (string?)(await BodyAsync(await client.Http.GetAsync("health"), 200))["status"]);

    [Fact]
    public async Task A_synthetic_survey_in_the_container_gives_the_same_bytes_as_svor_plan()
    {
        Assert.Equal(0, (await SvorProcess.RunAsync("sample", temp["survey"], "--households", "100")).Status);
        var plan = await AssertSameBytesAsync(temp["survey"]);

        Assert.Equal("fitted", (string?)JsonNode.Parse(plan.Files["summary.json"])!["settings"]!["travel"]);
    }

    [Fact]
    public async Task A_survey_under_congestion_gives_the_same_bytes_as_svor_plan_and_verifies()
    {
        Directory.CreateDirectory(temp["survey"]);
        (string Name, string Text)[] files =
        [
            ("settings.json", """
                {"network": "net.tntp", "networkNodes": "nodes.tntp", "timeUnit": "minutes", "distanceUnit": "km", "slack": 0,
                 "congestion": true, "congestionScale": 150, "background": "others.tntp"}
                """),
            ("net.tntp", "1 2 600 11 10 1 1 ;\n2 1 600 11 10 1 1 ;\n"),
            ("nodes.tntp", "Node X Y ;\n1 10 50 ;\n2 10 50.1 ;\n"),
            ("others.tntp", "Origin 1\n2 : 60;\n"),
            ("households.csv", "household_id,home_lat,home_lon\na,50,10\n"),
            ("trips.csv", """
                household_id,person_id,origin_lat,origin_lon,dest_lat,dest_lon,depart,purpose
                a,1,50,10,50.1,10,08:00,work
                a,2,50,10,50.1,10,08:25,work
                """),
        ];
        Array.ForEach(files, file => File.WriteAllText(Path.Combine(temp["survey"], file.Name), file.Text));

        var plan = await AssertSameBytesAsync(temp["survey"]);

        Directory.CreateDirectory(temp["plan"]);
        plan.Files.ToList().ForEach(file => File.WriteAllBytes(Path.Combine(temp["plan"], file.Key), file.Value));
        Assert.Equal(0, (await SvorProcess.RunAsync("verify", temp["plan"])).Status);
        var rounds = File.ReadLines(Path.Combine(temp["plan"], "congestion.csv")).Skip(1);
        Assert.Equal(["1,1,0,0,660,3", "2,2,0,0,960,2"], rounds.Select(row => row[..13]));
    }

    [Fact]
    public async Task The_Sao_Paulo_sample_in_the_container_gives_the_same_bytes_as_svor_plan()
    {
        var survey = Repository.PathOf("../shared/data/saopaulo-1997/sample");
        Assert.SkipUnless(Directory.Exists(survey), "The São Paulo survey is not beside the repository.");
        await AssertSameBytesAsync(survey);
    }

    [Theory]
    [InlineData("""{"study": true, "effort": 0.01, "ridesharing": false}""", "residence-no-ridesharing")]
    [InlineData("""{"vary": {"slack": [0, 5], "maxHouseholds": [1, 6]}}""", "slack-5_max-households-6")]
    public async Task A_study_gives_the_same_bytes_as_svor_study_and_serves_the_scenario_of_its_settings(string settings, string serving)
    {
        var study = await CommandLinePlan.OfStudyAsync(settings);

        var (name, plan) = await client.PlanAsync(study.Zip);

        await study.AssertServedAsync(client, name);
        Assert.Equal(serving, (string?)plan["scenario"]);
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(study.Files[$"{serving}/summary.json"]), plan["summary"]));
        Assert.Equal(study.Files[$"{serving}/trips.csv"], await client.Http.GetByteArrayAsync($"plans/{name}/files/trips.csv"));
        var request = Request("02:00", "23:00");
        request["origin"] = plan["summary"]!["settings"]!["depot"]!.DeepClone();
        request["destination"] = request["origin"]!.DeepClone();
        await BodyAsync(await client.BookAsync(name, request), 201);
    }

    [Fact]
    public async Task A_survey_with_no_essential_trip_completes_with_no_clusters()
    {
        var trips = "household_id,origin_lat,origin_lon,dest_lat,dest_lon,depart,purpose\nh,10,20,10.05,20,09:00,shopping\n";
        var (_, plan) = await client.PlanAsync(SurveyZips.Of(("households.csv", SurveyZips.Households), ("trips.csv", trips)));

        Assert.Equal(
            ("completed", 0, 1),
            ((string?)plan["status"], (int?)plan["summary"]?["clusters"], (int?)plan["summary"]?["vehicles"]?["provider"]));
    }

    [Theory]
    [InlineData("trips.csv", "household_id,origin_lat\nh,10\n")]
    [InlineData("settings.json", """{"sped": 20, "capacity": 0}""")]
    [InlineData(null, "This is no zip.")]
    public async Task A_bad_upload_fails_with_the_command_lines_messages(string? file, string text)
    {
        var zip =
            file is null ? Encoding.UTF8.GetBytes(text) : SurveyZips.Of(("households.csv", SurveyZips.Households), (file, text));
        await File.WriteAllBytesAsync(temp["bad.zip"], zip);
        var (status, printed) = await SvorProcess.RunAsync("plan", temp["bad.zip"], "--out", temp["plan"]);

        var (name, plan) = await client.PlanAsync(zip);

        Assert.Equal((2, "failed"), (status, (string?)plan["status"]));
        Assert.Equal(printed.ReplaceLineEndings("\n"), string.Concat(plan["errors"]!.AsArray().Select(error => $"error: {error}\n")));
        Assert.Equal("plan_not_ready", (string?)(await BodyAsync(await client.BookAsync(name, Request("09:00", "10:00")), 409))["reason"]);
    }

    [Fact]
    public async Task A_put_is_answered_with_the_status_of_that_very_upload()
    {
        var name = $"São Paulo ({Guid.NewGuid():N})";
        var first = await BodyAsync(await client.Http.PutAsync($"surveys/{name}", new ByteArrayContent(SurveyZips.OneCar("a"))), 202);
        Assert.Equal((string?)first["revision"], (string?)(await client.FinishedAsync(name))["servingRevision"]);

        using var response = await client.Http.PutAsync($"surveys/{name}", new ByteArrayContent(SurveyZips.OneCar("b")));
        var second = await BodyAsync(response, 202);

        Assert.NotEqual((string?)first["revision"], (string?)second["revision"]);
        Assert.Equal((string?)second["revision"], (string?)(await client.FinishedAsync(name))["servingRevision"]);
        Assert.Equal(name, (string?)(await BodyAsync(await client.Http.GetAsync(response.Headers.Location), 200))["name"]);
        Assert.Contains(name, await ListedNamesAsync("plans"));
    }

    [Theory]
    [InlineData("GET", "plans/absent", 404, "plan_not_found")]
    [InlineData("GET", "plans/absent/files/summary.json", 404, "plan_not_found")]
    [InlineData("PUT", "surveys/-dash", 400, "invalid_name")]
    [InlineData("PUT", "surveys/empty", 400, "not_a_zip")]
    public async Task A_mistake_gets_problem_details(string method, string path, int status, string reason)
    {
        var problem = await BodyAsync(await client.Http.SendAsync(new HttpRequestMessage(new HttpMethod(method), path)), status);

        Assert.Equal((status, reason), ((int?)problem["status"], (string?)problem["reason"]));
    }

    private async Task<List<string?>> ListedNamesAsync(string address)
    {
        var page = await BodyAsync(await client.Http.GetAsync(address), 200);
        var rest = (string?)page["nextLink"] is { } next ? await ListedNamesAsync(next) : [];
        return [.. page["items"]!.AsArray().Select(item => (string?)item!["name"]), .. rest];
    }

    private async Task<CommandLinePlan> AssertSameBytesAsync(string survey)
    {
        var expected = await CommandLinePlan.OfAsync("plan", survey);

        var (name, plan) = await client.PlanAsync(expected.Zip);

        await expected.AssertServedAsync(client, name);
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(expected.Files["summary.json"]), plan["summary"]));
        Assert.Equal((int?)plan["summary"]!["clusters"], (int?)plan["progress"]!["clustersSolved"]);
        await BodyAsync(await client.Http.GetAsync($"plans/{name}/files/survey.zip"), 404);
        return expected;
    }
}

using System.Text.Json;
using Svor.Files.Populations;
using Svor.Files.Surveys;
using Svor.Files.Verification;
using Svor.Model;
using Svor.Model.Settings;

namespace Svor.Files.Tests.Populations;

/// <summary>A population must read back as a survey, with the travel times of its own. All rows are invented.</summary>
public sealed class PopulationFilesTests
{
    private const string Skims = "origin,destination,time_minutes,distance_km\n" +
        "1,1,1,0.5\n1,2,4,2\n1,3,20,15\n2,1,4,2\n2,2,1,0.5\n2,3,18,14\n3,1,20,15\n3,2,18,14\n3,3,1,0.5";

    [Theory]
    [InlineData(true, false)]
    [InlineData(true, true)]
    [InlineData(false, true)]
    public void A_population_of_zones_can_be_planned_as_its_survey_was(bool hasSkims, bool hasPolygons)
    {
        var survey = Survey().Put("settings.json", """{"slack": 9, "speed": 30, "clusters": 2}""");
        survey = hasSkims ? survey.Put("skims.csv", Skims) : survey;
        survey = hasPolygons ? survey.Put("zones.geojson", Polygons()) : survey;

        var population = Expand(survey, 0.5);

        var input = population.ReadSurvey();
        Assert.DoesNotContain(input.Notes, note => note.Kind == NoteKind.Warning);
        Assert.Equal((12, 24, true), (input.Survey.Households.Count, input.Survey.Trips.Count, input.Survey.Origin.IsSynthetic));
        Assert.Equal((9, null, hasSkims ? TravelKind.Skims : null), (input.Settings.Slack, input.Settings.Clusters, input.Settings.Travel));
        Assert.Equal(
            hasPolygons ? (3, 12) : (0, 2), (input.Survey.Outlines.Count, input.Survey.Households.DistinctBy(one => one.Home).Count()));
        var plan = population.Plan(input.Settings with { Effort = 0.01 });
        Assert.Empty(PlanVerifier.Verify(plan.Open));
        Assert.Equal(24, JsonElement.Parse(plan.Text("summary.json")).GetProperty("trips").GetProperty("served").GetInt32());
    }

    [Fact]
    public void Only_an_unedited_population_may_be_replaced()
    {
        var population = Expand(Survey().Put("skims.csv", Skims), 1);

        Assert.All(population.Keys, name => Assert.True(PopulationFiles.IsOfPopulation(name, population.Open)));
        Assert.False(PopulationFiles.IsOfPopulation("trips.csv", population.Put("trips.csv", "mine").Open));
        Assert.False(PopulationFiles.IsOfPopulation("trips.csv", Survey().Open));
    }

    [Theory]
    [InlineData("", 1, "no weights")]
    [InlineData("4", 0.0001, "Raise --share")]
    [InlineData("90000000", 1, "decimal marks")]
    public void What_cannot_be_drawn_is_refused(string weight, double share, string cure) => Assert.Contains(
        cure, Assert.Throws<InputException>(() => Expand(Survey(weight).Put("skims.csv", Skims), share)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("true", 7)]
    [InlineData("false", 0)]
    [InlineData("[1, 0.1, \"5%\"]", 3)]
    [InlineData("\"1%, 100%\"", 2)]
    [InlineData("[1, 10, 100]", null)]
    [InlineData("[0]", null)]
    [InlineData("[]", null)]
    [InlineData("[0.5, \"50%\"]", null)]
    public void Levels_of_take_up_are_shares_or_percentages(string json, int? levels)
    {
        if (levels is null)
        {
            Assert.Throws<InputException>(Read);
            return;
        }

        Assert.Equal(levels, Read().Count);
        Assert.Equal(Read().Order(), Read());

        IReadOnlyList<double> Read() => SettingsJson.Read(JsonElement.Parse($$"""{"takeUp": {{json}}}"""), "settings.json").Host.TakeUp;
    }

    private static MemoryFolder Expand(MemoryFolder survey, double share) =>
        MemoryFolder.Of(new PopulationFiles(survey.ReadSurvey(), share).Files(CancellationToken.None));

    private static MemoryFolder Survey(string weight = "4") => MemoryFolder.Of(
        ("households.csv", "household_id,home_zone,weight\n" + Rows(6, row => $"h{row},{1 + (row % 2)},{weight}")),
        ("trips.csv", "household_id,person_id,origin_zone,dest_zone,depart,purpose\n" +
            Rows(6, row => $"h{row},1,{1 + (row % 2)},3,7:{row}5,work\nh{row},1,3,{1 + (row % 2)},17:{row}5,home")));

    private static string Rows(int count, Func<int, string> row) => string.Join('\n', Enumerable.Range(0, count).Select(row));

    private static string Polygons() =>
        $$"""{"type": "FeatureCollection", "features": [{{Square(1, 0)}}, {{Square(2, 1)}}, {{Square(3, 8)}}]}""";

    private static string Square(int zone, int west) => $$$"""
        {"type": "Feature", "properties": {"zone_id": "{{{zone}}}"}, "geometry": {"type": "Polygon", "coordinates":
        [[[20.0{{{west}}}, 10], [20.0{{{west + 1}}}, 10], [20.0{{{west + 1}}}, 10.01], [20.0{{{west}}}, 10.01], [20.0{{{west}}}, 10]]]}}
        """;
}

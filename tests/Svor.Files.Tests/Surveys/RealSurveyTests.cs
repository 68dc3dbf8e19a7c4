using Svor.Files.Mappings;
using Svor.Files.Reading;
using Svor.Files.Storage;
using Svor.Files.Surveys;
using Svor.Model.Demand;
using Svor.Model.Plans;
using Svor.Model.Settings;

namespace Svor.Files.Tests.Surveys;

[Trait("Category", "Slow")]
public sealed class RealSurveyTests
{
    [Fact]
    public void Real_ActivitySim_output_asks_for_centroids_and_reads_with_synthetic_ones()
    {
        var folder = new MemoryFolder().Put("mapping.json", """{"preset": "activitysim"}""");
        foreach (var file in Directory.GetFiles(SharedData.Folder("activitysim-mtc25"), "*.csv"))
        {
            folder[Path.GetFileName(file)] = File.ReadAllBytes(file);
        }

        Assert.Contains("no zones.csv with their centroids", folder.Refusal(), StringComparison.Ordinal);
        var grid = Enumerable.Range(0, 25).Select(i => $"{i + 1},37.7{i / 5},-122.4{i % 5}\n");
        var input = folder.Put("zones.csv", "zone_id,lat,lon\n" + string.Concat(grid)).ReadSurvey();

        Assert.Equal((2000, 9615), (input.Survey.Households.Count, input.Survey.Trips.Count(trip => trip.Flaw is null)));
        Assert.DoesNotContain(input.Notes, note => note.Kind == NoteKind.Warning);
        Assert.Equal(9615 - 1513, PlanTotals.CountTrips(DemandRules.Apply(input.Survey, new PlanSettings()).Trips).Skipped);
    }

    [Fact]
    public void Sao_Paulo_as_published_is_the_same_survey_as_in_the_usual_layout()
    {
        using var raw = SurveySource.FromPath(SharedData.Folder("saopaulo-1997/raw"));
        using var full = SurveySource.FromPath(SharedData.Folder("saopaulo-1997/full"));

        var (mapped, usual) = (SurveyReader.Read(raw, SampleMapping("saopaulo-1997.json")).Survey, SurveyReader.Read(full).Survey);

        Assert.Equal(163_541, mapped.Trips.Count);
        Assert.Equal(3791, mapped.Households.Count(household => household.Home is null));
        Assert.DoesNotContain(mapped.Trips, trip => trip.Flaw?.Code is "far_outlier" or "swapped_place" or "wrong_sign");
        Assert.Equal(13.5317, mapped.Households[0].Weight);
        Assert.Equal(usual.Households, mapped.Households.Select(household => household with { Weight = null }));
        Assert.Equal(usual.Trips.Select(Unworded), mapped.Trips.Select(Unworded));

        // A flaw's text names the file and the column, which differ.
        static Trip Unworded(Trip trip) => trip.Flaw is null ? trip : trip with { Flaw = trip.Flaw with { Text = "" } };
    }

    [Fact]
    public void Melbournes_plans_are_read_whole_with_the_sample_mapping()
    {
        using var source = SurveySource.FromPath(SharedData.Folder("melbourne-2009"));

        var input = SurveyReader.Read(
            source, SampleMapping("melbourne-2009.json"), (own, _) => own with { Travel = TravelKind.StraightLine });
        var survey = input.Survey;

        Assert.Equal((16_269, 65_434), (survey.Households.Count, survey.Trips.Count(trip => trip.Mode == Mode.CarDriver)));
        Assert.DoesNotContain(survey.Trips, trip => trip.Flaw is not null);
        Assert.DoesNotContain(input.Notes, note => note.Text.Contains("unknown", StringComparison.Ordinal));
    }

    private static Mapping SampleMapping(string name)
    {
        using var file = File.OpenRead(Path.Combine(SharedData.Repository, "samples", "mappings", name));
        return MappingJson.Read(file, name);
    }
}

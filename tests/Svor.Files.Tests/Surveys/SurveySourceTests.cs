using Svor.Files.Reading;
using Svor.Files.Storage;
using Svor.Files.Surveys;
using Svor.Files.Tests.Tables;
using Svor.Model;
using Svor.Model.Samples;

namespace Svor.Files.Tests.Surveys;

[Trait("Category", "Slow")]
public sealed class SurveySourceTests
{
    [Fact]
    public void A_folder_a_zip_and_a_zipped_folder_read_alike()
    {
        var files = SurveyReaderTests.Survey().Put("settings.json", """{"speed": 21}""").Put("notes.txt", "");
        var folder = Directory.CreateTempSubdirectory("svor-");
        files.ToList().ForEach(file => File.WriteAllBytes(Path.Combine(folder.FullName, file.Key), file.Value));
        using var source = SurveySource.FromPath(folder.FullName);
        var expected = SurveyReader.Read(source);
        folder.Delete(recursive: true);

        Assert.All([files.Zip(), files.Zip("my survey/")], zip =>
        {
            var input = MemoryFolder.ReadZip(zip);
            Assert.Equal(expected.Survey.Trips, input.Survey.Trips);
            Assert.Equal(expected.Notes, input.Notes);
            Assert.Equal(21, input.Settings.Speed);
        });
    }

    [Fact]
    public void A_written_survey_reads_back_the_same_from_gzip_in_several_members()
    {
        var survey = SyntheticSurvey.Generate(30, seed: 2);
        var files = MemoryFolder.Of(SurveyFiles.Of(survey));
        files.Remove("trips.csv", out var trips);
        files["trips.csv.gz"] = [.. Sample.Gzip(trips![..500]), .. Sample.Gzip(trips[500..])];

        var back = files.ReadSurvey().Survey;

        Assert.Equal(survey.Households, back.Households);
        Assert.Equal(survey.Trips, back.Trips);
    }

    [Fact]
    public void A_gzip_file_cut_short_anywhere_is_refused()
    {
        var files = SurveyReaderTests.Survey();
        files.Remove("trips.csv", out var trips);
        var packed = Sample.Gzip(trips!);

        Assert.All(Enumerable.Range(1, packed.Length - 1), length =>
        {
            files["trips.csv.gz"] = packed[..length];
            Assert.StartsWith("trips.csv.gz cannot be unpacked", files.Refusal(), StringComparison.Ordinal);
        });
    }

    [Fact]
    public void A_zip_with_any_byte_changed_is_refused_or_reads_the_same()
    {
        var zip = SurveyReaderTests.Survey().Zip();
        var expected = MemoryFolder.ReadZip(zip).Survey.Trips;

        Assert.All(Enumerable.Range(0, zip.Length).SelectMany(at => new[] { (at, 0x01), (at, 0x80) }), damage =>
        {
            byte[] damaged = [.. zip];
            damaged[damage.at] ^= (byte)damage.Item2;
            var failure = Record.Exception(() => Assert.Equal(expected, MemoryFolder.ReadZip(damaged).Survey.Trips));
            Assert.True(failure is null or InputException, failure?.ToString());
        });
    }

    [Fact]
    public void Settings_that_are_misplaced_or_misnamed_are_not_lost_in_silence()
    {
        var apart = MemoryFolder.Of(("settings.json", "{}"), ("data/trips.csv", ""));
        var misnamed = SurveyReaderTests.Survey().Put("settings.json.txt", "{}").ReadSurvey();

        Assert.EndsWith("Move it into 'data/'.", apart.Refusal(), StringComparison.Ordinal);
        Assert.Contains(misnamed.Notes, note => note.Kind == NoteKind.Warning && note.Text.Contains("not read as settings.json"));
    }

    [Fact]
    public void A_table_that_is_missing_or_there_twice_is_refused()
    {
        Assert.StartsWith("The survey has no trips.csv.", MemoryFolder.Of(("households.csv", "")).Refusal(), StringComparison.Ordinal);
        Assert.Contains("both trips.csv and", SurveyReaderTests.Survey().Put("trips.csv.gz", "").Refusal(), StringComparison.Ordinal);
    }
}

using System.Text;
using Svor.Files.Tests.Surveys;
using Svor.Model.Demand;

namespace Svor.Files.Tests.Tables.Csv;

public sealed class CodePagesTests
{
    [Theory]
    [InlineData("Łódź1", 65001, 1250)]
    [InlineData("Łódź1", 1250, 65001)]
    [InlineData("Müller", 65001, 850)]
    [InlineData("Москва", 65001, 1251)]
    [InlineData("東京都", 65001, 932)]
    public void A_table_is_read_in_the_page_that_makes_its_ids_match(string id, int householdsPage, int tripsPage)
    {
        var survey = Survey(id, "work", householdsPage, tripsPage).ReadSurvey().Survey;
        Assert.Equal((id, id), (survey.Households[0].Id, survey.Trips[0].HouseholdId));
    }

    [Fact]
    public void The_mappings_words_settle_the_page_of_every_table()
    {
        var input = Survey("Łódź1", "szkoła", 1250, 1250).Put("mapping.json", """{"purposes": {"Szkoła": "school"}}""").ReadSurvey();
        Assert.Equal(("Łódź1", Purpose.School), (input.Survey.Households[0].Id, input.Survey.Trips[0].Purpose));
        Assert.Contains(input.Notes, note => note.Text.Contains("is read as windows-1250"));
    }

    [Fact]
    public void Tables_in_two_pages_stop_until_one_is_named()
    {
        var survey = Survey("Müller", "work", 1252, 850);
        Assert.Contains("trips.csv seems to be in another code page", survey.Refusal());
        survey.Put("mapping.json", """{"households": {"encoding": "1252"}, "trips": {"encoding": "850"}}""");
        Assert.Equal("Müller", survey.ReadSurvey().Survey.Trips[0].HouseholdId);
    }

    private static MemoryFolder Survey(string id, string purpose, int householdsPage, int tripsPage)
    {
        var survey = SurveyReaderTests.Survey();
        foreach (var (file, page) in new[] { ("households.csv", householdsPage), ("trips.csv", tripsPage) })
        {
            var encoding = CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.UTF8;
            survey[file] = encoding.GetBytes(survey.Text(file).Replace("007", id).Replace("work", purpose));
        }

        return survey;
    }
}

using System.Globalization;
using Svor.Files.Mappings;
using Svor.Files.Storage;
using Svor.Files.Surveys;
using Svor.Model.Settings;
using static Svor.Files.Tests.Surveys.ColumnMeaningTests;

namespace Svor.Files.Tests.Surveys;

/// <summary>The households' weights, and columns that only look like them. All rows are invented.</summary>
public sealed class WeightTests
{
    [Theory]
    [InlineData("weight", "120.75|80|0", "120.75|80|0", "stand for 201")]
    [InlineData("HH Weight", "1|1|1", "1|1|1", "stand for 3")]
    [InlineData("weight", "1.234,5|80,25|7", "1234.5|80.25|7", "stand for 1,322")]
    [InlineData("weight", "50||60", "50||60", "for 1 household. They are planned, but stand for none")]
    [InlineData("weight", "50|-9|60", "50||60", "as in row 3")]
    [InlineData("weight", "50|99999|60", "50|99999|60", "no code for a missing answer")]
    [InlineData("sample_rate", "0.25|0.5|0.1", "4|2|10", "stand for 16")]
    [InlineData("sample_rate", "0.002|0.002|0.002", "500|500|500", "off by 25%")]
    public void Weights_are_read_and_accounted_for(string column, string cells, string weights, string note)
    {
        var input = Survey(column, cells).ReadSurvey();

        Assert.Equal(weights, WeightsOf(input));
        Assert.Contains(note, Notes(input), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("weight", "0.6|1.1|1.3", "Scale them")]
    [InlineData("weight", "0.1|0.1|0.2", "call the column sample_rate")]
    [InlineData("weight", "0|0|0", "no household has a number above zero")]
    [InlineData("weight", "heavy|light|70", "few households")]
    [InlineData("weight", "1.234|850|920", "thousands mark")]
    [InlineData("sample_rate", "5|10|20", "a share above 0 and up to 1")]
    public void A_column_that_cannot_hold_weights_leaves_the_survey_unweighted(string column, string cells, string warning)
    {
        var input = Survey(column, cells).ReadSurvey();

        Assert.Equal("||", WeightsOf(input));
        Assert.Matches($"{warning}.*unweighted", Assert.Single(input.Notes, note => note.Kind == NoteKind.Warning).Text);
    }

    [Theory]
    [InlineData("40 40 70 70", "40|70")]
    [InlineData("NA 40 70 NA", "40|70")]
    [InlineData("40 45 70 70", "|")]
    public void In_a_flat_table_weights_must_be_the_households_own(string cells, string weights)
    {
        var rows = cells.Split(' ').Select((weight, row) => $"h{row / 2},10,20,{weight},10,20,10.1,20,{8 + row}:00,work");
        var input = MemoryFolder.Of(("trips.csv", string.Join(
            '\n', ["household_id,home_lat,home_lon,weight,origin_lat,origin_lon,dest_lat,dest_lon,depart,purpose", .. rows]))).ReadSurvey();

        Assert.Equal(weights, WeightsOf(input));
        Assert.Equal(weights == "|", Notes(input).Contains("weights persons or trips", StringComparison.Ordinal));
    }

    [Fact]
    public void A_weight_by_another_name_is_pointed_out_and_suggested_but_not_guessed()
    {
        var survey = Survey("FE_PESS;hh_expansion", "9;50|8;60|7;70");
        using var source = SurveySource.FromZip(new MemoryStream(survey.Zip()));
        var starter = StarterMapping.For(source, MappingJson.Of(source));

        Assert.Equal("||", WeightsOf(survey.ReadSurvey()));
        Assert.Contains("'hh_expansion' may hold weights", Notes(survey.ReadSurvey()), StringComparison.Ordinal);
        Assert.Contains("households.csv: weight is 'hh_expansion'.", starter.Guesses);
        survey.Put("mapping.json", """{"households": {"columns": {"weight": "FE_PESS"}}}""");
        Assert.Contains("weights of persons or trips", Notes(survey.ReadSurvey()), StringComparison.Ordinal);
    }

    [Fact]
    public void A_plan_keeps_the_weights_in_its_last_column_and_reads_back_with_them()
    {
        var plan = Survey("sample_rate", "0.3|0.5|0.1").Plan(new PlanSettings { Speed = 30 });

        Assert.StartsWith(
            "household_id,cluster_id,home_lat,home_lon,vehicles,weight\n", plan.Text("households.csv"), StringComparison.Ordinal);
        Assert.Equal([1 / 0.3, 2, 10], plan.ReadSurvey().Survey.Households.Select(household => household.Weight));
    }

    private static string WeightsOf(SurveyInput input) =>
        string.Join('|', input.Survey.Households.Select(household => household.Weight?.ToString(CultureInfo.InvariantCulture)));

    private static MemoryFolder Survey(string column, string cells) => MemoryFolder.Of(
        ("households.csv", string.Join(
            '\n', [$"household_id;home_lat;home_lon;{column}", .. cells.Split('|').Select((cell, row) => $"h{row};10.5;20.5;{cell}")])),
        ("trips.csv", "household_id,origin_lat,origin_lon,dest_lat,dest_lon,depart,purpose\nh0,10.5,20.5,10.6,20.5,8:00,work"));
}

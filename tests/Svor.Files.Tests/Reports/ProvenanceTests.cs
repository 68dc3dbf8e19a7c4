using Svor.Files.Plans;
using Svor.Files.Surveys;
using Svor.Model.Demand;
using Svor.Model.Settings;
using static Svor.Files.Tests.Reports.Examples;

namespace Svor.Files.Tests.Reports;

public sealed class ProvenanceTests
{
    private const string Notice = "<b>Synthetic data.</b>";

    private static readonly string[] Reports = ["report.html", "report-public.html"];

    [Fact]
    public void A_sample_is_known_as_synthetic_by_its_tables_alone_and_so_is_its_plan_read_back()
    {
        var tables = MemoryFolder.Of(new SampleFiles(20, 3).Files().Where(file => file.Name.EndsWith(".csv", StringComparison.Ordinal)));

        var plan = tables.Plan(new PlanSettings());

        Assert.All(Reports, report => Assert.Contains(Notice, plan.Text(report)));
        Assert.True(plan.ReadSurvey().Survey.Origin.IsSynthetic);
        Assert.True(PlanFiles.IsOfPlan("households.csv", plan.Open));
    }

    [Theory]
    [InlineData("{}", false)]
    [InlineData("""{"synthetic": true}""", true)]
    public void Other_data_is_synthetic_only_if_marked(string settings, bool synthetic)
    {
        var plan = StreetFiles().Put("settings.json", settings).Plan(Settings);

        Assert.All(Reports, report => Assert.Equal(synthetic, plan.Text(report).Contains(Notice, StringComparison.Ordinal)));
    }

    [Fact]
    public void A_title_stays_text_and_stands_with_the_survey_and_the_version()
    {
        var plan = StreetFiles().Put("settings.json", """{"title": " </title><b>{{main}} & co "}""").Plan(Settings);

        Assert.All(Reports, report => Assert.Contains("<title>&lt;/title&gt;&lt;b&gt;{{main}} &amp; co</title>", plan.Text(report)));
        Assert.Matches(@"Survey \w{4}-\w{4}-\w{4} \(4 households, 5 trips\)[^<]+Svor \d+\.\d+", plan.Text("report.html"));
    }

    [Theory]
    [InlineData("""{"title": 7}""", "must be text")]
    [InlineData("""{"title": "a\nb"}""", "one line")]
    [InlineData("""{"synthetic": "yes"}""", "true or false")]
    public void A_bad_title_or_mark_is_refused(string settings, string cure) =>
        Assert.Contains(cure, StreetFiles().Put("settings.json", settings).Refusal());

    [Fact]
    public void The_fingerprint_outlasts_a_rewrite_and_changes_with_what_the_survey_holds()
    {
        var survey = Street.Demand.Survey;
        Survey[] all =
        [
            survey,
            survey with { Trips = [.. survey.Trips.Skip(1)] },
            survey with { Trips = [survey.Trips[0] with { Mode = Mode.Taxi }, .. survey.Trips.Skip(1)] },
            survey with { Trips = [survey.Trips[0] with { Origin = East(3) }, .. survey.Trips.Skip(1)] },
            survey with { Households = [survey.Households[0] with { Vehicles = null }, .. survey.Households.Skip(1)] },
        ];

        Assert.Equal(SurveyFingerprint.Of(survey), SurveyFingerprint.Of(MemoryFolder.ReadZip(StreetFiles().Zip("other/")).Survey));
        Assert.Distinct(all.Select(SurveyFingerprint.Of));
    }

    [Theory]
    [InlineData("", true)]
    [InlineData(",later", true)]
    [InlineData("_of_mine", false)]
    public void A_table_is_an_earlier_plans_if_it_starts_with_the_first_columns(string ending, bool replaceable)
    {
        var plan = MemoryFolder.Of(PlanFiles.Of(Street));
        plan.Put("clusters.csv", $"cluster_id,households,trips,vehicles,lower_bound,drive_seconds,optimal{ending}\n");

        Assert.Equal(replaceable, PlanFiles.IsOfPlan("clusters.csv", plan.Open));
    }

    private static MemoryFolder StreetFiles() => MemoryFolder.Of(SurveyFiles.Of(Street.Demand.Survey));
}

using Svor.Files.Plans;
using Svor.Files.Studies;
using Svor.Files.Verification;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Plans;
using Svor.Model.Samples;
using Svor.Model.Settings;
using Svor.Model.Studies;

namespace Svor.Files.Tests.Studies;

[Trait("Category", "Slow")]
public sealed class StudyFilesTests
{
    private static readonly PlanSettings Quick = new() { Effort = 0.01, Radius = 30, MaxHouseholds = 3 };
    private static readonly Survey Survey = SyntheticSurvey.Generate(24, 3);

    [Theory]
    [InlineData]
    [InlineData("slack=0,20")]
    [InlineData("max-households=1,4", "ridesharing=true,false", "kmCost=0,2.5")]
    [InlineData("modes=car+taxi,all", "seed=1,2", "clustering=single,household")]
    public void Each_scenario_verifies_and_has_the_bytes_of_a_plan_made_alone(params string[] vary)
    {
        var (designs, study) = StudyOf(vary);

        string[] optional = ["congestion.csv", "stress.json", "areas.json", "take-up.csv"];
        Assert.Equal(StudyFiles.Names(designs).Where(name => !optional.Contains(Path.GetFileName(name))), study.Keys);
        Assert.Empty(StudyVerifier.Verify(study.Open));
        foreach (var design in designs)
        {
            var alone = MemoryFolder.Of(PlanFiles.Of(Planner.Plan(Survey, design.Settings, new RunContext { Threads = 1 })));
            Assert.All(alone.Keys, name => Assert.Equal(alone.Text(name), study.Text($"{design.Folder}/{name}")));
        }
    }

    [Theory]
    [InlineData("study", "study.csv", "total_vehicles")]
    [InlineData("study", "study.csv", "km_with_parking")]
    [InlineData("study", "study.csv", "households_per_cluster")]
    [InlineData("study", "study.csv", "today_cars")]
    [InlineData("study", "study.csv", "km_total")]
    [InlineData("study", "study.csv", "pay_more")]
    [InlineData("study", "study.csv", "co2_kg")]
    [InlineData("vehicle_figures", "slack-5/vehicles.csv", "rentals")]
    [InlineData("vehicle_figures", "slack-5/vehicles.csv", "loaded_km")]
    [InlineData("vehicle_figures", "slack-5/vehicles.csv", "idle_km")]
    [InlineData("cost", "slack-5/costs.csv", "cost_today")]
    [InlineData("cost", "slack-5/costs.csv", "vehicle_share")]
    [InlineData("cost", "slack-5/costs.csv", "rentals_paid")]
    [InlineData("cost", "slack-5/costs.csv", "cost_as_member")]
    public void A_changed_figure_is_a_violation(string rule, string file, string column)
    {
        var (_, study) = StudyOf("slack=5");
        string[][] rows = [.. study.Text(file).Split('\n').Select(line => line.Split(','))];
        rows[1][Array.IndexOf(rows[0], column)] = "98765";

        study.Put(file, string.Join('\n', rows.Select(row => string.Join(',', row))));

        Assert.Contains(StudyVerifier.Verify(study.Open), violation => violation.Rule == rule);
    }

    [Fact]
    public void Clusters_of_residences_count_have_the_bytes_of_a_plan_that_asks_for_that_count()
    {
        var settings = Quick with { Radius = null };
        var study = StudyPlanner.Plan(Survey, StudyDesign.Of(settings, []), new RunContext(), TimeProvider.System);
        var files = MemoryFolder.Of(StudyFiles.Of(study));

        Assert.Empty(StudyVerifier.Verify(files.Open));
        foreach (var method in new[] { ClusteringMethod.Overlap, ClusteringMethod.Savings })
        {
            var asked = settings with { Clustering = method, Clusters = study.Main.Plan.Summary.Clusters };
            var alone = MemoryFolder.Of(PlanFiles.Of(Planner.Plan(Survey, asked)));
            Assert.All(alone.Keys, name => Assert.Equal(alone.Text(name), files.Text($"{Spelling.Of(method)}/{name}")));
        }
    }

    [Fact]
    public void A_study_of_todays_plans_does_not_verify_without_a_like_for_like_column()
    {
        var (_, study) = StudyOf("slack=5");

        study.Put(StudyCsv.Name, study.Text(StudyCsv.Name).Replace("today_km", "other", StringComparison.Ordinal));

        Assert.Contains("today_km", Assert.Single(StudyVerifier.Verify(study.Open)).Text, StringComparison.Ordinal);
    }

    [Fact]
    public void A_plan_without_its_costs_opens_for_rentals_but_does_not_verify()
    {
        var plan = MemoryFolder.Of(PlanFiles.Of(Planner.Plan(Survey, Quick, new RunContext())).Where(file => file.Name != CostsCsv.Name));

        Assert.NotEmpty(PlanReader.Read(plan.Open).Stops);
        Assert.Equal("format", Assert.Single(PlanVerifier.Verify(plan.Open)).Rule);
    }

    private static (IReadOnlyList<ScenarioDesign> Designs, MemoryFolder Files) StudyOf(params string[] vary)
    {
        var designs = StudyDesign.Of(Quick, [.. vary.Select(text => Variation.Parse(text, "vary"))]);
        return (designs, MemoryFolder.Of(StudyFiles.Of(StudyPlanner.Plan(Survey, designs, new RunContext(), TimeProvider.System))));
    }
}

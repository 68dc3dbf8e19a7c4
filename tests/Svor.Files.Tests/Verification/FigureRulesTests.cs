using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Svor.Files.Plans;
using Svor.Files.Reading;
using Svor.Files.Storage;
using Svor.Files.Verification;
using Svor.Model.Plans;
using Svor.Model.Samples;
using Svor.Model.Settings;

namespace Svor.Files.Tests.Verification;

[Trait("Category", "Slow")]
public sealed class FigureRulesTests
{
    // Few cars and many rentals, so that the provider has an account.
    private static readonly MemoryFolder Sound = MemoryFolder.Of(PlanFiles.Of(Planner.Plan(
        SyntheticSurvey.Generate(households: 40, seed: 1),
        new PlanSettings { Essential = [Model.Demand.Purpose.School], Radius = 50 })));

    [Theory]
    [InlineData("today")]
    [InlineData("km")]
    [InlineData("rides")]
    [InlineData("operation")]
    [InlineData("costs")]
    public void No_figure_of_the_summary_can_be_changed_or_dropped_unnoticed(string group)
    {
        Assert.Empty(PlanVerifier.Verify(Sound.Open));
        var summary = JsonNode.Parse(Sound.Text(SummaryJson.Name))!;
        Assert.True((decimal)summary["costs"]!["provider"]!["income"]! > 0);

        foreach (var figure in Figures(summary[group]!).ToList())
        {
            var (parent, key, value) = (figure.Parent!, figure.GetPropertyName(), (decimal)figure);
            parent[key] = value + 1;
            Assert.True(Verify(SummaryJson.Name, summary.ToJsonString()).Count > 0, parent[key]!.GetPath());
            parent[key] = value;
        }

        summary.AsObject().Remove(group);
        Assert.NotEmpty(Verify(SummaryJson.Name, summary.ToJsonString()));
    }

    [Fact]
    public void Income_cannot_be_moved_between_clusters()
    {
        var costs = PlanReader.ReadWithCosts(Sound.Open).Costs!.Select(row => row.Cost).ToList();
        var (gains, loses) = (costs.FindIndex(cost => cost.ClusterId == "c1"), costs.FindIndex(cost => cost.ClusterId == "c2"));
        costs[gains] = costs[gains] with { IncomeShare = costs[gains].IncomeShare + 5 };
        costs[loses] = costs[loses] with { IncomeShare = costs[loses].IncomeShare - 5 };

        var changed = MemoryFolder.Of([PlanFile.Csv(CostsCsv.Name, CostsCsv.Layout, costs)]).Text(CostsCsv.Name);

        Assert.Contains(Verify(CostsCsv.Name, changed), violation => violation.Text.Contains("income_share", StringComparison.Ordinal));
    }

    [Fact]
    public void Sao_Paulo_is_compared_with_its_served_households_and_its_drivers()
    {
        using var source = SurveySource.FromPath(SharedData.Folder("saopaulo-1997/full"));

        var plan = Planner.Plan(SurveyReader.Read(source).Survey);

        // Its drivers cover 240,973 km, and its taxis 3,372 when a party counts once.
        Assert.Equal((26_845 - 16_799, 13_086, 9488), (plan.Today.Households, plan.Today.Cars, plan.Today.CarsDriven));
        Assert.Equal(240_973 + 3372, plan.Today.Km, 1.0);
        Assert.Equal(5320, plan.Summary.Vehicles.Cluster);
        Assert.InRange(plan.Summary.Km.Total / plan.Today.Km, 1.63, 1.66);
        Assert.InRange(plan.Summary.Costs!.Compared!.Plan / plan.Summary.Costs.Compared.Today, 0.705m, 0.72m);
    }

    private static IEnumerable<JsonNode> Figures(JsonNode node) => node switch
    {
        JsonObject parts => parts.Select(part => part.Value).OfType<JsonNode>().SelectMany(Figures),
        _ => node.GetValueKind() == JsonValueKind.Number ? [node] : [],
    };

    private static IReadOnlyList<Violation> Verify(string file, string text) =>
        PlanVerifier.Verify(name => name == file ? new MemoryStream(Encoding.UTF8.GetBytes(text)) : Sound.Open(name));
}

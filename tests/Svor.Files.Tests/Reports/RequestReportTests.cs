using System.Text.RegularExpressions;
using Svor.Files.Plans;
using Svor.Files.Reports;
using Svor.Files.Reports.Public;
using Svor.Files.Verification;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Plans;
using Svor.Model.Settings;
using Svor.Model.Studies;
using static Svor.Files.Tests.Reports.Examples;

namespace Svor.Files.Tests.Reports;

public sealed partial class RequestReportTests
{
    private static readonly Survey Requests = new(
        [.. Enumerable.Range(0, 12).Select(i => new Household($"r{i}", null))],
        [.. Enumerable.Range(0, 12).Select(i => Ride($"r{i}", $"r{i}", 0, 1, 6 + i) with { Mode = Mode.Taxi })])
    {
        IsRequests = true,
    };

    private static readonly PlanSettings Operator = Settings with { Clustering = ClusteringMethod.Single };

    private static readonly Plan Plan = Planner.Plan(Requests, Operator);

    [Fact]
    public void Reports_speak_of_requests_and_claim_no_saving()
    {
        var designs = StudyDesign.Of(Operator, [Variation.Parse("slack=5", "vary")]);

        foreach (var file in new[] { PlanReport.Of(Plan), PublicReport.Of(Plan), StudyReport.Of(new Study([new(designs[0], Plan)])) })
        {
            var words = Unseen().Replace(Text(file).Split("<main>")[1].Split("</main>")[0], "");
            Assert.Contains("1 autonomous car could serve 12 ride requests", words);
            Assert.DoesNotMatch("(?i)household|than today", words);
        }
    }

    [Fact]
    public void The_plan_verifies_and_prices_no_request_alone()
    {
        Assert.Empty(PlanVerifier.Verify(MemoryFolder.Of(PlanFiles.Of(Plan)).Open));
        Assert.All(Plan.Costs, cost => Assert.Null(cost.Alone));
    }

    [Fact]
    public void Requests_cannot_be_clustered()
    {
        var refusal = Assert.Throws<InputException>(() => Planner.Plan(Requests, Settings with { Clustering = ClusteringMethod.Savings }));

        Assert.Contains("--vary", refusal.Message);
    }

    // Tags, the settings' flags, and the search's label, which a script rewrites.
    [GeneratedRegex("<label for=\"query\">.*?</label>|--max-households|<[^>]*>")]
    private static partial Regex Unseen();
}

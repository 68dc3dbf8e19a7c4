using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using Svor.Files.Reports;
using Svor.Files.Reports.Charts;
using Svor.Files.Reports.Digests;
using Svor.Files.Reports.Public;
using Svor.Files.Reports.Sections;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Plans;
using Svor.Model.Samples;
using Svor.Model.Settings;
using Svor.Model.Studies;
using static Svor.Files.Tests.Reports.Examples;

namespace Svor.Files.Tests.Reports;

public sealed partial class PublicReportTests
{
    private const string Secret = "zq";

    private static readonly Survey Survey = WithSecretIds(SyntheticSurvey.Generate(300, 2));

    private static readonly PlanSettings Given = new() { Clustering = ClusteringMethod.Given, Depot = Survey.Households[0].Home };

    private static readonly Plan Plan = Planner.Plan(Survey, Given, new RunContext());

    [Fact]
    public void No_id_or_coordinate_is_in_the_public_version_though_the_full_report_has_them()
    {
        var (full, published) = (Text(PlanReport.Of(Plan)), Text(PublicReport.Of(Plan)));

        Assert.Contains($"{Secret}-cluster", full);
        Assert.Contains($"{Secret}-cell", full);
        Assert.NotEmpty(CoordinatesIn(full));
        Assert.Contains("class=\"cells\"", published);
        Assert.DoesNotContain("holds personal data", published);
        AssertNamesNobody(published);
    }

    [Fact]
    public void No_id_or_coordinate_is_in_a_studys_own_report()
    {
        var designs = StudyDesign.Of(Given, [Variation.Parse("slack=5", "vary")]);

        AssertNamesNobody(Text(StudyReport.Of(new Study([new Scenario(designs[0], Plan)]))));
    }

    [Fact]
    public void No_cell_or_column_counts_a_few_households_or_clusters()
    {
        Assert.Contains(CountsIn(Text(PlanReport.Of(Plan))), Disclosure.IsFew);
        Assert.NotEmpty(CountsIn(Text(PublicReport.Of(Plan))));
        Assert.DoesNotContain(CountsIn(Text(PublicReport.Of(Plan))), Disclosure.IsFew);
    }

    [Fact]
    public void Each_cell_of_the_map_holds_ten_homes_or_more()
    {
        var cells = Charts(Text(PublicReport.Of(Plan))).First(chart => chart[0][0] == "Cell").Skip(1).ToArray();

        Assert.NotEmpty(cells);
        Assert.All(cells, cell =>
        {
            double[] at = [.. cell.Skip(1).Select(number => double.Parse(number, CultureInfo.InvariantCulture))];
            var homes = Survey.Households.Count(household =>
                household.Home is { } home && home.Lat >= at[0] && home.Lat < at[1] && home.Lon >= at[2] && home.Lon < at[3]);
            Assert.InRange(homes, Math.Max(10, at[4] - 2), at[4] + 2);
        });
    }

    [Fact]
    public void A_tiny_survey_publishes_no_figure_and_its_full_report_warns()
    {
        var published = Text(PublicReport.Of(Street));

        Assert.Contains("too few households", published);
        Assert.DoesNotMatch(@"\d", published.Split("<main>")[1].Split("</main>")[0].Replace("h1>", "").Replace("than 10 ", ""));
        Assert.Contains("Not for publication", Text(PlanReport.Of(Street)));
        Assert.DoesNotContain("Not for publication", Text(PlanReport.Of(Plan)));
    }

    [Fact]
    public void A_reason_of_one_household_is_joined_to_another_however_many_trips_it_has()
    {
        Household[] households = [.. Enumerable.Range(0, 11).Select(i => new Household($"h{i}", East(0)))];
        var walks = households.Select(one => Ride($"walk-{one.Id}", one.Id, 0, 1, 8) with { Mode = Mode.Walk });
        var lost = Enumerable.Range(0, 10).Select(i => Ride($"lost-{i}", "h0", 0, 1, 9 + i) with { Origin = null });

        var plan = Of(households, [.. walks, .. lost, Ride("work", "h1", 0, 1, 6)]);
        var section = LeftOut.Of(PlanDigest.Of(plan), examples: false).Body.Text();

        Assert.Contains("or a rarer reason21 ", section);
        Assert.DoesNotContain("missing_place", section);
    }

    [Fact]
    public void A_few_losers_are_not_counted_in_public()
    {
        var plan = Planner.Plan(SyntheticSurvey.Generate(18, 2), new PlanSettings(), new RunContext());

        Assert.InRange(plan.Summary.Costs!.Compared!.PayMore, 1, 9);
        Assert.Contains("would pay more", CostCharts.Of(PlanDigest.Of(plan), published: false)!.Body.Text());
        Assert.DoesNotContain("would pay more", CostCharts.Of(PlanDigest.Of(plan), published: true)!.Body.Text());
        Assert.Contains("would pay more", CostCharts.Of(PlanDigest.Of(Plan), published: true)!.Body.Text());
    }

    [Fact]
    public void A_published_histogram_hides_its_extremes_in_open_bands()
    {
        int[] counts = [0, .. Enumerable.Repeat(2, 10), .. Enumerable.Repeat(3, 12), .. Enumerable.Repeat(4, 10), 9];

        var tally = Counts.Of(counts.Select(count => (long)count));
        var chart = Assert.Single(Charts(Histogram.Published("Cars", "Clusters", ("Clusters", Colours.Accent, tally))!.ToString()));

        Assert.Equal(["Cars,Clusters", "≤2,11", "3,12", "4+,11"], chart.Select(row => string.Join(',', row)));
    }

    [Fact]
    public void Bands_cover_every_position_and_none_is_thin()
    {
        for (var seed = 0UL; seed < 200; seed++)
        {
            var random = new SeededRandom(seed);
            int[] counts = [.. Enumerable.Range(0, 1 + random.Next(8)).Select(_ => random.Next(14))];

            var bands = Disclosure.Bands(counts.Length, band => counts[band].Sum() >= 10);

            Assert.Equal(counts.Sum() >= 10 ? counts : [], bands.SelectMany(band => counts[band]));
            Assert.All(bands, band => Assert.True(counts[band].Sum() >= 10));
        }
    }

    private static void AssertNamesNobody(string page)
    {
        Assert.DoesNotContain($"{Secret}-", page);
        Assert.DoesNotContain("application/json", page);
        Assert.All(Plan.Vehicles, vehicle => Assert.DoesNotContain(vehicle.Id, page.Split("<body>")[1]));
        Assert.Empty(CoordinatesIn(page));
    }

    /// <summary>The numbers of four decimals or more that are within 10 m of a latitude or longitude of the survey.</summary>
    private static double[] CoordinatesIn(string page)
    {
        double[] degrees = [.. Survey.Places().SelectMany(place => new[] { place.Lat, -place.Lon })];
        var numbers = LongDecimal().Matches(page).Select(number => double.Parse(number.Value, CultureInfo.InvariantCulture));
        return [.. numbers.Where(number => degrees.Any(known => Math.Abs(known - number) < 1e-4))];
    }

    private static int[] CountsIn(string page) =>
    [
        .. from chart in Charts(page)
           from column in chart[0].Index().Skip(1)
           where column.Item.Split(':')[0] is "Clusters" or "Households" or "Members"
           from row in chart.Skip(1)
           where row[column.Index] != ""
           select int.Parse(row[column.Index], CultureInfo.InvariantCulture),
    ];

    private static IEnumerable<string[][]> Charts(string page) => ChartCsv().Matches(page)
        .Select(csv => WebUtility.HtmlDecode(csv.Groups[1].Value).TrimEnd().Split('\n').Select(row => Comma().Split(row)).ToArray());

    private static Survey WithSecretIds(Survey survey) => survey with
    {
        Households =
            [.. survey.Households.Select((one, i) => one with { Id = $"{Secret}-{one.Id}", ClusterId = $"{Secret}-cluster{i / 3}" })],
        Trips =
        [
            .. survey.Trips.Select((trip, i) => trip with
            {
                Id = $"{Secret}-{trip.Id}",
                HouseholdId = $"{Secret}-{trip.HouseholdId}",
                PersonId = $"{Secret}-{trip.PersonId}",
                Flaw = i % 40 == 0 ? new Reason("bad_time", $"'{Secret}-cell' is not a time.") : null,
            }),
        ],
    };

    [GeneratedRegex(@"\d+\.\d{4,}")]
    private static partial Regex LongDecimal();

    [GeneratedRegex("data-csv=\"([^\"]*)\"")]
    private static partial Regex ChartCsv();

    [GeneratedRegex(""",(?=(?:[^"]*"[^"]*")*[^"]*$)""")]
    private static partial Regex Comma();
}

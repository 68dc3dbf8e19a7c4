using System.Text;
using Svor.Files.Plans;
using Svor.Files.Verification;
using Svor.Model;
using Svor.Model.Plans;

namespace Svor.Files.Tests.Verification;

[Trait("Category", "Slow")]
public sealed class PlanVerifierTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 8)];

    [Fact]
    public void A_plan_worked_out_by_hand_verifies() => Assert.Empty(PlanVerifier.Verify(HandPlan.Folder().Open));

    [Theory]
    [InlineData("window", "itineraries.csv", "a,08:00:00", "a,07:59:59")]
    [InlineData("window", "trips.csv", "08:00:00,08:10:00,served,,v1,,0\nr", "08:00:00,08:03:00,served,,v1,,0\nr")]
    [InlineData("drive_time", "itineraries.csv", "b,08:01:52", "b,08:01:51")]
    [InlineData("drive_time", "summary.json", "\"boarding\": 0", "\"boarding\": 1")]
    [InlineData("place", "itineraries.csv", "b,08:01:52,0,0.01", "b,08:01:52,0,0.009999")]
    [InlineData("capacity", "summary.json", "\"capacity\": 4", "\"capacity\": 3")]
    [InlineData("ridesharing", "summary.json", "\"ridesharing\": true", "\"ridesharing\": false")]
    [InlineData("max_ride", "summary.json", "\"maxRideFactor\": 1.005", "\"maxRideFactor\": 1")]
    [InlineData("duration", "itineraries.csv", "r,09:10:00", "r,09:09:59")]
    [InlineData("rental_alone", "trips.csv", "b,h2,true", "b,h2,false")]
    [InlineData("served_once", "itineraries.csv", "v1,c1,dropoff,b,08:03:44,0,0.02,1,2\n", "")]
    [InlineData("served_once", "itineraries.csv", "v1,c1,pickup,r", "v1,c1,dropoff,r")]
    [InlineData("served_once", "trips.csv", "b,h2,true,2", "b,h2,true,3")]
    [InlineData("served_once", "trips.csv", "served,,p1", "served,,v1")]
    [InlineData("party", "trips.csv", "a2,h1", "a2,h2")]
    [InlineData("party", "itineraries.csv", "a2,08:00:00", "a2,08:00:01")]
    [InlineData("own_cluster", "trips.csv", "q,h3,false", "q,h3,true")]
    [InlineData("own_cluster", "households.csv", "h2,c1", "h2,")]
    [InlineData("membership", "households.csv", "h3,,", "h3,c1,")]
    [InlineData("membership", "summary.json", "\"residence\"", "\"single\"")]
    [InlineData("cluster_size", "summary.json", "\"maxHouseholds\": 2", "\"maxHouseholds\": 1")]
    [InlineData("cluster_size", "summary.json", "\"residence\"", "\"household\"")]
    [InlineData("radius", "summary.json", "\"radius\": 1.2", "\"radius\": 1.1")]
    [InlineData("radius", "households.csv", "h2,c1,0,0.01", "h2,c1,,")]
    [InlineData("cluster_figures", "clusters.csv", "c1,2,3,1,1,224", "c1,2,3,1,1,223")]
    [InlineData("cluster_figures", "clusters.csv", "c1,2,3", "c1,2,2")]
    [InlineData("lower_bound", "clusters.csv", "1,224,true", "2,224,false")]
    [InlineData("lower_bound", "clusters.csv", "1,224,true", "0,224,true")]
    [InlineData("unserved", "trips.csv", "10:01:51", "10:01:52")]
    [InlineData("reason", "trips.csv", "mode_left_out: Walked.", "")]
    [InlineData("status", "trips.csv", "unserved", "skipped")]
    [InlineData("status", "trips.csv", "Walked.,", "Walked.,v1")]
    [InlineData("summary", "summary.json", "\"total\": 2", "\"total\": 1")]
    [InlineData("summary", "summary.json", "\"byProvider\": 1", "\"byProvider\": 0")]
    [InlineData("summary", "households.csv", "h3,,1,1", "h3,,,")]
    [InlineData("summary", "households.csv", "0.01,2", "0.01,3")]
    [InlineData("summary", "trips.csv", "w,h3,false,1,,,,,,,skipped,mode_left_out: Walked.,,,\n", "")]
    [InlineData("distance", "summary.json", "\"withParking\": 5.6", "\"withParking\": 5.4")]
    [InlineData("distance", "summary.json", "\"withoutParking\": 7.8", "\"withoutParking\": 7.9")]
    [InlineData("distance", "summary.json", "\"before\": 5.6", "\"before\": 5.7")]
    [InlineData("reference", "itineraries.csv", "pickup,q", "pickup,nobody")]
    [InlineData("reference", "itineraries.csv", "v1,c1,pickup,r", "v1,,pickup,r")]
    [InlineData("reference", "trips.csv", "w,h3", "u,h3")]
    [InlineData("format", "itineraries.csv", "09:10:00", "soon")]
    [InlineData("format", "summary.json", "\"provider\": 1,", "")]
    [InlineData("format", "summary.json", "\"speed\": 36,", "")]
    public void One_change_breaks_the_rule(string rule, string file, string sound, string broken)
    {
        var plan = HandPlan.Folder();
        Assert.Contains(sound, plan.Text(file), StringComparison.Ordinal);

        plan.Put(file, plan.Text(file).Replace(sound, broken, StringComparison.Ordinal));

        Assert.Contains(rule, PlanVerifier.Verify(plan.Open).Select(violation => violation.Rule));
    }

    [Fact]
    public void A_later_format_is_refused_rather_than_judged()
    {
        var plan = HandPlan.Folder().Put("summary.json", """{"formatVersion": 2}""");

        Assert.Contains(
            "Update Svor", Assert.Throws<InputException>(() => PlanVerifier.Verify(plan.Open)).Message, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_plan_verifies_and_none_does_with_a_line_lost_or_repeated(int seed)
    {
        var random = new SeededRandom((ulong)seed);
        for (var round = 0; round < 25; round++)
        {
            var plan =
                MemoryFolder.Of(PlanFiles.Of(Planner.Plan(RandomSurvey.Of(random), RandomSurvey.Settings(random), new RunContext())));
            Assert.Empty(PlanVerifier.Verify(plan.Open));

            var file = PlanReader.Needed.Where(name => name.EndsWith(".csv", StringComparison.Ordinal)).ElementAt(random.Next(4));
            var lines = plan.Text(file).TrimEnd().Split('\n');
            var line = random.Next(lines.Length);
            var kept = random.Next(2) == 0 ? line : line + 1;
            plan.Put(file, string.Join('\n', [.. lines[..kept], .. lines[(kept == line ? line + 1 : line)..]]));
            Assert.NotEmpty(PlanVerifier.Verify(plan.Open));
        }
    }

    [Fact]
    public void Damage_of_any_kind_is_reported_and_never_thrown()
    {
        var random = new SeededRandom(1);
        var litter = Encoding.UTF8.GetBytes("0123456789,:\"\n-e{}é");
        var caught = 0;
        for (var round = 0; round < 2000; round++)
        {
            var plan = HandPlan.Folder();
            var file = PlanReader.Needed[random.Next(PlanReader.Needed.Count)];

            // The format's version is left alone: a later one is refused on purpose.
            var at = 25 + random.Next(plan[file].Length - 25);
            plan[file] = round % 4 == 0
                ? plan[file][..at]
                : [.. plan[file][..at], litter[random.Next(litter.Length)], .. plan[file][(at + 1)..]];
            caught += Math.Sign(PlanVerifier.Verify(plan.Open).Count);
        }

        Assert.InRange(caught, 1700, 2000);
    }

    [Fact]
    public void A_missing_file_is_a_violation() => Assert.All(PlanReader.Needed, name =>
    {
        var plan = HandPlan.Folder();
        plan.Remove(name);
        Assert.StartsWith($"{name} is missing", Assert.Single(PlanVerifier.Verify(plan.Open)).Text, StringComparison.Ordinal);
    });
}

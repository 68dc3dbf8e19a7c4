using System.Text;
using static Svor.Pipeline.Tests.ServiceClient;

namespace Svor.Pipeline.Tests.EndToEnd;

[Collection(typeof(SharedHost))]
[Trait("Category", "Slow")]
public sealed class RealDayTests(HostFixture host)
{
    private const string Speeds = "from,speed\n00:00,60\n10:00,15\n16:00,40\n";

    private readonly ServiceClient client = host.Client;

    [Fact]
    public async Task Speeds_a_share_on_time_and_a_stress_test_give_the_bytes_of_svor_plan_and_svor_stress()
    {
        using var temp = new TempFolder();
        Assert.Equal(0, (await SvorProcess.RunAsync("sample", temp["survey"], "--households", "25")).Status);
        await File.WriteAllTextAsync(temp["survey/speeds.csv"], Speeds);
        await File.WriteAllTextAsync(temp["survey/settings.json"], """
            {"onTime": 0.9, "effort": 0.05,
             "stress": {"days": 19, "variability": 0.3, "commonShare": 0.25, "shift": 30, "drop": 0.1, "add": 0.2, "seed": 7}}
            """);
        var expected = await CommandLinePlan.OfAsync("plan", temp["survey"]);

        var (name, plan) = await client.PlanAsync(expected.Zip);

        await expected.AssertServedAsync(client, name);
        Assert.Equal("speeds", (string?)plan["summary"]!["settings"]!["travel"]);
        Directory.CreateDirectory(temp["plan"]);
        expected.Files.ToList().ForEach(file => File.WriteAllBytes(temp[$"plan/{file.Key}"], file.Value));
        string[] options = "--days 19 --variability 0.3 --common-share 0.25 --shift 30 --drop 0.1 --add 0.2 --seed 7".Split(' ');
        Assert.Equal(
            await SvorProcess.OutputOfAsync(["stress", temp["plan"], "--json", .. options]),
            Encoding.UTF8.GetString(expected.Files["stress.json"]));
    }

    [Fact]
    public async Task Each_scenario_of_a_study_has_its_own_stress_test()
    {
        var study = await CommandLinePlan.OfStudyAsync("""{"vary": {"variability": [0.1, 0.4]}, "stress": {"days": 2}}""");

        var (name, _) = await client.PlanAsync(study.Zip);

        await study.AssertServedAsync(client, name);
        var results = study.Files.Where(file => file.Key.EndsWith("/stress.json", StringComparison.Ordinal));
        Assert.Equal(2, results.Select(file => Encoding.UTF8.GetString(file.Value)).Distinct().Count());
    }

    [Fact]
    public async Task A_booking_takes_as_long_as_its_time_of_day_says_and_changes_speed_in_mid_drive()
    {
        var (name, _) = await client.PlanAsync(SurveyZips.Of(
            ("households.csv", SurveyZips.Households),
            ("trips.csv", "household_id,origin_lat,origin_lon,dest_lat,dest_lon,depart,essential\nh,10,20,10.05,20,05:00,true\n"),
            ("speeds.csv", Speeds)));

        var (quick, slow, across) = (await DriveAsync(6, "09:00"), await DriveAsync(7, "11:00"), await DriveAsync(8, "09:58"));

        Assert.Equal(4 * quick, slow, tolerance: 4);
        Assert.Equal(120 + (4 * (quick - 120)), across, tolerance: 4);

        async Task<double> DriveAsync(int day, string from)
        {
            var request = Request(from, "15:00", minutes: 0);
            request["earliestDeparture"] = $"2130-05-0{day}T{from}:00";
            request["latestArrival"] = $"2130-05-0{day}T15:00:00";
            request["destination"]!["lat"] = 10.1;
            var booking = await BodyAsync(await client.BookAsync(name, request), 201);
            return ((DateTimeOffset)booking["dropoff"]! - (DateTimeOffset)booking["pickup"]!).TotalSeconds;
        }
    }
}

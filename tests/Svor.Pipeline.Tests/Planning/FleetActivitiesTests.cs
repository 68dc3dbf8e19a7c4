using Svor.Pipeline.Planning;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Tests.Planning;

[Trait("Category", "Slow")]
public sealed class FleetActivitiesTests(EmulatorFixture emulator)
{
    [Fact]
    public async Task One_operators_fleet_searched_in_parts_by_two_instances_in_turn_is_that_of_the_tool()
    {
        using var temp = new TempFolder();
        var random = new Random(1);
        Directory.CreateDirectory(temp["survey"]);
        await File.WriteAllLinesAsync(temp["survey/trips.csv"],
        [
            "origin_lat,origin_lon,dest_lat,dest_lon,depart",
            .. Enumerable.Range(0, 5100).Select(_ =>
                $"{Degrees()},{Degrees()},{Degrees()},{Degrees()},{random.Next(6, 22)}:{random.Next(10, 60)}"),
        ]);
        await File.WriteAllTextAsync(temp["survey/speeds.csv"], "from,speed\n00:00,30\n07:00,24\n09:00,30\n");
        await File.WriteAllTextAsync(temp["survey/settings.json"], """{"effort": 0.01}""");
        var expected = await CommandLinePlan.OfAsync("plan", temp["survey"]);
        using Instance first = emulator.NewInstance(), second = emulator.NewInstance();
        var run = (await first.UploadAsync(Instance.NewPlanName(), expected.Zip)).Run;
        await first.Get<PlanActivities>().FormClustersAsync(run, default);

        var (step, mostGroups) = (new RoundOfBatch(run, 0), 0);
        for (; await Of(step.Round).SolveFleetsAsync(step, default) is > 0 and var groups; step = step with { Round = step.Round + 1 })
        {
            mostGroups = Math.Max(mostGroups, groups);
            for (var group = groups - 1; group >= 0; group--)
            {
                await Of(group).SearchPartsAsync(step with { Group = group }, default);
            }
        }

        var state = await second.RunAsync(run);

        Assert.True(step.Round > 1 && mostGroups > 1, $"It took {step.Round} rounds of at most {mostGroups} groups.");
        await expected.AssertStoredAsync(second, state.Run);

        string Degrees() => $"10.0{random.Next(1000, 5000)}";

        FleetActivities Of(int turn) => (turn % 2 == 0 ? first : second).Get<FleetActivities>();
    }
}

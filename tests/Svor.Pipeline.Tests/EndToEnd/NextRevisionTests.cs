using static Svor.Pipeline.Tests.ServiceClient;

namespace Svor.Pipeline.Tests.EndToEnd;

[Collection(typeof(SharedKeyedHost))]
[Trait("Category", "Slow")]
public sealed class NextRevisionTests(KeyedHost host)
{
    [Fact]
    public async Task A_second_revision_has_the_bytes_of_a_plan_made_from_the_first()
    {
        using var temp = new TempFolder();
        var plan = Instance.NewPlanName();
        Assert.Equal(0, (await SvorProcess.RunAsync("sample", temp["survey"], "--households", "30")).Status);
        var first = await CommandLinePlan.OfAsync("plan", temp["survey"]);
        Directory.CreateDirectory(temp["first"]);
        first.Files.ToList().ForEach(file => File.WriteAllBytes(Path.Combine(temp["first"], file.Key), file.Value));
        await ServeAsync(first);

        // The first households leave, so a fresh plan would number the rest anew.
        var gone = File.ReadLines(Path.Combine(temp["survey"], "households.csv")).Take(1..11).Select(line => line.Split(',')[0]).ToList();
        foreach (var table in new[] { "households.csv", "trips.csv" }.Select(name => Path.Combine(temp["survey"], name)))
        {
            var rows = (await File.ReadAllLinesAsync(table)).Select(line => line.Split(',')).ToList();
            var column = Array.IndexOf(rows[0], "household_id");
            await File.WriteAllLinesAsync(table, rows.Where(row => !gone.Contains(row[column])).Select(row => string.Join(',', row)));
        }

        var second = await CommandLinePlan.OfAsync("plan", temp["survey"], "--from", temp["first"]);
        await ServeAsync(second);

        Assert.NotEqual((await CommandLinePlan.OfAsync("plan", temp["survey"])).Files["itineraries.csv"], second.Files["itineraries.csv"]);

        async Task ServeAsync(CommandLinePlan expected)
        {
            await BodyAsync(await host.Operator.Http.PutAsync($"surveys/{plan}", new ByteArrayContent(expected.Zip)), 202);
            await expected.AssertServedAsync(host.Operator, plan);
        }
    }
}

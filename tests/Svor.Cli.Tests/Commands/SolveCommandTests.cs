using System.Globalization;

namespace Svor.Cli.Tests.Commands;

[Trait("Category", "Slow")]
public sealed class SolveCommandTests : IDisposable
{
    // Stops on a line. The loads of 1 → 3 and 2 → 4 do not fit together, and 1 closes early: one vehicle can only drive 1 3 2 4.
    private const string Line = """
        2 10 1
        0  0 0  0 0 200 0 0 0
        1 10 0  6 0  40 1 0 3
        2 20 0  6 0 200 1 0 4
        3 30 0 -6 0 200 1 1 0
        4 40 0 -6 0 200 1 2 0
        """;

    private readonly Workspace here = new();

    [Fact]
    public async Task Standard_output_holds_the_routes_alone()
    {
        var outcome = (await here.Write("line.txt", Line).RunAsync("solve line.txt")).Expect(0);

        Assert.Equal("Route 1 : 1 3 2 4", outcome.Output.Trim());
        Assert.Contains("Vehicles 1, cost 100.00", outcome.Errors);
    }

    [Fact]
    public async Task Json_gives_the_routes_with_their_cost_and_bound()
    {
        var json = (await here.Write("line.txt", Line).RunAsync("solve line.txt --json")).Expect(0).Json;

        Assert.Equal((1, 1), (json.GetProperty("vehicles").GetInt32(), json.GetProperty("lowerBound").GetInt32()));
        Assert.Equal(100, json.GetProperty("cost").GetDouble());
        Assert.Equal([1, 3, 2, 4], json.GetProperty("routes")[0].EnumerateArray().Select(stop => stop.GetInt32()));
    }

    [Fact]
    public async Task Routes_over_random_asymmetric_drives_keep_every_rule()
    {
        const int Requests = 30, Capacity = 3, Service = 2, Width = 60, Horizon = 400;
        var random = new Random(1);
        int[] ids = [.. Enumerable.Range(0, 1 + (2 * Requests))];
        int[] opens = [.. Enumerable.Range(0, 1 + Requests).Select(_ => random.Next(200))];
        int[][] drives = [.. ids.Select(from => Array.ConvertAll(ids, to => from == to ? 0 : random.Next(25)))];
        int Opens(int stop) => stop > Requests ? opens[stop - Requests] + 30 : opens[stop];
        var nodes = ids.Skip(1).Select(stop => stop > Requests
            ? $"{stop} 0 0 -1 {Opens(stop)} {Opens(stop) + Width} {Service} {stop - Requests} 0"
            : $"{stop} 0 0 1 {Opens(stop)} {Opens(stop) + Width} {Service} 0 {stop + Requests}");
        string[] lines =
        [
            $"CAPACITY: {Capacity}", "NODES", $"0 0 0 0 0 {Horizon} 0 0 0", .. nodes,
            "EDGES", .. drives.Select(row => string.Join(' ', row)),
        ];

        var outcome = (await here.Write("random.txt", string.Join('\n', lines)).RunAsync("solve random.txt --effort 0.1")).Expect(0);

        var routes = outcome.Output.Trim().Split('\n')
            .Select(line => line.Split(" : ")[1].Split(' ').Select(stop => int.Parse(stop, CultureInfo.InvariantCulture)).ToArray())
            .ToList();
        Assert.Equal(ids.Skip(1), routes.SelectMany(route => route).Order());
        foreach (var route in routes)
        {
            var (at, time, aboard) = (0, 0, new HashSet<int>());
            foreach (var stop in route)
            {
                (at, time) = (stop, Math.Max(Opens(stop), time + drives[at][stop]) + Service);
                Assert.InRange(time - Service, Opens(stop), Opens(stop) + Width);
                Assert.True(stop > Requests ? aboard.Remove(stop - Requests) : aboard.Add(stop));
                Assert.InRange(aboard.Count, 0, Capacity);
            }

            Assert.InRange(time + drives[at][0], 0, Horizon);
        }
    }

    [Theory]
    [InlineData("bad.txt", "bad.txt, line 3, column 6")]
    [InlineData("absent.txt", "no file at 'absent.txt'")]
    public async Task A_flawed_or_missing_file_is_bad_input(string file, string message)
    {
        var outcome = (await here.Write("bad.txt", Line.Replace("40 1 0 3", "soon 1 0 3")).RunAsync("solve", file)).Expect(2);

        Assert.Contains(message, outcome.Errors);
        Assert.Empty(outcome.Output);
    }

    public void Dispose() => here.Dispose();
}

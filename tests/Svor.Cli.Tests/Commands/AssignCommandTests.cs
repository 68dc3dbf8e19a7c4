using System.Globalization;

namespace Svor.Cli.Tests.Commands;

[Trait("Category", "Slow")]
public sealed class AssignCommandTests : IDisposable
{
    // Two roads from 1 to 2, of 10 + v and 20 + v minutes. Lengths can be in any unit, and these are in feet.
    private const string Net = """
        <NUMBER OF NODES> 2
        <END OF METADATA>
        1 2 10 26400 10 1 1 0 0 1 ;
        1 2 20 52800 20 1 1 0 0 1 ;
        """;

    private readonly Workspace here = new Workspace().Write("net.tntp", Net).Write("trips.tntp", "Origin 1\n2 : 30.0;\n");

    [Fact]
    public async Task Flows_keep_the_file_s_ids_order_and_unit()
    {
        var json = (await here.RunAsync("assign net.tntp trips.tntp --gap 1e-9 --out flows.csv --json")).Expect(0).Json;

        Assert.Equal("from,to,flow,time\n1,2,20,30\n1,2,10,30\n", here.Contents()["flows.csv"]);
        Assert.Equal(900, json.GetProperty("totalTime").GetDouble());
    }

    [Fact]
    public async Task A_gap_that_is_not_reached_fails_the_command()
    {
        var outcome = (await here.RunAsync("assign net.tntp trips.tntp --iterations 0 --out flows.csv")).Expect(1);

        Assert.Contains("was not reached: it is 5e-1", outcome.Errors);
    }

    [Theory]
    [InlineData("net.tntp back.tntp --out flows.csv", "from node 2 to node 1")]
    [InlineData("net.tntp trips.tntp --out trips.tntp", "would replace the input")]
    [InlineData("net.tntp trips.tntp --out .", "needs the name of a file")]
    [InlineData("net.tntp trips.tntp --out flows.csv --gap 0", "--gap cannot be '0'")]
    public async Task Bad_input_is_named_and_writes_nothing(string arguments, string complaint)
    {
        var before = here.Write("back.tntp", "Origin 2\n1 : 5;").Contents();

        Assert.Contains(complaint, (await here.RunAsync($"assign {arguments}")).Expect(2).Errors);
        Assert.Equal(before, here.Contents());
    }

    [Fact]
    public async Task A_link_is_written_through_unless_it_leads_to_an_input()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows lets only administrators make links.");
        File.CreateSymbolicLink(here["latest.csv"], here.Write("flows.csv", "old")["flows.csv"]);
        File.CreateSymbolicLink(here["input.csv"], here["trips.tntp"]);

        (await here.RunAsync("assign net.tntp trips.tntp --out latest.csv")).Expect(0);
        (await here.RunAsync("assign net.tntp trips.tntp --out input.csv")).Expect(2);

        Assert.StartsWith("from,to", here.Contents()["flows.csv"], StringComparison.Ordinal);
        Assert.StartsWith("Origin 1", here.Contents()["trips.tntp"], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("SiouxFalls")]
    [InlineData("Anaheim")]
    public async Task A_tight_gap_gives_the_published_flows(string city)
    {
        var stem = Path.Combine(Workspace.SharedData, "networks", city);
        Assert.SkipUnless(File.Exists($"{stem}_net.tntp"), "../shared/data is absent.");

        (await here.RunAsync("assign --gap 1e-11 --out flows.csv", $"{stem}_net.tntp", $"{stem}_trips.tntp")).Expect(0);

        Assert.Equal(Flows($"{stem}_flow.tntp", '\t'), Flows(here["flows.csv"], ','), (theirs, ours) => Math.Abs(theirs - ours) < 0.1);
    }

    public void Dispose() => here.Dispose();

    private static IEnumerable<double> Flows(string path, char separator) =>
        File.ReadLines(path).Skip(1).Select(line => double.Parse(line.Split(separator)[2], CultureInfo.InvariantCulture));
}

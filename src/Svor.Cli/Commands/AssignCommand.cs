using System.CommandLine;
using Svor.Cli.Options;
using Svor.Cli.Output;
using Svor.Cli.Running;
using Svor.Files;
using Svor.Files.Congestion;
using Svor.Files.Travel.Roads;
using Svor.Model;
using Svor.Model.Congestion;
using Svor.Model.Settings;

namespace Svor.Cli.Commands;

/// <summary><c>svor assign</c>: the user equilibrium of a trip table on a road network.</summary>
internal sealed class AssignCommand : SvorCommand
{
    private const double DefaultGap = 1e-6;

    private readonly Argument<string> net = new("NET") { Description = "A road network in TNTP format." };

    private readonly Argument<string> trips = new("TRIPS")
    {
        Description = "Vehicles an hour between its nodes: a TNTP trips file, or a CSV file of origin, destination and vehicles.",
    };

    private readonly Option<double?> gap =
        CommonOptions.Positive("--gap", "G", $"The relative gap to reach. [default: {DefaultGap:0e0}]", max: 1);

    private readonly Option<string> output = new("--out", "-o")
    {
        Description = "The file for each link's flow and time.",
        HelpName = "FLOWS.csv",
        Required = true,
    };

    private readonly Option<int?> iterations = CommonOptions.Whole(
        "--iterations", $"The most iterations before it gives up. [default: {Assignment.DefaultIterations}]", 0, 1_000_000);

    private readonly Option<int?> threads = CommonOptions.Threads();
    private readonly Option<bool> json = CommonOptions.Json();

    public AssignCommand(ProcessClock clock)
        : base("assign", "Load a trip table onto a road network until no driver has a quicker path.",
            ["svor assign Anaheim_net.tntp Anaheim_trips.tntp --gap 1e-6 --out flows.csv"])
    {
        Add(net);
        Add(trips);
        Add(output);
        Add(gap);
        Add(iterations);
        Add(threads);
        Add(json);
        SetAction((parsed, cancellation) => RunAsync(parsed, clock, cancellation));
    }

    private async Task<int> RunAsync(ParseResult parsed, ProcessClock clock, CancellationToken cancellation)
    {
        // Lengths play no part and their unit is unknown, so they are read in the smallest, in which none is too long.
        var network = InputFile.Read(
            parsed.GetRequiredValue(net), (stream, name) => TntpNetwork.Read(stream, name, kmPerUnit: DistanceUnit.Feet.InKm()));
        var demand = InputFile.Read(parsed.GetRequiredValue(trips), (stream, name) => TripMatrix.Read(stream, name, network));
        Terminal.Warn(demand.Warning);
        var path = parsed.GetRequiredValue(output);
        var flows = new OutputFile(output.Name, path);
        flows.Check();
        if (flows.Is(parsed.GetRequiredValue(net)) || flows.Is(parsed.GetRequiredValue(trips)))
        {
            throw new InputException($"--out would replace the input '{path}'. Choose another name.");
        }

        var target = parsed.GetValue(gap) ?? DefaultGap;
        var most = parsed.GetValue(iterations) ?? Assignment.DefaultIterations;
        var run = new RunContext { Threads = parsed.GetValue(threads) ?? Environment.ProcessorCount, Cancellation = cancellation };
        var found = await Interruption.RunAsync(() => Assignment.Solve(network, demand.Pairs, target, run, most), cancellation);
        flows.Write(FlowsCsv.Of(path, network, found).Write);

        var result = new AssignResult(found, target, network.Links.Count, demand.Pairs);
        Terminal.Print(parsed.GetValue(json), result.Write, [.. result.Lines(), ("Flows", $"{path}, in {clock.Seconds:0.0} s")]);
        if (result.Converged)
        {
            return ExitCode.Done;
        }

        Terminal.Error(
            $"The gap of {target:0.##e0} was not reached: it is {found.Gap:0.##e0}, and those flows were written. "
            + "Raise --iterations, or loosen --gap.");
        return ExitCode.Failed;
    }
}

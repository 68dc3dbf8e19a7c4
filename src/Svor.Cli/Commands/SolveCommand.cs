using System.CommandLine;
using Svor.Cli.Options;
using Svor.Cli.Output;
using Svor.Cli.Running;
using Svor.Files;
using Svor.Files.Instances;
using Svor.Model;
using Svor.Model.Fleet;
using Svor.Model.Settings;

namespace Svor.Cli.Commands;

/// <summary><c>svor solve</c>: the fleet solver on a public benchmark file.</summary>
internal sealed class SolveCommand : SvorCommand
{
    private readonly Argument<string> file = new("FILE") { Description = "An instance in Li & Lim's or Sartori and Buriol's format." };
    private readonly Option<int?> threads = CommonOptions.Threads();
    private readonly Option<bool> json = CommonOptions.Json();
    private readonly SettingOptions settings;

    public SolveCommand(ProcessClock clock)
        : base("solve", "Solve a pick-up and delivery benchmark: fewest vehicles, then least travel.",
            ["svor solve lc101.txt", "svor solve bar-n400-1.txt --time-limit 30 --threads 1 > bar-n400-1.sol"])
    {
        Add(file);
        settings = new SettingOptions(this, "--time-limit", "--effort", "--seed");
        Add(threads);
        Add(json);
        SetAction((parsed, cancellation) => RunAsync(parsed, clock, cancellation));
    }

    private async Task<int> RunAsync(ParseResult parsed, ProcessClock clock, CancellationToken cancellation)
    {
        var chosen = settings.Apply(parsed, new PlanSettings());
        var instance = InputFile.Read(parsed.GetRequiredValue(file), InstanceReader.Read);
        var run = new RunContext
        {
            Threads = parsed.GetValue(threads) ?? Environment.ProcessorCount,
            Deadline = clock.DeadlineFor(chosen.TimeLimit, secondsKept: 0.03),
            Cancellation = cancellation,
        };
        var limits = new SolverLimits(chosen.Effort, chosen.Seed, run);
        var solution = await Interruption.RunAsync(() => ProblemSolver.Solve(instance.Problem, limits), cancellation);

        var routes = instance.StopIds(solution);
        var cost = instance.Cost(routes);
        if (parsed.GetValue(json))
        {
            JsonOutput.Print(writer =>
            {
                writer.WriteNumber("vehicles", routes.Count);
                writer.WriteNumber("lowerBound", solution.LowerBound);
                writer.WriteNumber("cost", Math.Round(cost, 2));
                writer.WriteBoolean("optimal", solution.Optimal);
                writer.WritePropertyName("routes");
                writer.WriteRawValue($"[{string.Join(", ", routes.Select(route => $"[{string.Join(", ", route)}]"))}]");
            });
            return ExitCode.Done;
        }

        foreach (var (index, route) in routes.Index())
        {
            Console.WriteLine($"Route {index + 1} : {string.Join(' ', route)}");
        }

        var proof = solution.Optimal ? "proven optimal" : $"at least {solution.LowerBound} vehicles needed";
        Console.Error.WriteLine($"Vehicles {routes.Count}, cost {cost:0.00} ({proof}), in {clock.Seconds:0.0} s");
        return ExitCode.Done;
    }
}

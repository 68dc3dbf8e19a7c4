using System.CommandLine;
using System.CommandLine.Help;
using System.Runtime.InteropServices;
using Svor.Cli.Commands;
using Svor.Cli.Output;
using Svor.Cli.Running;
using Svor.Model;

namespace Svor.Cli;

/// <summary>
/// Runs one command and turns its outcome into an exit status. A command throws <see cref="InputException"/> for bad input, and its
/// token is cancelled by Ctrl-C or SIGTERM.
/// </summary>
internal static class CommandLine
{
    public static async Task<int> RunAsync(string[] args, ProcessClock clock)
    {
        string[] words = args switch
        {
            [] => ["--help"],
            ["help", .. var topic] => [.. topic, "--help"],
            _ => args,
        };

        // Without response files, so that a path may start with @.
        var parsed = Root(clock).Parse(words, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (UsageErrors.Of(parsed, words) is [_, ..] errors)
        {
            errors.ForEach(Terminal.Error);
            var command = parsed.CommandResult.Parent is null ? "" : $"{parsed.CommandResult.Command.Name} ";
            Console.Error.WriteLine($"Run 'svor {command}--help' for usage.");
            return ExitCode.BadInput;
        }

        using var interruption = new Interruption();
        try
        {
            var configuration = new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null };
            var status = await parsed.InvokeAsync(configuration, interruption.Token);
            return args is [] ? ExitCode.BadInput : status;
        }
        catch (Exception) when (interruption.Token.IsCancellationRequested)
        {
            Console.Error.WriteLine("Stopped.");
            return interruption.ExitCode;
        }
        catch (Exception failure)
        {
            return Report(failure is AggregateException parallel ? parallel.Flatten().InnerExceptions[0] : failure);
        }
    }

    private static SvorCommand Root(ProcessClock clock)
    {
        var help = new HelpOption();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        return new SvorCommand(
            "svor",
            "Plans shared autonomous fleets from a household travel survey.",
            ["svor sample survey", "svor plan survey --out plan", "svor verify plan"])
        {
            help,
            new VersionOption(),
            PlanningCommand.Plan(clock),
            PlanningCommand.Study(clock),
            new CheckCommand(),
            new VerifyCommand(),
            new StressCommand(),
            new SampleCommand(),
            new ExpandCommand(),
            new SolveCommand(clock),
            new AssignCommand(clock),
            new ServeCommand(),
        };
    }

    private static int Report(Exception failure)
    {
        switch (failure)
        {
            case InputException input:
                input.Problems.ToList().ForEach(Terminal.Error);
                return ExitCode.BadInput;
            case IOException or UnauthorizedAccessException:
                Terminal.Error(failure.Message);
                return ExitCode.Failed;
            case OutOfMemoryException:
                Terminal.Error("This machine has run out of memory. Try fewer --threads, or smaller clusters.");
                return ExitCode.Failed;
            case var _ when failure.GetBaseException() is DllNotFoundException missing:
                Terminal.Error(
                    $"OR-Tools' native code cannot be loaded on this {RuntimeInformation.RuntimeIdentifier} machine. It runs on macOS, "
                    + "on Linux with glibc, and on Windows x64 with the Visual C++ Redistributable installed.");
                Console.Error.WriteLine(missing.Message.TrimEnd());
                return ExitCode.Failed;
            default:
                Terminal.Error("Svor has a bug. Please report it with the lines below.");
                Console.Error.WriteLine(failure);
                return ExitCode.Failed;
        }
    }
}

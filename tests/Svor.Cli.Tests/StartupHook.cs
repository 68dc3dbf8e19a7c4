using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using Svor.Cli;
using Svor.Cli.Output;
using Svor.Cli.Running;
using Svor.Cli.Tests;

/// <summary>
/// What the runtime calls in place of svor's Main, when DOTNET_STARTUP_HOOKS names this assembly: the inside of a
/// <see cref="ResidentSvor"/>.
/// </summary>
[SuppressMessage("Design", "CA1050", Justification = "The runtime looks for this name, in no namespace.")]
internal static class StartupHook
{
    /// <summary>Runs each line of input, a JSON array of a working folder and a command's arguments, and then exits.</summary>
    public static void Initialize()
    {
        Terminal.Prepare();
        var home = Environment.CurrentDirectory;
        while (Console.ReadLine() is { } line)
        {
            var words = JsonSerializer.Deserialize<string[]>(line)!;
            Environment.CurrentDirectory = words[0];
            var status = CommandLine.RunAsync(words[1..], new ProcessClock(TimeProvider.System, TimeSpan.Zero)).GetAwaiter().GetResult();

            // Windows deletes no folder that a process stands in.
            Environment.CurrentDirectory = home;
            Console.Error.Write(ResidentSvor.End);
            Console.Write($"{ResidentSvor.End}{status}{ResidentSvor.End}");
        }

        Environment.Exit(0);
    }
}

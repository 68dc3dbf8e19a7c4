using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json;

namespace Svor.Cli.Tests;

/// <summary>
/// Runs commands in svor processes that outlive them, since a new process spends nearly all of a small command on compiling itself.
/// A process runs one command at a time, and ends with the tests.
/// </summary>
internal static class ResidentSvor
{
    /// <summary>Follows what a command printed on each stream. Svor prints no such character.</summary>
    public const char End = '\0';

    private static readonly ConcurrentStack<Process> Idle = [];

    /// <summary>Runs the command in the start's working folder. All starts must name the same program and variables.</summary>
    public static async Task<Outcome> RunAsync(ProcessStartInfo start, IEnumerable<string> arguments)
    {
        var command = JsonSerializer.Serialize(arguments.Prepend(start.WorkingDirectory));
        var process = Idle.TryPop(out var idle) ? idle : Start(start);
        try
        {
            await process.StandardInput.WriteLineAsync(command);
            var printed = await Task.WhenAll(ReadAsync(process.StandardOutput), ReadAsync(process.StandardError))
                .WaitAsync(Workspace.Patience);
            var status = await ReadAsync(process.StandardOutput);
            Assert.True(status != "", $"The process ended in mid-command.\n{printed[0]}\n{printed[1]}");
            Idle.Push(process);
            return new Outcome(int.Parse(status, CultureInfo.InvariantCulture), printed[0], printed[1]);
        }
        catch
        {
            process.Kill(entireProcessTree: true);
            process.Dispose();
            throw;
        }
    }

    private static Process Start(ProcessStartInfo start)
    {
        start.WorkingDirectory = AppContext.BaseDirectory;
        start.RedirectStandardInput = true;
        start.Environment["DOTNET_STARTUP_HOOKS"] = typeof(StartupHook).Assembly.Location;
        return Process.Start(start)!;
    }

    /// <summary>Up to the next <see cref="End"/>, or the stream's own.</summary>
    private static async Task<string> ReadAsync(StreamReader stream)
    {
        var (text, letter) = (new StringBuilder(), new char[1]);
        while (await stream.ReadAsync(letter) == 1 && letter[0] != End)
        {
            text.Append(letter[0]);
        }

        return text.ToString();
    }
}

using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using Svor.Pipeline.Monitoring;

namespace Svor.Pipeline.Tests;

/// <summary>The real <c>svor</c> program, as a child process.</summary>
internal sealed class SvorProcess : IAsyncDisposable
{
    private readonly Process process;
    private readonly Task<string> errors;

    public SvorProcess(string[] arguments, string? path = null, Dictionary<string, string>? variables = null, bool ownGroup = false)
    {
        string[] command = [Command.Dotnet, Path.Combine(AppContext.BaseDirectory, "Svor.Cli.dll"), .. arguments];
        var start = ownGroup ? new ProcessStartInfo("setsid", command) : new ProcessStartInfo(command[0], command[1..]);
        (start.RedirectStandardOutput, start.RedirectStandardError) = (true, true);
        start.Environment["PATH"] = path ?? start.Environment["PATH"];

        // The keys and collectors of whoever runs the tests are not the test's.
        start.Environment.Keys.Where(name => Exporters.IsSetting(name) || name is "SVOR_OPERATOR_KEY" or "SVOR_RENTAL_KEY").ToList()
            .ForEach(name => start.Environment.Remove(name));
        variables?.ToList().ForEach(variable => start.Environment[variable.Key] = variable.Value);
        process = Process.Start(start)!;
        errors = process.StandardError.ReadToEndAsync();
    }

    public static async Task<(int Status, string Errors)> RunAsync(params string[] arguments)
    {
        await using var svor = new SvorProcess(arguments);
        return await svor.ExitAsync();
    }

    public static async Task<string> OutputOfAsync(params string[] arguments)
    {
        await using var svor = new SvorProcess(arguments);
        var output = await svor.process.StandardOutput.ReadToEndAsync().WaitAsync(Patiently.Limit);
        var (status, errors) = await svor.ExitAsync();
        Assert.True(status == 0, errors);
        return output;
    }

    public static SvorProcess Serve(params string[] arguments) => new(["serve", "--port", "0", "--json", .. arguments]);

    /// <summary>Waits for <see cref="Serve"/> to say where it listens.</summary>
    public async Task<ServiceClient> ConnectAsync(string? storage = null)
    {
        var line = await process.StandardOutput.ReadLineAsync().WaitAsync(Patiently.Limit)
            ?? throw new InvalidOperationException(await errors);
        var address = JsonNode.Parse(line)!;
        return new ServiceClient((string)address["url"]!, storage ?? (string)address["storage"]!, key: null);
    }

    public async Task<(int Status, string Errors)> ExitAsync()
    {
        await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.WaitForExitAsync()).WaitAsync(Patiently.Limit);
        return (process.ExitCode, await errors);
    }

    /// <summary>Ends this process alone, with no chance to tidy up.</summary>
    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    /// <summary>Kills every process in the group of one that was started with its own.</summary>
    public void KillGroup() => Signal("KILL", -process.Id);

    /// <summary>Sends SIGTERM. Windows has no such signal, so there it kills.</summary>
    public void Terminate()
    {
        if (OperatingSystem.IsWindows())
        {
            Kill();
            return;
        }

        Signal("TERM", process.Id);
    }

    public async ValueTask DisposeAsync()
    {
        if (!process.HasExited)
        {
            Terminate();
            await ExitAsync();
        }

        process.Dispose();
    }

    private static void Signal(string name, int target)
    {
        using var kill = Process.Start("/bin/sh", ["-c", string.Create(CultureInfo.InvariantCulture, $"kill -s {name} -- {target}")]);
        kill.WaitForExit();
    }
}

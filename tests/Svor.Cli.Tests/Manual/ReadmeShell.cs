using System.Diagnostics;

namespace Svor.Cli.Tests.Manual;

/// <summary>
/// A shell in a copy of the source, as an archive would unpack it. Commands run as the README has them, except that nothing is
/// installed for the user and no fixed port is used.
/// </summary>
internal sealed class ReadmeShell : IDisposable
{
    private const string ReadmeOrigin = "http://127.0.0.1:7071";

    private readonly List<Process> servers = [];

    public ReadmeShell()
    {
        Here.Copy(
            Workspace.Repository,
            ".",
            "node_modules", "bin", "obj", "artifacts", "TestResults", "plan", "study", "survey", ".git", ".svor", ".vs");
        Here.Variables["PATH"] = $"{Here["tools"]}{Path.PathSeparator}{Environment.GetEnvironmentVariable("PATH")}";
        Here.Variables["LC_ALL"] = "C.UTF-8";
        Here.Variables["no_proxy"] = "127.0.0.1";

        // The keys and collectors of whoever runs the tests are not the test's.
        Environment.GetEnvironmentVariables().Keys.Cast<string>()
            .Where(name => name is "SVOR_OPERATOR_KEY" or "SVOR_RENTAL_KEY" || Pipeline.Monitoring.Exporters.IsSetting(name))
            .ToList().ForEach(name => Here.Variables[name] = "");

        // One build serves both running and packing. It leaves no server behind, and spends nothing on analysis or profiling.
        Here.Variables["Configuration"] = "Release";
        Here.Variables["MSBUILDDISABLENODEREUSE"] = "1";
        Here.Variables["RunAnalyzers"] = Here.Variables["NuGetAudit"] = "false";
        Here.Variables["DOTNET_TieredPGO"] = "0";

        // .ci/run has a compiler server, which it stops itself.
        Here.Variables["UseSharedCompilation"] = Environment.GetEnvironmentVariable("SharedCompilationId") is null ? "false" : "true";
    }

    public Workspace Here { get; } = new();

    /// <summary>Where the service listens, in place of the README's address.</summary>
    public string? Origin { get; set; }

    public static bool Has(string program) => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator).Any(folder => File.Exists(Path.Combine(folder, program)));

    /// <summary>Runs a command that must succeed.</summary>
    public async Task<Outcome> RunAsync(string command)
    {
        using var process = Start(command);
        return (await Workspace.FinishAsync(process)).Expect(0);
    }

    /// <summary>Starts a command that runs until this shell is disposed.</summary>
    public Process StartServer(string command)
    {
        servers.Add(Start(command));
        return servers[^1];
    }

    public void Dispose()
    {
        foreach (var server in servers)
        {
            server.Kill(entireProcessTree: true);
            server.WaitForExit();
            server.Dispose();
        }

        Here.Dispose();
    }

    private Process Start(string command)
    {
        Assert.False(Origin is null && command.Contains(ReadmeOrigin, StringComparison.Ordinal), $"No service is running for: {command}");
        return Here.StartProgram("sh", "-ec", command
            .Replace("--global", "--tool-path tools", StringComparison.Ordinal)
            .Replace(ReadmeOrigin, Origin, StringComparison.Ordinal));
    }
}

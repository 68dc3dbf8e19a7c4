using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Svor.Pipeline.Emulator;

/// <summary>
/// The storage emulator, as a child process on the loopback ports that it last had, or else on free ones.
/// Disposing lets it save its data and waits for it to end.
/// </summary>
internal sealed partial class Azurite : IAsyncDisposable
{
    private const string Account = "devstoreaccount1";

    // The emulator's published key, the same everywhere.
    private const string Key = "Eby8vdM02xNOcqFlqUwJPLlmEtlCDXJ1OUzFT50uSRZ6IFsuFq2UVErCz4I6tq/K1SZFPTOtr/KBHBeksoGMGw==";

    private const string HostScript = "azurite-host.cjs";
    private const string PortsFile = "ports.txt";
    private const string SaveFailure = "Azurite could not save";
    private const int LinesKept = 20;

    private static readonly string[] Services = ["Blob", "Queue", "Table"];

    private readonly FileStream folderLock;
    private readonly Process process;
    private readonly ConcurrentDictionary<string, string> endpoints = new();
    private readonly ConcurrentQueue<string> lastLines = new();
    private readonly TaskCompletionSource listening = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private bool disposed;

    private Azurite(FileStream folderLock, ProcessStartInfo start)
    {
        this.folderLock = folderLock;
        Folder = start.WorkingDirectory;
        process = Process.Start(start)!;
        process.OutputDataReceived += (_, line) => Hear(line.Data);
        process.ErrorDataReceived += (_, line) => Hear(line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        Exited = process.WaitForExitAsync();
    }

    public string ConnectionString => $"DefaultEndpointsProtocol=http;AccountName={Account};AccountKey={Key};"
        + string.Concat(Services.Select(service => $"{service}Endpoint={endpoints[service]}/{Account};"));

    public string Folder { get; }

    public Task Exited { get; }

    /// <summary>The first save that failed, as a sentence. The emulator ends after one.</summary>
    public string? FailedSave { get; private set; }

    /// <summary>The end of its output, to explain an exit.</summary>
    public string LastWords => string.Join('\n', lastLines);

    /// <exception cref="ServeException">Node is missing, the folder is in use, or Azurite does not start.</exception>
    public static async Task<Azurite> StartAsync(string dataFolder, Action<string> report, CancellationToken cancellation)
    {
        var folder = Path.GetFullPath(Path.Combine(dataFolder, "azurite"));
        var start = NodeProgram.StartInfo("node", folder, HostScript);
        string[] arguments =
        [
            await AzuriteInstallation.EnsureAsync(report, cancellation),
            "--location", folder, "--silent", "--skipApiVersionCheck", "--disableTelemetry",
            .. Services.Select(service => service.ToLowerInvariant())
                .SelectMany(service => new[] { $"--{service}Host", "127.0.0.1", $"--{service}Port", "0" }),
        ];
        Array.ForEach(arguments, start.ArgumentList.Add);

        // These would make Azurite use other accounts, or an outside database.
        start.Environment.Remove("AZURITE_ACCOUNTS");
        start.Environment.Remove("AZURITE_DB");

        LeaveProcessGroup(start);
        var azurite = new Azurite(Occupy(folder), start);
        await Task.WhenAny(azurite.listening.Task, azurite.Exited, Task.Delay(TimeSpan.FromMinutes(2), cancellation));
        if (!azurite.listening.Task.IsCompleted)
        {
            await azurite.DisposeAsync();
            cancellation.ThrowIfCancellationRequested();
            throw new ServeException($"Azurite did not start. It needs Node.js 20 or later. It said:\n{azurite.LastWords}");
        }

        await azurite.KeepPortsAsync(report);
        return azurite;
    }

    public async ValueTask DisposeAsync()
    {
        if (disposed)
        {
            return;
        }

        disposed = true;
        process.StandardInput.Close();
        if (await Task.WhenAny(Exited, Task.Delay(TimeSpan.FromSeconds(30))) != Exited)
        {
            process.Kill();
        }

        process.Dispose();
        await folderLock.DisposeAsync();
    }

    /// <summary>
    /// Scripts and supervisors kill a whole process group, and an Azurite killed with it loses its last five seconds of bookings.
    /// Outside the group it sees its input close, and saves. Linux's setsid becomes the program that it runs, so that is still our child.
    /// </summary>
    private static void LeaveProcessGroup(ProcessStartInfo start)
    {
        if (OperatingSystem.IsLinux() && ProgramPath.Find("setsid") is { } setsid)
        {
            start.ArgumentList.Insert(0, start.FileName);
            start.FileName = setsid;
        }
    }

    /// <summary>Two emulators on one folder would overwrite each other's metadata.</summary>
    private static FileStream Occupy(string folder)
    {
        FileStream? folderLock = null;
        try
        {
            Directory.CreateDirectory(folder);
            folderLock = new FileStream(Path.Combine(folder, "svor.lock"), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            using var script = File.Create(Path.Combine(folder, HostScript));
            typeof(Azurite).Assembly.GetManifestResourceStream(HostScript)!.CopyTo(script);
            return folderLock;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            folderLock?.Dispose();
            throw new ServeException(
                $"The data folder cannot be used: {failure.Message} Choose another with --data. If another svor serve has it, "
                + "share its storage instead: pass the connection string that it printed to --storage.");
        }
    }

    /// <summary>The host script asks for the same ports next time, since other processes may hold the connection string.</summary>
    private async Task KeepPortsAsync(Action<string> report)
    {
        var (path, ports) = (Path.Combine(Folder, PortsFile), string.Join(' ', Services.Select(one => new Uri(endpoints[one]).Port)));
        try
        {
            if (File.Exists(path) && await File.ReadAllTextAsync(path) != ports)
            {
                report("A port of Azurite's was taken, so its connection string has changed. Give the new one to whatever shares it.");
            }

            await File.WriteAllTextAsync(path, ports);
        }
        catch (IOException failure)
        {
            report($"Azurite's ports could not be noted, and may change at the next start: {failure.Message}");
        }
    }

    private void Hear(string? line)
    {
        if (line is null)
        {
            return;
        }

        FailedSave ??= line.StartsWith(SaveFailure, StringComparison.Ordinal) ? line : null;
        lastLines.Enqueue(line);
        if (lastLines.Count > LinesKept)
        {
            lastLines.TryDequeue(out _);
        }

        if (ListeningLine().Match(line) is { Success: true } match
            && endpoints.TryAdd(match.Groups[1].Value, match.Groups[2].Value) && endpoints.Count == Services.Length)
        {
            listening.SetResult();
        }
    }

    [GeneratedRegex(@"Azurite (Blob|Queue|Table) service is successfully listening at (\S+)")]
    private static partial Regex ListeningLine();
}

using System.Diagnostics;
using System.Text;

namespace Svor.Cli.Tests;

/// <summary>An empty folder in which the real program is run, as a user would run it.</summary>
internal sealed class Workspace : IDisposable
{
    private static readonly Dictionary<string, string?> UsualVariables = new() { ["LC_ALL"] = "de_DE.UTF-8" };

    private readonly DirectoryInfo root = Directory.CreateTempSubdirectory("svor-");

    /// <summary>Only there to end a test that would hang.</summary>
    public static TimeSpan Patience { get; } = TimeSpan.FromMinutes(15);

    public static string Repository { get; } = FindRepository(AppContext.BaseDirectory);

    /// <summary>Real data, which is kept beside the repository and may be absent.</summary>
    public static string SharedData { get; } = Path.Combine(Repository, "..", "shared", "data");

    /// <summary>Set for each process. The culture has decimal commas, which must change nothing.</summary>
    public Dictionary<string, string?> Variables { get; } = new(UsualVariables);

    public string this[string path] => Path.Combine(root.FullName, path);

    /// <summary>
    /// Writes <c>survey</c>: two neighbours who make the same 11.1 km commute at the same time, which is one car with ride sharing and
    /// two without; a trip to the shops; and a flawed row.
    /// </summary>
    public Workspace WithSurvey() =>
        Write("survey/households.csv", "household_id,home_lat,home_lon,vehicles\na,0,0,2\nb,0,0,2\n")
        .Write("survey/settings.json", """{"speed": 40, "detour": 1}""")
        .Write("survey/trips.csv", """
            trip_id,household_id,origin_lat,origin_lon,dest_lat,dest_lon,depart,purpose
            1,a,0,0,0,0.1,08:00,work
            2,b,0,0,0,0.1,08:00,work
            3,b,0,0.1,0,0,12:00,shopping
            [red]4,b,0,0.1,0,0,[/]noon,work
            """);

    public Workspace Write(string path, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[path])!);
        File.WriteAllText(this[path], text);
        return this;
    }

    /// <summary>Copies a folder's files to here, less the files and folders that have one of the given names.</summary>
    public Workspace Copy(string folder, string path, params string[] except)
    {
        Directory.CreateDirectory(this[path]);
        foreach (var entry in new DirectoryInfo(folder).EnumerateFileSystemInfos().ExceptBy(except, entry => entry.Name))
        {
            if (entry is FileInfo file)
            {
                file.CopyTo(this[Path.Combine(path, file.Name)]);
            }
            else
            {
                Copy(entry.FullName, Path.Combine(path, entry.Name), except);
            }
        }

        return this;
    }

    /// <summary>Every file and folder beneath a folder, hidden ones too, with the files' text.</summary>
    public SortedDictionary<string, string> Contents(string folder = ".") => new(
        Directory.GetFileSystemEntries(this[folder], "*", SearchOption.AllDirectories)
            .ToDictionary(path => Path.GetRelativePath(this[folder], path), path => File.Exists(path) ? File.ReadAllText(path) : ""),
        StringComparer.Ordinal);

    public Process Start(params IEnumerable<string> arguments) => Process.Start(SvorStart(arguments))!;

    public Process StartProgram(string program, params IEnumerable<string> arguments) => Process.Start(StartOf(program, arguments))!;

    /// <summary>
    /// Runs a command line, split at its spaces, followed by any further arguments as they are. Unless the <see cref="Variables"/> have
    /// been changed, it runs in a <see cref="ResidentSvor"/>.
    /// </summary>
    public Task<Outcome> RunAsync(string commandLine, params string[] more) => Variables.SequenceEqual(UsualVariables)
        ? ResidentSvor.RunAsync(SvorStart([]), Words(commandLine, more))
        : RunAloneAsync(commandLine, more);

    /// <summary>In a process of its own, which has its own entry point, exit status and order of hashed strings.</summary>
    public async Task<Outcome> RunAloneAsync(string commandLine, params string[] more)
    {
        using var process = Start(Words(commandLine, more));
        return await FinishAsync(process);
    }

    public static async Task<Outcome> FinishAsync(Process process)
    {
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        try
        {
            await process.WaitForExitAsync().WaitAsync(Patience);
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }

        return new Outcome(process.ExitCode, await output, await errors);
    }

    public void Dispose() => root.Delete(recursive: true);

    private static string FindRepository(string folder) =>
        File.Exists(Path.Combine(folder, "Svor.Functions.sln")) ? folder : FindRepository(Path.GetDirectoryName(folder)!);

    private static string[] Words(string commandLine, string[] more) =>
        [.. commandLine.Split(' ', StringSplitOptions.RemoveEmptyEntries), .. more];

    private ProcessStartInfo SvorStart(IEnumerable<string> arguments) => StartOf(
        Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
        [Path.Combine(AppContext.BaseDirectory, "Svor.Cli.dll"), .. arguments]);

    private ProcessStartInfo StartOf(string program, IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = root.FullName,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        Variables.ToList().ForEach(variable => start.Environment[variable.Key] = variable.Value);
        return start;
    }
}

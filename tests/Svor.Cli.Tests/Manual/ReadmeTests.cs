using System.IO.Compression;
using System.Net;
using System.Net.Sockets;
using System.Text.Json;

namespace Svor.Cli.Tests.Manual;

/// <summary>One test, since each of the README's steps builds on those before it.</summary>
[Trait("Category", "Slow")]
public sealed class ReadmeTests
{
    private const long LargestPackageOnNuGet = 250_000_000;

    private static readonly string[] LibraryFiles = ["README.md", "lib/net10.0/Svor.Model.dll", "lib/net10.0/Svor.Model.xml"];

    [Fact]
    public async Task The_commands_plan_the_sample_install_the_tool_and_book_a_car()
    {
        Assert.SkipUnless(
            !OperatingSystem.IsWindows() && ReadmeShell.Has("zip") && ReadmeShell.Has("curl"), "The commands need sh, zip and curl.");
        var blocks = MarkdownPage.Read("README.md").ShellBlocks.ToList();
        if (blocks is not [[var plan], ["dotnet test"], var install, var use, [var serve], [.. var upload, var status, var book], var func])
        {
            throw new InvalidDataException("The README's blocks of commands are no longer those that this test follows.");
        }

        using var shell = new ReadmeShell();
        Assert.Contains("Cars needed", (await shell.RunAsync(plan)).Output, StringComparison.Ordinal);
        Assert.True(File.Exists(shell.Here["plan/report.html"]));

        var packing = await shell.RunAsync(string.Join('\n', install));
        AssertPackages(shell.Here["artifacts/packages"]);
        AssertPrecompiledUnlessSaid(shell.Here["tools"], packing);

        // The installed tool must need nothing that was built.
        Directory.Delete(shell.Here["src/Svor.Cli/bin"], recursive: true);
        Assert.Equal(shell.Here["tools/svor"], (await shell.RunAsync("command -v svor")).Output.Trim());
        await shell.RunAsync(string.Join('\n', use));
        Assert.True(File.Exists(shell.Here["study/study.csv"]));

        // Code that was compiled ahead of time must plan as the build does. The reports name their versions, which differ.
        (await shell.Here.RunAsync("plan survey --out built")).Expect(0);
        Assert.All(
            shell.Here.Contents("built").Except(shell.Here.Contents("plan")),
            file => Assert.EndsWith(".html", file.Key, StringComparison.Ordinal));

        var storage = await ServeAsync(shell, serve);
        await shell.RunAsync(string.Join('\n', upload));
        await WaitForPlanAsync(shell, status);
        AssertBooked(await shell.RunAsync(book));

        // Core Tools are at version 4. Other programs are called func too.
        if ((await shell.RunAsync("func --version || true")).Output.StartsWith("4.", StringComparison.Ordinal))
        {
            await StartFunctionsAsync(shell, func, storage);
            AssertBooked(await shell.RunAsync(book));
        }
    }

    private static void AssertPackages(string folder)
    {
        string Package(string pattern) => Assert.Single(Directory.GetFiles(folder, pattern));
        List<string> Entries(string pattern)
        {
            using var package = ZipFile.OpenRead(Package(pattern));
            return [.. package.Entries.Select(entry => entry.FullName)];
        }

        var tool = Entries("svor.?.*.nupkg");
        Assert.InRange(new FileInfo(Package("svor.?.*.nupkg")).Length, 0, LargestPackageOnNuGet);
        Assert.Contains("README.md", tool);
        Assert.All(
            ["linux-x64", "linux-arm64", "osx-x64", "osx-arm64", "win-x64"],
            platform => Assert.Contains(tool, name => name.Contains($"/{platform}/native/google-ortools", StringComparison.Ordinal)));
        Assert.Empty(LibraryFiles.Except(Entries("Svor.Model.*.nupkg")));
        Assert.Contains("lib/net10.0/Svor.Model.pdb", Entries("Svor.Model.*.snupkg"));

        using var files = ZipFile.OpenRead(Package("Svor.Files.*.nupkg"));
        using var nuspec = new StreamReader(files.GetEntry("Svor.Files.nuspec")!.Open());
        Assert.NotNull(files.GetEntry("lib/net10.0/Svor.Files.dll"));
        Assert.Matches(@"id=""Svor\.Model"" version=""\[[^,]+\]""", nuspec.ReadToEnd());
    }

    private static void AssertPrecompiledUnlessSaid(string tools, Outcome packing)
    {
        var dependencies = Assert.Single(Directory.GetFiles(tools, "Svor.Cli.deps.json", SearchOption.AllDirectories));
        Assert.NotEqual(
            packing.Output.Contains("could not be compiled ahead of time", StringComparison.Ordinal),
            File.ReadAllText(dependencies).Contains("/precompiled/Svor.Model.dll", StringComparison.Ordinal));
    }

    private static void AssertBooked(Outcome answer) => Assert.True(answer.Json.TryGetProperty("vehicleId", out _), answer.Output);

    /// <summary>Returns the connection string of its storage.</summary>
    private static async Task<string> ServeAsync(ReadmeShell shell, string command)
    {
        var serve = shell.StartServer($"exec {command} --port 0 --json");
        var errors = serve.StandardError.ReadToEndAsync();
        var address = JsonElement.Parse(
            await serve.StandardOutput.ReadLineAsync().WaitAsync(Workspace.Patience) ?? throw new InvalidDataException(await errors));
        shell.Origin = new Uri(address.GetProperty("url").GetString()!).GetLeftPart(UriPartial.Authority);
        return address.GetProperty("storage").GetString()!;
    }

    private static async Task WaitForPlanAsync(ReadmeShell shell, string command)
    {
        using var patience = new CancellationTokenSource(Workspace.Patience);
        Outcome answer;
        while ((answer = await shell.RunAsync(command)).Json.GetProperty("status").ToString() is "queued" or "running")
        {
            await Task.Delay(500, patience.Token);
        }

        Assert.True(answer.Json.GetProperty("status").ToString() == "completed", answer.Output);
    }

    /// <summary>On the storage that holds the plan: a variable of the environment overrides local.settings.json.</summary>
    private static async Task StartFunctionsAsync(ReadmeShell shell, string[] commands, string storage)
    {
        var port = FreePort();
        (shell.Here.Variables["AzureWebJobsStorage"], shell.Origin) = (storage, $"http://127.0.0.1:{port}");
        var host = shell.StartServer($"{string.Join('\n', commands)} --port {port} 2>&1");
        var said = host.StandardOutput.ReadToEndAsync();
        using var patience = new CancellationTokenSource(Workspace.Patience);
        while ((await shell.RunAsync($"curl --silent --fail {shell.Origin}/api/health || true")).Output == "")
        {
            await (host.HasExited ? throw new InvalidDataException(await said) : Task.Delay(500, patience.Token));
        }
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}

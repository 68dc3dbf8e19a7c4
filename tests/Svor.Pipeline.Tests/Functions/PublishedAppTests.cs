using System.Diagnostics;
using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;
using Svor.Pipeline.Planning;

namespace Svor.Pipeline.Tests.Functions;

[Collection(typeof(SharedPublishedApp))]
[Trait("Category", "Slow")]
public sealed class PublishedAppTests(PublishedApp app)
{
    [Fact]
    public async Task It_solves_with_the_OR_Tools_that_it_holds()
    {
        Assert.SkipUnless(
            OperatingSystem.IsLinux() && RuntimeInformation.ProcessArchitecture == Architecture.X64, "The package is for x64 Linux.");
        using var temp = new TempFolder();

        // Two of the three trips are at the same time and far apart. The paper's program is solved by OR-Tools, however small.
        await File.WriteAllBytesAsync(temp["survey.zip"], SurveyZips.Of(
            ("households.csv", SurveyZips.Households),
            ("settings.json", """{"speed": 30, "method": "time-expanded"}"""),
            ("trips.csv", """
                household_id,person_id,origin_lat,origin_lon,dest_lat,dest_lon,earliest_departure,latest_arrival,essential
                h,1,10,20,10.05,20,08:00,08:20,true
                h,2,10,20,9.95,20,08:00,08:20,true
                h,1,10.05,20,10,20,09:00,09:20,true
                """)));

        var (status, output, errors) = await Command.RunAsync(
            new ProcessStartInfo(Command.Dotnet, [Path.Combine(app.Folder, "Svor.Functions.dll")])
            {
                WorkingDirectory = temp[""],
                Environment = { ["DOTNET_STARTUP_HOOKS"] = typeof(StartupHook).Assembly.Location },
            });

        Assert.True(status == 0, errors);
        var lines = output.Split('\n');
        Assert.Equal("2", lines[0]);
        Assert.Contains(lines, path => path.Contains("libortools.so", StringComparison.Ordinal));
        Assert.All(
            lines.Where(path => path.Contains("ortools", StringComparison.OrdinalIgnoreCase) || path.EndsWith("Svor.Model.dll", default)),
            path => Assert.EndsWith(Path.GetRelativePath(Path.GetTempPath(), app.Folder), Path.GetDirectoryName(path)));
    }

    [Fact]
    public void Its_native_code_is_all_for_x64_Linux() => Assert.Equal(
        ["x64 Linux"], Directory.GetFiles(app.Folder, "*", SearchOption.AllDirectories).Select(PlatformOf).OfType<string>().Distinct());

    [Fact]
    public void Its_extensions_ask_for_no_library_that_a_host_on_NET_8_lacks()
    {
        // The build leaves these out of the package, since a host must use its own.
        string[] hosts = ["Microsoft.Extensions.Options", "Microsoft.Extensions.Logging", "System.Memory.Data", "System.Text.Json"];

        var wanted = app.Read(".azurefunctions/function.deps.json")["libraries"]!.AsObject()
            .Select(library => library.Key.Split('/')).Where(library => hosts.Contains(library[0])).ToList();

        Assert.NotEmpty(wanted);
        Assert.All(wanted, library => Assert.InRange(Version.Parse(library[1]).Major, 0, 8));
    }

    [Fact]
    public void Its_durable_settings_are_ones_that_a_host_accepts()
    {
        var durable = app.Read("host.json")["extensions"]!["durableTask"]!;

        Assert.Equal(PlanActivities.AtOnce, (int)durable["maxConcurrentActivityFunctions"]!);
        Assert.InRange(
            TimeSpan.Parse((string)durable["storageProvider"]!["controlQueueVisibilityTimeout"]!, null),
            TimeSpan.FromMinutes(1),
            TimeSpan.FromMinutes(60));
    }

    /// <summary>By the file's first bytes. Null for data, and for managed code.</summary>
    private static string? PlatformOf(string path)
    {
        using var file = File.OpenRead(path);
        var start = new byte[20];
        file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        file.Position = 0;
        return start switch
        {
            [0x7F, (byte)'E', (byte)'L', (byte)'F', .., 0x3E, 0] => "x64 Linux",
            [0x7F, (byte)'E', (byte)'L', (byte)'F', ..] => "another Linux",
            [0xCF, 0xFA, 0xED, 0xFE, ..] or [0xCA, 0xFE, 0xBA, 0xBE, ..] => "macOS",
            [(byte)'M', (byte)'Z', ..] when new PEHeaders(file).CorHeader is null => "Windows",
            _ => null,
        };
    }
}

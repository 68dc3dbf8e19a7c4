using System.IO.Compression;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Tests;

/// <summary>A survey's zip, and the files that the command line writes for it, by their paths in the plan's folder.</summary>
internal sealed record CommandLinePlan(byte[] Zip, Dictionary<string, byte[]> Files)
{
    /// <summary>Runs <c>svor plan</c> or <c>svor study</c> on a survey's folder.</summary>
    public static async Task<CommandLinePlan> OfAsync(string command, string survey, params string[] options)
    {
        using var temp = new TempFolder();
        await ZipFile.CreateFromDirectoryAsync(survey, temp["survey.zip"]);
        Assert.Equal(0, (await SvorProcess.RunAsync([command, survey, "--out", temp["out"], .. options])).Status);
        return new CommandLinePlan(
            await File.ReadAllBytesAsync(temp["survey.zip"]),
            Directory.GetFiles(temp["out"], "*", SearchOption.AllDirectories)
                .ToDictionary(path => Path.GetRelativePath(temp["out"], path).Replace('\\', '/'), File.ReadAllBytes));
    }

    /// <summary>Runs <c>svor study</c> on a small synthetic survey with these settings.</summary>
    public static async Task<CommandLinePlan> OfStudyAsync(string settings)
    {
        using var temp = new TempFolder();
        Assert.Equal(0, (await SvorProcess.RunAsync("sample", temp["survey"], "--households", "15")).Status);
        await File.WriteAllTextAsync(Path.Combine(temp["survey"], "settings.json"), settings);
        return await OfAsync("study", temp["survey"]);
    }

    /// <summary>Asserts that a run that has ended stored just these files and bytes.</summary>
    public async Task AssertStoredAsync(Instance instance, PlanRun run)
    {
        var revisions = instance.Get<RevisionStore>();
        var manifest = (await revisions.ReadManifestAsync(run.Plan, run.Revision, default))!;
        Assert.Equal(Files.Keys.Order(), manifest.Files.Order());
        foreach (var (file, expected) in Files)
        {
            var stored = await revisions.FileOf(run.Plan, run.Revision, manifest, file).DownloadContentAsync();
            Assert.Equal(expected, stored.Value.Content.ToArray());
        }
    }

    /// <summary>Asserts that the service's plan of this name completes, with just these files and bytes.</summary>
    public async Task AssertServedAsync(ServiceClient client, string name)
    {
        var plan = await client.FinishedAsync(name);
        Assert.True((string?)plan["status"] == "completed", plan["errors"]?.ToJsonString());
        Assert.Equal(Files.Keys.Order(), plan["files"]!.AsArray().Select(file => (string)file!).Order());
        foreach (var (file, expected) in Files)
        {
            Assert.Equal(expected, await client.Http.GetByteArrayAsync($"plans/{name}/files/{file}"));
        }
    }
}

using System.CommandLine;
using Svor.Cli.Options;
using Svor.Cli.Output;
using Svor.Cli.Running;
using Svor.Files;
using Svor.Files.Storage;
using Svor.Files.Surveys;

namespace Svor.Cli.Commands;

/// <summary><c>svor sample</c>: writes a synthetic survey.</summary>
internal sealed class SampleCommand : SvorCommand
{
    public const int PaperHouseholds = 1184;

    private const int MostHouseholds = 10_000_000;

    private readonly Argument<string> directory =
        new("DIR") { Description = "The folder to write. A real survey in it is never replaced." };

    private readonly Option<int?> households =
        CommonOptions.Whole("--households", $"How many households. [default: {PaperHouseholds}]", 1, MostHouseholds);

    private readonly Option<int?> seed = CommonOptions.Whole("--seed", "Equal seeds give equal surveys. [default: 1]", 0, int.MaxValue);
    private readonly Option<bool> json = CommonOptions.Json();

    public SampleCommand()
        : base(
            "sample", "Write a synthetic survey to try Svor on.", ["svor sample survey", "svor sample large --households 50000 --seed 7"])
    {
        Add(directory);
        Add(households);
        Add(seed);
        Add(json);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var path = parsed.GetRequiredValue(directory);
        var ownSettings = File.Exists(Path.Combine(path, SettingsJson.FileName))
            && !SampleFiles.IsOfSample(SettingsJson.FileName, name => File.OpenRead(Path.Combine(path, name)));
        string[] names = [.. SampleFiles.Names.Where(name => !ownSettings || name != SettingsJson.FileName)];
        var folder = new OutputFolder(path, "sample", names, SampleFiles.IsOfSample);
        folder.Check();

        var (size, chosenSeed) = (parsed.GetValue(households) ?? PaperHouseholds, parsed.GetValue(seed) ?? 1);
        var sample = new SampleFiles(size, chosenSeed, cancellation);
        await Task.Run(() => folder.Write([.. sample.Files().Where(file => names.Contains(file.Name))], cancellation), cancellation);
        Terminal.Print(
            parsed.GetValue(json),
            writer =>
            {
                writer.WriteNumber("households", size);
                writer.WriteNumber("trips", sample.Trips);
                writer.WriteNumber("seed", chosenSeed);
            },
            [
                ("Synthetic survey", $"{path}, with {Wording.Count(size, "household")} and {Wording.Count(sample.Trips, "trip")}"),
                ("Next", $"svor plan {(path.Contains(' ', StringComparison.Ordinal) ? $"\"{path}\"" : path)} --out plan"),
            ]);
        return ExitCode.Done;
    }
}

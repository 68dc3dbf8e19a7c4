using System.CommandLine;
using Svor.Cli.Options;
using Svor.Cli.Output;
using Svor.Cli.Running;
using Svor.Files.Populations;
using Svor.Files.Storage;
using Svor.Model;

namespace Svor.Cli.Commands;

/// <summary><c>svor expand</c>: a weighted survey in, and the synthetic population that it stands for out.</summary>
internal sealed class ExpandCommand : SvorCommand
{
    private readonly Option<string> output = new("--out", "-o")
    {
        Description = "The folder for the population. An earlier one in it is replaced; any other file is left alone.",
        HelpName = "DIR",
        Required = true,
    };

    private readonly Option<double?> share =
        CommonOptions.Positive("--share", "SHARE", "The part of the region's households to draw, from all over it. [default: 1]", 1);

    private readonly Option<bool> json = CommonOptions.Json();
    private readonly SurveyOptions survey;

    public ExpandCommand()
        : base(
            "expand",
            "Draw the synthetic population that a weighted survey stands for, as a survey of its own.",
            ["svor expand survey --out region", "svor expand survey --out tenth --share 0.1 --seed 7"])
    {
        Add(output);
        Add(share);
        survey = new SurveyOptions(this);
        Add(json);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var path = parsed.GetRequiredValue(output);
        var folder = new OutputFolder(path, "population", PopulationFiles.Names, PopulationFiles.IsOfPopulation);
        if (folder.WritesTo(survey.Path(parsed)))
        {
            throw new InputException("--out would write into the survey's own folder, and could replace its files. Choose another.");
        }

        folder.Check();
        var input = await Interruption.RunAsync(() => survey.Read(parsed), cancellation);
        Terminal.Warn(input.Notes);
        var part = parsed.GetValue(share) ?? 1;
        var files = await Interruption.RunAsync(() => new PopulationFiles(input, part), cancellation);
        folder.Write(files.Files(cancellation), cancellation);
        files.Warnings().ToList().ForEach(Terminal.Warn);

        var (totals, sources) = (files.Totals, files.Population.Sources);
        var breakdowns = totals.Breakdowns();
        Terminal.Print(
            parsed.GetValue(json),
            writer =>
            {
                writer.WriteBoolean("synthetic", true);
                writer.WriteNumber("households", totals.Households);
                writer.WriteNumber("trips", totals.Trips);
                writer.WriteNumber("surveyed", sources.Count);
                writer.WriteNumber("share", part);
                writer.WriteNumber("seed", input.Settings.Seed);
                writer.WriteStartObject("misplaced");
                breakdowns.ToList().ForEach(one => writer.WriteNumber(one.Key, Math.Round(one.Misplaced, 4)));
                writer.WriteEndObject();
            },
            [
                ("Synthetic population", $"{path}, with {totals.Households:N0} households and {totals.Trips:N0} trips"),
                ("Drawn from", $"{sources.Count:N0} households that stand for {sources.Sum(source => source.Weight):N0}"),
                ("Places", PopulationReadme.Places(files.Population)),
                .. breakdowns.Select(one => ("Against the survey", $"{100 * one.Misplaced:0.0}% misplaced among {one.Title}")),
                ("Next", $"svor plan {(path.Contains(' ', StringComparison.Ordinal) ? $"\"{path}\"" : path)} --out plan"),
            ]);
        return ExitCode.Done;
    }
}

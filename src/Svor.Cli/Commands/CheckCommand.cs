using System.CommandLine;
using Svor.Cli.Options;
using Svor.Cli.Output;
using Svor.Cli.Running;
using Svor.Files.Mappings;
using Svor.Files.Storage;
using Svor.Files.Surveys;
using Svor.Model;
using Svor.Model.Plans;

namespace Svor.Cli.Commands;

/// <summary><c>svor check</c>: reads a survey and applies the model's rules, but solves nothing.</summary>
internal sealed class CheckCommand : SvorCommand
{
    private readonly Option<bool> json = CommonOptions.Json();

    private readonly Option<string> starter = new("--write-mapping")
    {
        Description = "Write a mapping to fill in, with the columns that Svor can guess and the codes that it finds.",
        HelpName = "FILE",
    };

    private readonly SurveyOptions survey;

    public CheckCommand()
        : base("check", "Show what is read from a survey, what is guessed, and what is skipped and why.",
            [
                "svor check survey",
                "svor check survey.zip --modes car,taxi --json",
                "svor check survey --write-mapping mapping.json",
                "svor check output --mapping daysim --day 1",
            ])
    {
        survey = new SurveyOptions(this);
        Add(starter);
        Add(json);
        SetAction(RunAsync);
    }

    private static CheckedDemand Prepare(SurveyInput input, CancellationToken cancellation)
    {
        try
        {
            return CheckedDemand.Of(input.Survey, input.Settings, cancellation);
        }
        catch (InputException)
        {
            // The warnings often hold the cause.
            Terminal.Warn(input.Notes);
            throw;
        }
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        using var source = survey.Open(parsed);
        var mapping = survey.MappingOf(parsed, source);
        if (parsed.GetValue(starter) is { } path)
        {
            await WriteStarterAsync(path, source, mapping, parsed.GetValue(json), cancellation);
            return ExitCode.Done;
        }

        var result = await Interruption.RunAsync(() => Check(parsed, source, mapping, cancellation), cancellation);
        Terminal.Print(parsed.GetValue(json), result.Write, result.Lines());
        return ExitCode.Done;
    }

    private async Task WriteStarterAsync(string path, SurveySource source, Mapping mapping, bool asJson, CancellationToken cancellation)
    {
        if (Path.Exists(path))
        {
            throw new InputException($"{starter.Name}: '{path}' exists, and Svor will not write over it. Give a new name.");
        }

        var result = new StarterResult(path, await Interruption.RunAsync(() => StarterMapping.For(source, mapping), cancellation));
        new OutputFile(starter.Name, path).Write(result.Starter.Write);
        Terminal.Print(asJson, result.Write, result.Lines());
    }

    private CheckResult Check(ParseResult parsed, SurveySource source, Mapping mapping, CancellationToken cancellation)
    {
        try
        {
            var input = survey.Read(parsed, source, mapping);
            var demand = Prepare(input, cancellation);
            SurveyNote[] warnings = [.. DemandWarnings.Of(demand.Coverage).Select(warning => new SurveyNote(NoteKind.Warning, warning))];
            return new CheckResult([.. input.Notes, .. warnings], demand, new ColumnListing(SurveyProfile.Glance(source, mapping)));
        }
        catch (InputException failure)
        {
            // What Svor did understand is the best guide to what the mapping still lacks.
            var columns = new ColumnListing(SurveyProfile.Of(source, mapping));
            Terminal.Print(parsed.GetValue(json), writer => columns.WriteFailure(writer, failure.Problems), columns.FailureLines());
            throw;
        }
    }
}

using System.CommandLine;
using Svor.Files.Mappings;
using Svor.Files.Reading;
using Svor.Files.Storage;
using Svor.Files.Surveys;
using Svor.Model.Settings;

namespace Svor.Cli.Options;

/// <summary>What every command that reads a survey takes: its path, and flags that override its mapping.json and settings.json.</summary>
internal sealed class SurveyOptions
{
    private readonly Argument<string> survey = new("SURVEY") { Description = "A folder or a zip that holds the survey's tables." };

    private readonly Option<string> mapping = new("--mapping")
    {
        Description = $"The survey's layout, in place of its mapping.json: a mapping file, or one of {string.Join(", ", Presets.Names)}.",
        HelpName = "FILE|PRESET",
    };

    private readonly Option<string> day = new("--day")
    {
        Description = "The day to plan, of several: as the survey writes it, 'first' for each household's first, " +
            "'all' as one day, or 'each' for one fleet that serves every day.",
        HelpName = "DAY",
    };

    private readonly SettingOptions settings;

    public SurveyOptions(Command command)
    {
        command.Add(survey);
        command.Add(mapping);
        command.Add(day);
        settings = new SettingOptions(command);
    }

    public string Path(ParseResult parsed) => parsed.GetRequiredValue(survey);

    public SurveyInput Read(ParseResult parsed)
    {
        using var source = Open(parsed);
        return Read(parsed, source, MappingOf(parsed, source));
    }

    public SurveySource Open(ParseResult parsed)
    {
        // A slip in a flag is reported at once, not after a large survey has been read.
        settings.Apply(parsed, new PlanSettings());
        return SurveySource.FromPath(Path(parsed));
    }

    public Mapping MappingOf(ParseResult parsed, SurveySource source) =>
        MappingChoice.For(source, parsed.GetValue(mapping), parsed.GetValue(day), mapping.Name);

    public SurveyInput Read(ParseResult parsed, SurveySource source, Mapping layout) =>
        SurveyReader.Read(source, layout, (own, files) => settings.Apply(parsed, own, files.Admit));
}

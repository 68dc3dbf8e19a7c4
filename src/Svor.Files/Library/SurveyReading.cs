using Svor.Files.Mappings;
using Svor.Files.Reading;
using Svor.Files.Storage;
using Svor.Files.Surveys;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Settings;

namespace Svor.Files;

/// <summary>A survey read from its files as <c>svor plan</c> reads it, with its settings and any warnings. Immutable.</summary>
public sealed class SurveyReading
{
    private SurveyReading(SurveyInput input, string path)
    {
        Survey = input.Survey with { Origin = input.Survey.Origin with { Path = path, Miles = input.Host.Miles } };
        Settings = input.Settings;
        Notes = [.. input.Notes.Where(note => note.Kind != NoteKind.Warning).Select(note => $"{note.Kind}: {note.Text}")];
        List<string> warnings = [.. input.Notes.Where(note => note.Kind == NoteKind.Warning).Select(note => note.Text)];
        if (input.Host.Study || input.Host.ImpliesStudy())
        {
            warnings.Add("settings.json asks for a study. The library makes one plan; 'svor study' makes them all.");
        }

        if (input.Host.Stress is not null)
        {
            warnings.Add("settings.json asks for a stress test, which the library does not run. 'svor stress' runs it on the plan.");
        }

        Warnings = warnings;
    }

    /// <summary>The households and trips, with any skims or road network. Flawed trips are kept, for a plan to list.</summary>
    public Survey Survey { get; }

    /// <summary>What to plan it with: the defaults, then its settings.json, then the caller's changes.</summary>
    public PlanSettings Settings { get; }

    /// <summary>What is wrong or lost, so that a plan may be the worse for it. They may quote the survey: keep them out of logs.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The rest of the account: what was read, guessed and ignored. These too may quote the survey.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Reads a survey, and leaves none of its files open.</summary>
    /// <param name="path">A folder, a zip, or one file: a workbook, a table or MATSim plans.</param>
    /// <param name="changeSettings">
    /// Changes the survey's own settings, as the tool's flags do. Make changes here and not afterwards, since some bear on the reading.
    /// </param>
    /// <param name="mapping">A mapping file's path or a preset's name, in place of the survey's mapping.json.</param>
    /// <param name="day">The day to read, of several: as the survey writes it, <c>first</c> or <c>all</c>.</param>
    /// <exception cref="InputException">A file is missing or flawed as a whole, or a setting is out of range.</exception>
    public static SurveyReading Read(
        string path, Func<PlanSettings, PlanSettings>? changeSettings = null, string? mapping = null, string? day = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        using var source = SurveySource.FromPath(path);
        var input = SurveyReader.Read(source, MappingChoice.For(source, mapping, day, nameof(mapping)), (own, _) =>
        {
            var changed = changeSettings?.Invoke(own) ?? own;
            SettingCatalogue.Check(changed);
            return changed;
        });
        return new SurveyReading(input, Path.GetFullPath(path));
    }
}

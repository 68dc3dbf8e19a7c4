using Svor.Files.Mappings;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Settings;

namespace Svor.Files.Surveys.Rows;

/// <summary>The purposes and modes of one reading, and what was made of them, with counts.</summary>
internal sealed class SurveyCodes(Mapping mapping)
{
    private const int MostListed = 40;

    // Among fewer, one or two odd answers are already most of them.
    private const int EnoughWords = 20;

    public CodeList<Purpose> Purposes { get; } = new(mapping.Purposes);

    public CodeList<Mode> Modes { get; } = new(mapping.Modes);

    public IEnumerable<SurveyNote> Notes(string file) =>
    [
        .. Notes(Purposes, file, "are read as other, which by default makes their trips rentals, or skipped if they are numbers"),
        .. Notes(Modes, file, "are skipped"),
    ];

    /// <summary>A few unknown codes spoil only their rows. A column of them would leave nothing worth planning.</summary>
    /// <exception cref="InputException">Most purposes or most modes have no meaning.</exception>
    public void Check(string file, bool purposesMatter, SurveyNotes notes)
    {
        string?[] problems = [purposesMatter ? Unmapped(Purposes, file) : null, Unmapped(Modes, file)];
        notes.Add(problems is [null, null] ? Notes(file) : throw new InputException([.. problems.OfType<string>()]));
    }

    private static IEnumerable<SurveyNote> Notes<T>(CodeList<T> codes, string file, string outcome)
        where T : struct, Enum
    {
        var (key, counted) = (CodeList<T>.Key, codes.Counted);
        var translated = counted
            .Where(code => code.Meaning is { } meaning && Spelling.Fold(Spelling.Of(meaning)) != Spelling.Fold(code.Text));
        if (translated.GroupBy(code => code.Meaning!.Value).OrderBy(meaning => meaning.Key).ToList() is { Count: > 0 } meanings)
        {
            var listed = meanings.Select(meaning => $"{Listed([.. meaning])} as {Spelling.Of(meaning.Key)}");
            yield return new SurveyNote(NoteKind.Read, $"{file}: {key} {string.Join("; ", listed)}.");
        }

        if (counted.Where(code => code.Meaning is null).ToList() is { Count: > 0 } unknown)
        {
            yield return new SurveyNote(NoteKind.Warning, $"{file}: unknown {key} {outcome}: {Listed(unknown)}. {Cure(unknown[0])}");
        }
    }

    private static string? Unmapped<T>(CodeList<T> codes, string file)
        where T : struct, Enum
    {
        List<Code<T>> unknown = [.. codes.Counted.Where(code => code.Meaning is null)];
        var all = codes.Counted.Sum(code => code.Count);
        var numbers = unknown.Where(code => code.IsNumber).Sum(code => code.Count);
        var kind = 2L * numbers > all ? "numeric codes"
            : all >= EnoughWords && 2L * unknown.Sum(code => code.Count) > all ? "mostly words that Svor does not know"
            : null;
        return kind is null
            ? null
            : $"{file}: the {CodeList<T>.Key} are {kind}, which need a mapping: {Listed(unknown)}. {Cure(unknown[0])} " +
                "svor check --write-mapping FILE writes a list to fill in.";
    }

    private static string Cure<T>(Code<T> example)
        where T : struct, Enum =>
        "Give their meanings in mapping.json, as in " +
        $$$"""{"{{{CodeList<T>.Key}}}": {"{{{Spelling.Quote(example.Text)[1..^1]}}}": "other"}}. """ +
        $"Svor knows {string.Join(", ", Vocabulary.Words(typeof(T)))}.";

    private static string Listed<T>(List<Code<T>> codes)
        where T : struct, Enum =>
        string.Join(", ", codes.Take(MostListed).Select(code => $"{Spelling.Quote(code.Text)} ({code.Count})"))
        + (codes.Count > MostListed ? $" and {codes.Count - MostListed} more" : "");
}

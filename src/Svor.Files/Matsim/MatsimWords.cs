using Svor.Files.Mappings;
using Svor.Files.Surveys;
using Svor.Model.Demand;
using Svor.Model.Settings;

namespace Svor.Files.Matsim;

/// <summary>The words of MATSim's examples and open scenarios, and those of Victoria's VISTA diaries.</summary>
internal static class MatsimWords
{
    public static MatsimWords<Purpose> Purposes(MatsimOptions options) => new(options.Purposes, Purpose.Other, word => word switch
    {
        "h" or "athome" or "gohome" => Purpose.Home,
        "w" or "workrelated" or "business" => Purpose.Work,
        "e" or "edu" or "educ" or "education" or "university" => Purpose.School,
        "educkiga" or "edukiga" or "kindergarten" => Purpose.Childcare,
        "s" or "buysomething" => Purpose.Shopping,
        "l" or "leisure" or "recreational" => Purpose.Entertainment,
        "social" => Purpose.Visit,
        "dining" or "restaurant" => Purpose.Meal,
        "personalbusiness" or "pickupordeliversomething" => Purpose.Errand,
        "accompanysomeone" or "pickupordropoffsomeone" => Purpose.Escort,
        "outside" or "freight" or "changemode" or "otherpurpose" or "unknownpurposeatstartofday" => Purpose.Other,
        _ => null,
    });

    public static MatsimWords<Mode> Modes(MatsimOptions options) => new(options.Modes, Mode.Other, word => word switch
    {
        "ride" or "vehiclepassenger" => Mode.CarPassenger,
        "vehicledriver" => Mode.CarDriver,
        "drt" or "av" => Mode.Taxi,
        "pt" or "tram" => Mode.Transit,
        "transitwalk" or "accesswalk" or "egresswalk" or "nonnetworkwalk" => Mode.Walk,
        "freight" or "truck" or "airplane" or "ship" or "outside" => Mode.Other,
        _ => null,
    });
}

/// <summary>Looks words up in the user's list, the built-in list and Svor's own vocabulary, and counts those that are in none.</summary>
internal sealed class MatsimWords<T>(IReadOnlyDictionary<string, T> given, T other, Func<string, T?> builtIn)
    where T : struct, Enum
{
    private readonly ILookup<string, T> givenByLetters =
        given.ToLookup(word => Letters(word.Key), word => word.Value, StringComparer.Ordinal);
    private readonly Dictionary<string, T?> meanings = new(StringComparer.Ordinal);
    private readonly Dictionary<string, int> unknown = new(StringComparer.Ordinal);

    public T Meaning(string word)
    {
        if (!meanings.TryGetValue(word, out var meaning))
        {
            // Scenarios add a typical duration or a subtype, as in work_28800 and shop_daily.
            string[] forms = [Letters(word), Letters(Stem(word)), Letters(word.Split('_')[0])];
            meanings[word] = meaning = forms.Select(Given).Concat(forms.Select(Known)).FirstOrDefault(found => found is not null);
        }

        if (meaning is null)
        {
            var name = Stem(word) is { Length: > 0 } stem ? stem : word;
            unknown[name] = unknown.GetValueOrDefault(name) + 1;
        }

        return meaning ?? other;
    }

    public void NoteUnknown(SurveyNotes notes, string file, string what)
    {
        if (unknown.Count > 0)
        {
            var counted = unknown
                .OrderByDescending(word => word.Value)
                .ThenBy(word => word.Key, StringComparer.Ordinal)
                .Select(word => $"{Spelling.Quote(word.Key)} ({word.Value})");
            notes.Add(
                NoteKind.Warning,
                $"{file}: unknown {what} are read as other: {Wording.List([.. counted])}. Give their meanings in mapping.json.");
        }
    }

    private static string Stem(string word) => word.AsSpan().TrimEnd("0123456789._").ToString();

    private static string Letters(string word) => string.Concat(word.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private T? Given(string word) => givenByLetters.Contains(word) ? givenByLetters[word].First() : null;

    private T? Known(string word) => builtIn(word) ?? (Vocabulary.Meanings(typeof(T), word) is [T meaning, ..] ? meaning : null);
}

using System.Text.RegularExpressions;
using Svor.Files.Mappings;
using Svor.Files.Surveys;
using Svor.Model;
using Svor.Model.Settings;

namespace Svor.Files.Matsim;

/// <summary>Finds each person's household, which MATSim keeps outside its plans.</summary>
internal sealed class MatsimHouseholds(string file, MatsimOptions options)
{
    private readonly Regex? pattern = Compile(options.HouseholdPattern);
    private readonly Dictionary<string, bool> standsAlone = new(StringComparer.Ordinal);
    private int alone;

    public bool NamesHousehold(string attribute) => options.HouseholdAttribute is { } name
        ? attribute.Equals(name, StringComparison.OrdinalIgnoreCase)
        : attribute.Replace("_", "", StringComparison.Ordinal).ToUpperInvariant() is "HOUSEHOLDID" or "HHID";

    /// <exception cref="InputException">The person lacks what the options ask for.</exception>
    public string Of(MatsimPerson person)
    {
        if (pattern is not null)
        {
            return pattern.Match(person.Id) is { Success: true, Groups: var groups }
                && groups[Math.Min(1, groups.Count - 1)] is { Length: > 0 } id
                ? id.Value
                : throw Refusal(person, "does not match the household pattern. Correct the pattern in mapping.json.");
        }

        if (person.Household is null && options.HouseholdAttribute is { } name)
        {
            throw Refusal(person, $"has no attribute {Spelling.Quote(name)}. Add it, or correct its name in mapping.json.");
        }

        var (household, single) = (person.Household ?? person.Id, person.Household is null);
        alone += single ? 1 : 0;
        return standsAlone.TryAdd(household, single) || standsAlone[household] == single
            ? household
            : throw Refusal(person, $"would share household {Spelling.Quote(household)} by chance. Give every person a householdId.");
    }

    public void NoteGuess(SurveyNotes notes) => notes.AddCount(
        NoteKind.Guessed, file, alone, "person", "with no householdId attribute, each read as a household. " +
        "To group them, set householdAttribute or householdPattern in mapping.json.");

    private static Regex? Compile(string? pattern)
    {
        try
        {
            // Without backtracking, no pattern takes more than linear time.
            return string.IsNullOrEmpty(pattern) ? null : new Regex(pattern, RegexOptions.NonBacktracking | RegexOptions.CultureInvariant);
        }
        catch (Exception failure) when (failure is ArgumentException or NotSupportedException)
        {
            throw new InputException($"mapping.json: the household pattern {Spelling.Quote(pattern)} cannot be used. " +
                "Write a regular expression such as ^(.+)_ with no look-around or back-reference.");
        }
    }

    private InputException Refusal(MatsimPerson person, string complaint) =>
        new($"{file}, line {person.Line}: person {Spelling.Quote(person.Id)} {complaint}");
}

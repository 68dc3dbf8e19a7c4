using System.Text.RegularExpressions;
using Svor.Files.Tables;

namespace Svor.Files.Surveys.Columns;

/// <summary>What the name of a column says about weights.</summary>
internal static partial class WeightNames
{
    /// <summary>
    /// The columns that may hold the households' weights. Of several, those named like the household's id come first, so that FE_FAM
    /// goes with ID_FAM.
    /// </summary>
    public static List<string> Likely(IEnumerable<string> names, string householdId)
    {
        var weights = names.Where(name => Weight().IsMatch(Words(name)) && !IsOfPersonsOrTrips(name)).ToList();
        var ofId = Words(householdId).Split(' ');
        return weights.FindAll(name => Words(name).Split(' ').Intersect(ofId).Any()) is { Count: > 0 } alike ? alike : weights;
    }

    public static bool IsOfPersonsOrTrips(string name) => PersonOrTrip().IsMatch(Words(name));

    private static string Words(string name) => string.Join(' ', name.Split('_', ' ', '.', '-').Select(NameWords.Fold));

    [GeneratedRegex(@"weight|wgt|wght|expf|expans|gewicht|ponder|\b(wt|fex?|peso|poids|gew)\b|wthh|hhwt", RegexOptions.CultureInvariant)]
    private static partial Regex Weight();

    [GeneratedRegex(@"\b(per|pe?s|p|tr|day|tour|weg)\b|pers|pess|trip|viag|viaj|per(w|exp)|wt(per|trd)|(ps|tr)exp")]
    private static partial Regex PersonOrTrip();
}

using System.Text.Json;

namespace Svor.Model.Settings;

/// <summary>How names are written in files, and how leniently they are read.</summary>
internal static class Spelling
{
    private const int LongestQuote = 60;

    /// <summary>The snake_case word for a member of an enum.</summary>
    public static string Of(Enum value) => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());

    /// <summary>What is left of a name without its case, width, spaces, hyphens and underscores.</summary>
    public static string Fold(string name) =>
        string.Concat(name.Select(Narrow).Where(c => c is not ('_' or '-') && !char.IsWhiteSpace(c))).ToLowerInvariant();

    /// <summary>A user's text for a message: in quotes, on one line, free of terminal codes, and cut short if it is long.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        var shown = text.Length > LongestQuote ? $"{text[..LongestQuote]}..." : text.ToString();
        return $"'{string.Concat(shown.EnumerateRunes().Select(rune => System.Text.Rune.IsControl(rune) ? " " : rune.ToString()))}'";
    }

    /// <summary>The name that was probably meant, if one is within a few typing slips or starts with the text.</summary>
    public static string? NearMiss(string text, IEnumerable<string> names)
    {
        var typed = Fold(text);
        if (typed.Length > LongestQuote)
        {
            return null;
        }

        return names
            .Select(name => (Name: name, Folded: Fold(name)))
            .Select(known => (known.Name, known.Folded, Slips: Slips(typed, known.Folded)))
            .Where(known => known.Slips <= Math.Max(1, known.Folded.Length / 3) || SharesStart(typed, known.Folded))
            .OrderBy(known => known.Slips)
            .Select(known => known.Name)
            .FirstOrDefault();
    }

    /// <summary>The cure for an unknown name: its near miss, or else the whole list.</summary>
    public static string Suggest(string text, IReadOnlyList<string> names) =>
        NearMiss(text, names) is { } near ? $"Did you mean '{near}'?" : $"Use one of: {string.Join(", ", names)}.";

    /// <summary>East Asian keyboards type full-width twins of the ASCII characters.</summary>
    private static char Narrow(char c) => c is >= '\uFF01' and <= '\uFF5E' ? (char)(c - '\uFF01' + '!') : c;

    private static bool SharesStart(string a, string b) =>
        Math.Min(a.Length, b.Length) >= 4 && (a.StartsWith(b, StringComparison.Ordinal) || b.StartsWith(a, StringComparison.Ordinal));

    /// <summary>
    /// Edit distance in which swapping two neighbours is one slip (Damerau), in time proportional to the product of the lengths.
    /// </summary>
    private static int Slips(string a, string b)
    {
        var slips = new int[a.Length + 1][];
        for (var i = 0; i <= a.Length; i++)
        {
            slips[i] = new int[b.Length + 1];
            for (var j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    slips[i][j] = i + j;
                    continue;
                }

                var best = Math.Min(slips[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1), Math.Min(slips[i - 1][j], slips[i][j - 1]) + 1);
                var swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                slips[i][j] = swapped ? Math.Min(best, slips[i - 2][j - 2] + 1) : best;
            }
        }

        return slips[a.Length][b.Length];
    }
}

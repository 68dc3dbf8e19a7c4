using System.Globalization;
using Svor.Model.Settings;

namespace Svor.Files.Tables;

/// <summary>Shows an id that matches nothing beside the nearest that exist, with the likely cause. It never matches them itself.</summary>
/// <param name="known">The ids that exist. They are not looked at until one is missed.</param>
internal sealed class NearestIds(IEnumerable<string> known)
{
    private const int MostTried = 50;
    private const int MostRemembered = 10_000;

    /// <summary>Each cause, and what is left of an id without it. The narrower causes come first.</summary>
    private static readonly (string Cause, Func<string, string> Key)[] Causes =
    [
        ("they differ in case", id => id.ToUpperInvariant()),
        ("one is written as a decimal number", WithoutDecimals),
        ("they differ in leading zeros, which spreadsheets drop", id => WithoutDecimals(id).TrimStart('0')),
        ("their parts are joined differently", id => string.Concat(id.Where(char.IsLetterOrDigit)).ToUpperInvariant()),
        ("one has a prefix", id => id[(id.AsSpan().LastIndexOfAnyExceptInRange('0', '9') + 1)..].TrimStart('0')),
    ];

    private readonly Dictionary<string, string>?[] byKey = new Dictionary<string, string>?[Causes.Length];
    private readonly Dictionary<string, string> explained = new(StringComparer.Ordinal);

    /// <summary>Shorter ids first, which puts whole numbers in order of size.</summary>
    private static Comparer<string> Order { get; } =
        Comparer<string>.Create((a, b) => a.Length != b.Length ? a.Length - b.Length : string.CompareOrdinal(a, b));

    private string[] Sorted => field ??= [.. known.Order(Order)];

    /// <summary>A sentence on the first of these ids that has a likely cause, or else on the first.</summary>
    public string Explain(IEnumerable<string> unknown)
    {
        string[] tried = [.. unknown.Take(MostTried)];
        return tried.Select(Cause).FirstOrDefault(cause => cause is not null) ?? (tried is [var first, ..] ? Neighbours(first) : "");
    }

    /// <summary>A sentence such as "'7' is not '007': they differ in leading zeros". Cheap enough to call for every row.</summary>
    public string Explain(string id)
    {
        if (!explained.TryGetValue(id, out var text))
        {
            text = Cause(id) ?? Neighbours(id);
            if (explained.Count < MostRemembered)
            {
                explained[id] = text;
            }
        }

        return text;
    }

    private static string WithoutDecimals(string id) =>
        id.LastIndexOfAny(['.', ',']) is > 0 and var mark && !id.AsSpan(mark + 1).ContainsAnyExcept('0') ? id[..mark] : id;

    private string? Cause(string id)
    {
        if (id.Contains("E+", StringComparison.OrdinalIgnoreCase)
            && decimal.TryParse(id.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            return $"A spreadsheet has rounded {Spelling.Quote(id)}: export the ids again as text. " +
                Neighbours(number.ToString("F0", CultureInfo.InvariantCulture));
        }

        foreach (var (index, (cause, key)) in Causes.Index())
        {
            var ids = byKey[index] ??= Sorted.DistinctBy(key).ToDictionary(key);

            // Two different prefixes, as in A7 and B7, are two ids.
            if (key(id) is { Length: > 0 } sought && ids.TryGetValue(sought, out var twin)
                && (index < Causes.Length - 1 || id.All(char.IsAsciiDigit) || twin.All(char.IsAsciiDigit)))
            {
                return $"Ids are text, so {Spelling.Quote(id)} is not {Spelling.Quote(twin)}: {cause}. Write them alike.";
            }
        }

        return Sorted is [var shortest, ..] && (id.Length < shortest.Length - 1 || id.Length > Sorted[^1].Length + 1)
            ? $"{Spelling.Quote(id)} is {(id.Length < shortest.Length ? "shorter" : "longer")} than any that exists, such as " +
                $"{Spelling.Quote(shortest)}: it may be another kind of id, or have other parts."
            : null;
    }

    private string Neighbours(string id)
    {
        var at = Array.BinarySearch(Sorted, id, Order);
        at = at < 0 ? ~at : at;
        var near = Sorted[Math.Max(0, at - 1)..Math.Min(Sorted.Length, at + 1)].Select(one => Spelling.Quote(one)).ToList();
        return near.Count == 0 ? ""
            : $"The nearest to {Spelling.Quote(id)} {(near.Count == 1 ? "is" : "are")} {string.Join(" and ", near)}.";
    }
}

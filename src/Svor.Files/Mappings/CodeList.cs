using Svor.Files.Tables;
using Svor.Model.Settings;

namespace Svor.Files.Mappings;

/// <summary>One spelling of a purpose or a mode. Its meaning is null if neither the mapping nor Svor knows it.</summary>
internal sealed class Code<T>(string text, T? meaning)
    where T : struct, Enum
{
    public string Text => text;

    public T? Meaning => meaning;

    public bool IsNumber { get; } = CellValue.Number(text) is not null;

    public int Count { get; set; }

    /// <summary>What to do about it, if it is unknown.</summary>
    public string Cure => field ??= IsNumber
        ? $"Give its meaning under \"{CodeList<T>.Key}\" in mapping.json."
        : Spelling.Suggest(text, Vocabulary.Words(typeof(T)));
}

/// <summary>The purposes or modes met in one reading. A mapping's codes come before Svor's own words.</summary>
/// <param name="mapped">Meanings by <see cref="CellValue.Key"/>.</param>
internal sealed class CodeList<T>(IReadOnlyDictionary<string, T> mapped)
    where T : struct, Enum
{
    private readonly Dictionary<string, Code<T>>.AlternateLookup<ReadOnlySpan<char>> seen =
        new Dictionary<string, Code<T>>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>The list's key in a mapping.</summary>
    public static string Key { get; } = $"{typeof(T).Name.ToLowerInvariant()}s";

    /// <summary>The codes that were counted, the commonest first.</summary>
    public IReadOnlyList<Code<T>> Counted =>
    [
        .. seen.Dictionary.Values.Where(code => code.Count > 0)
            .OrderByDescending(code => code.Count)
            .ThenBy(code => code.Text, StringComparer.Ordinal),
    ];

    /// <summary>Null for an empty cell, unless the mapping gives that a meaning. Each spelling is worked out once.</summary>
    public Code<T>? Find(ReadOnlySpan<char> cell)
    {
        if (!seen.TryGetValue(cell, out var code))
        {
            var text = cell.ToString();
            seen[cell] = code = new Code<T>(
                text,
                mapped.TryGetValue(CellValue.Key(text), out var meaning) ? meaning
                : Vocabulary.Meanings(typeof(T), text.TrimEnd('.')) is [T known, ..] ? known : null);
        }

        return cell.IsEmpty && code.Meaning is null ? null : code;
    }
}

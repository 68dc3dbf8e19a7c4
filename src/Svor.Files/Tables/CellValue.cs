using System.Globalization;
using Svor.Model.Settings;

namespace Svor.Files.Tables;

/// <summary>How a mapping's value is matched with a cell: 3, 03 and 3.0 are one code, and words match in any case and spacing.</summary>
internal static class CellValue
{
    /// <summary>Equal for values that match.</summary>
    public static string Key(string text) =>
        Number(text) is { } number ? number.ToString("G29", CultureInfo.InvariantCulture) : Spelling.Fold(Composed(text));

    public static decimal? Number(string text) =>
        decimal.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    /// <summary>Numbers by size, and then words.</summary>
    public static IOrderedEnumerable<T> InOrder<T>(IEnumerable<T> items, Func<T, string> text) =>
        items.OrderBy(item => Number(text(item)) ?? decimal.MaxValue).ThenBy(text, StringComparer.Ordinal);

    /// <summary>An accent may be a character of its own, as macOS writes it. Normalising would throw on broken Unicode.</summary>
    private static string Composed(string text) => text.Any(c => char.IsSurrogate(c) || c >= '\uFFFE') ? text : text.Normalize();
}

using System.Globalization;
using System.Text.Json;
using Svor.Model;
using Svor.Model.Settings;

namespace Svor.Files;

/// <summary>Reads the levels of a take-up study: shares of the region's households, which come back ascending.</summary>
internal static class TakeUpRequest
{
    private const int MostLevels = 20;
    private const decimal LeastShare = 0.000001m;

    public static IReadOnlyList<double> Usual { get; } = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1];

    /// <summary>The value of takeUp in settings.json, which messages call <paramref name="where"/>. Empty if no study is wanted.</summary>
    /// <exception cref="InputException">It is neither true, false nor a list of shares.</exception>
    public static IReadOnlyList<double> Read(JsonElement value, string where) => value.ValueKind switch
    {
        JsonValueKind.True => Usual,
        JsonValueKind.False or JsonValueKind.Null => [],
        JsonValueKind.Array => Parse([.. value.EnumerateArray().Select(level => level.ToString())], where),
        _ => Parse(value.ToString(), where),
    };

    /// <summary>Reads a list such as <c>0.05,0.5,1</c> or <c>5%,50%,100%</c>.</summary>
    /// <exception cref="InputException">A level is no share, or is repeated, or there are too many.</exception>
    public static IReadOnlyList<double> Parse(string text, string where) => Parse(text.Split(','), where);

    private static double[] Parse(string[] levels, string where)
    {
        double[] shares = [.. levels.Select(level => Share(level.Trim(), where)).Order()];
        return shares.Length is > 0 and <= MostLevels && shares.Distinct().Count() == shares.Length
            ? shares
            : throw new InputException($"{where} must list 1 to {MostLevels} levels, each once, as in 0.05,0.5,1.");
    }

    private static double Share(string text, string where) =>
        decimal.TryParse(text.TrimEnd('%'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && (text.EndsWith('%') ? number / 100 : number) is >= LeastShare and <= 1 and var share
            ? (double)share
            : throw new InputException($"{where} cannot have the level {Spelling.Quote(text)}. Give shares of the households above 0 " +
                "and up to 1, as in 0.05,0.5,1, or percentages with their sign, as in 5%,50%,100%.");
}

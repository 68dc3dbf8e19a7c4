using System.Globalization;
using Svor.Model.Demand;

namespace Svor.Files.Tables.Times;

/// <summary>Seconds from the midnight that starts the survey day, written HH:MM:SS with hours past 24 for the night after.</summary>
internal static class ClockTime
{
    /// <summary>The latest time that a survey may give: 48:00.</summary>
    public const int Latest = 48 * SurveyClock.Hour;

    public static string Format(int seconds) =>
        string.Create(CultureInfo.InvariantCulture, $"{seconds / SurveyClock.Hour:00}:{seconds / 60 % 60:00}:{seconds % 60:00}");

    /// <summary>Reads H:MM or H:MM:SS. Null for anything else.</summary>
    public static int? Parse(ReadOnlySpan<char> text)
    {
        if (text is [_, _, ':', < '6', _, ':', < '6', _] && (Pair(text) | Pair(text[3..]) | Pair(text[6..])) >= 0)
        {
            return (Pair(text) * SurveyClock.Hour) + (Pair(text[3..]) * 60) + Pair(text[6..]);
        }

        // Five digits of hours still fit an int of seconds.
        var colon = text.IndexOf(':');
        if (colon is < 1 or > 5)
        {
            return null;
        }

        var rest = text[(colon + 1)..];
        var (minutes, seconds) = rest switch
        {
            [_, _] => (Digits(rest), 0),
            [_, _, ':', _, _] => (Digits(rest[..2]), Digits(rest[3..])),
            _ => (null, null),
        };
        return minutes < 60 && seconds < 60 ? (Digits(text[..colon]) * SurveyClock.Hour) + (minutes * 60) + seconds : null;
    }

    /// <summary>The number that the first two characters make. Negative unless both are digits.</summary>
    private static int Pair(ReadOnlySpan<char> text) =>
        char.IsAsciiDigit(text[0]) && char.IsAsciiDigit(text[1]) ? (10 * (text[0] - '0')) + (text[1] - '0') : -1;

    private static int? Digits(ReadOnlySpan<char> text)
    {
        int? number = 0;
        foreach (var c in text)
        {
            number = char.IsAsciiDigit(c) ? (10 * number) + (c - '0') : null;
        }

        return number;
    }
}

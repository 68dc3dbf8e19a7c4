using System.Globalization;
using System.Text.RegularExpressions;
using Svor.Model.Demand;

namespace Svor.Files.Tables.Times;

/// <summary>Times as people and their programs write them, one value at a time.</summary>
internal static partial class TimeText
{
    // Excel's numbers for 1950 and 2100.
    public const int FirstSerialDay = 18_264;
    public const int LastSerialDay = 73_051;

    /// <summary>
    /// Reads 7:30, 07:30:00.5, 7h30, 7 PM, 7.30 p.m. or 25:10, with any date before it and any offset after it, which are handed back as
    /// text. Null for anything else, a bare number included.
    /// </summary>
    public static int? Clock(ReadOnlySpan<char> text, out ReadOnlySpan<char> date, out ReadOnlySpan<char> offset)
    {
        date = offset = [];
        if (ClockTime.Parse(text) is { } plain)
        {
            return plain;
        }

        if (!MayBeClock(text))
        {
            return null;
        }

        if (text.Length == 19 && text[10] is ' ' or 'T' && text[4] == '-' && ClockTime.Parse(text[11..]) is { } iso)
        {
            date = text[..10];
            return iso;
        }

        var match = Written().Match(text.ToString());
        var (half, fraction) = (match.Groups["half"], match.Groups["fraction"]);
        int Part(string name) => match.Groups[name].Success ? int.Parse(match.Groups[name].ValueSpan, CultureInfo.InvariantCulture) : 0;
        var (hours, afternoon) = (Part("h"), half.ValueSpan is "p" or "P");
        var fitsHalf = afternoon ? hours is > 0 and < 24 : hours <= 12;

        // 07:30-08:00 is a span of time, not a time with an offset.
        var isSpan = match.Groups["offset"].ValueSpan is ['-', ..] && !match.Groups["date"].Success && !match.Groups["s"].Success;
        if (isSpan || !(half.Success ? fitsHalf : match.Groups["mark"].Success))
        {
            return null;
        }

        date = match.Groups["date"].ValueSpan;
        offset = match.Groups["offset"].ValueSpan;
        hours = half.Success ? (hours % 12) + (afternoon ? 12 : 0) : hours + (24 * Part("days"));
        return (hours * SurveyClock.Hour) + (Part("m") * 60) + Part("s") + (fraction.ValueSpan is [>= '5', ..] ? 1 : 0);
    }

    /// <summary>The seconds ahead of UTC of an offset that <see cref="Clock"/> gave.</summary>
    public static int OffsetSeconds(ReadOnlySpan<char> offset)
    {
        if (offset.IndexOfAny('+', '-') is not (>= 0 and var sign))
        {
            return 0;
        }

        var digits = offset[(sign + 1)..];
        var minutes = digits.Length > 2 ? int.Parse(digits[^2..], CultureInfo.InvariantCulture) : 0;
        return (offset[sign] == '-' ? -60 : 60) * ((60 * int.Parse(digits[..2], CultureInfo.InvariantCulture)) + minutes);
    }

    public static string NameOfOffset(int seconds) =>
        seconds == 0 ? "UTC" : $"{(seconds < 0 ? '-' : '+')}{ClockTime.Format(Math.Abs(seconds))[..5]}";

    /// <summary>A quick test, which no number passes.</summary>
    public static bool MayBeClock(ReadOnlySpan<char> text) => text.Length <= 64 && text.ContainsAny(":hHmM");

    /// <summary>A bare number in a given format, to the nearest second. Null if the format has no such time.</summary>
    public static Moment? FromNumber(double number, TimeFormat format)
    {
        if (format == TimeFormat.DayFraction && number is >= FirstSerialDay and < LastSerialDay)
        {
            var moment = DateTime.FromOADate(number).AddMilliseconds(500);
            return new Moment((int)moment.TimeOfDay.TotalSeconds, DateOnly.FromDateTime(moment));
        }

        var seconds = format switch
        {
            TimeFormat.Clock when Math.Abs((number * 100) - Math.Round(number * 100)) < 1e-6 => Hhmm(Math.Round(number * 100)),
            TimeFormat.Hhmm => Hhmm(number),
            TimeFormat.Minutes => number * 60,
            TimeFormat.Seconds => number,
            TimeFormat.Hours => number * SurveyClock.Hour,
            TimeFormat.DayFraction => number * SurveyClock.Day,
            _ => double.NaN,
        };
        return seconds is >= 0 and < int.MaxValue ? new Moment((int)Math.Round(seconds, MidpointRounding.AwayFromZero)) : null;
    }

    private static double Hhmm(double number) =>
        double.IsInteger(number) && number % 100 < 60 ? (Math.Floor(number / 100) * SurveyClock.Hour) + (number % 100 * 60) : double.NaN;

    [GeneratedRegex(
        """
        ^((?<days>[0-9])\ days?,?\s+ | (?<date>[0-9a-z][0-9a-z\ ,./-]{4,}?[0-9])(T|:|,?\s+))?
        (?<h>[0-9]{1,2})
        (((?<mark>:|\s?h\s?)|\.)(?<m>[0-5][0-9])([:.](?<s>[0-5][0-9])([.,](?<fraction>[0-9]+))?)?(\s?(h|hrs|min|Uhr))? | (?<mark>\s?h))?
        (\s*(?<half>[ap])(\.?\s?m\.?)?)?
        \s*(?<offset>Z|UTC|GMT|(UTC|GMT)?[+-](0[0-9]|1[0-4])(:?[0-5][0-9])?)?$
        """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Written();
}

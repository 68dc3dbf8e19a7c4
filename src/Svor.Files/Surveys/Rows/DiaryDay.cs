using System.Globalization;
using Svor.Files.Tables;

namespace Svor.Files.Surveys.Rows;

/// <summary>One of a survey's days.</summary>
/// <param name="Text">As the table writes it.</param>
/// <param name="Key">The same for all ways to write it.</param>
internal sealed record DiaryDay(string Text, string Key)
{
    private static readonly string[] Weekdays = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

    /// <summary>Null unless it is written year first.</summary>
    public DateOnly? Date =>
        DateOnly.TryParseExact(Text, ["yyyy-M-d", "yyyy/M/d", "yyyyMMdd"], CultureInfo.InvariantCulture, default, out var date)
            ? date
            : null;

    /// <summary>From zero for Monday. Null unless it is a date, or a weekday's English name or the start of that.</summary>
    public int? Weekday => Date?.DayNumber % Weekdays.Length
        ?? (Array.FindIndex(Weekdays, name => Text.Length > 1 && name.StartsWith(Text, StringComparison.OrdinalIgnoreCase))
            is >= 0 and var named ? named : null);

    /// <summary>Rises with time. Zero where the label does not tell.</summary>
    public decimal Order => Date?.DayNumber ?? CellValue.Number(Key) ?? Weekday ?? 0;
}

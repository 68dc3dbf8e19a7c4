using System.Globalization;
using Svor.Model.Demand;

namespace Svor.Files.Tables.Times;

/// <summary>MATSim writes a time of day and a length of time alike: HH:MM:SS, HH:MM or a number of seconds.</summary>
internal static class MatsimTime
{
    /// <summary>Null if the text is no such time. Any part may have decimals, and minutes and seconds may pass 59.</summary>
    public static double? Seconds(string text)
    {
        var colons = text.Count(':');
        var unit = colons > 0 ? SurveyClock.Hour : 1;
        var seconds = 0.0;
        foreach (var part in text.AsSpan().Split(':'))
        {
            if (!double.TryParse(text.AsSpan(part), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                || double.IsNegative(number))
            {
                return null;
            }

            seconds += number * unit;
            unit /= 60;
        }

        return colons <= 2 && double.IsFinite(seconds) ? seconds : null;
    }
}

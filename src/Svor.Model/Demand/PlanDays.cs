using static System.FormattableString;

namespace Svor.Model.Demand;

/// <summary>The days of a plan, which follow each other on one clock and then repeat. Nearly every plan has one.</summary>
internal static class PlanDays
{
    /// <summary>The day, from zero, that a time belongs to. Days turn at 03:00, and the first and last take what lies beyond.</summary>
    public static int DayOf(int time, int days) => Math.Clamp((time - SurveyClock.DayTurns) / SurveyClock.Day, 0, days - 1);

    /// <summary>The words after a total: "a day", or "in 3 days".</summary>
    public static string Per(int days) => days == 1 ? "a day" : Invariant($"in {days} days");

    /// <summary>"this day", or "these 3 days".</summary>
    public static string These(int days) => days == 1 ? "this day" : Invariant($"these {days} days");
}

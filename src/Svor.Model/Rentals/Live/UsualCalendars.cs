using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Svor.Model.Demand;

namespace Svor.Model.Rentals.Live;

/// <summary>
/// An area's dates repeat, so one calendar of the plan's own day stands for all that fall alike in the week and among the plan's days.
/// Copying it is far quicker than working a date out. Thread-safe.
/// </summary>
internal static class UsualCalendars
{
    // Duties are put off for two dates after the clocks go forward, and a calendar looks at the duties of the dates around it.
    private const int SteadyDays = Timetable.ReachDays + 3;

    private static readonly ConditionalWeakTable<LiveArea, ConcurrentDictionary<(int Day, int Weekday), Lazy<RentalCalendar>>> Known = [];

    /// <summary>Null for a date that is near a change of the clocks or of the revision.</summary>
    public static RentalCalendar? For(Timetable timetable, LiveArea area, DateOnly date)
    {
        var fleet = timetable.FleetOn(date);
        var opens = fleet.Clock.StartOf(date);
        for (var days = -SteadyDays; days <= SteadyDays; days++)
        {
            var near = date.AddDays(days);
            if ((Math.Abs(days) <= Timetable.ReachDays + 1 && timetable.FleetOn(near) != fleet)
                || fleet.Clock.StartOf(near) != opens + (days * SurveyClock.Day))
            {
                return null;
            }
        }

        var weekday = Enum.GetValues<DayOfWeek>().All(fleet.Settings.Weekdays.Contains) ? 0 : (int)date.DayOfWeek;
        return Known.GetOrCreateValue(area)
            .GetOrAdd((date.DayNumber % fleet.Settings.Days, weekday), _ => new(() => new RentalCalendar(fleet, area, date))).Value;
    }
}

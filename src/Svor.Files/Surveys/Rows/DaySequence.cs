using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Demand.Packing;
using static Svor.Model.Demand.SurveyClock;

namespace Svor.Files.Surveys.Rows;

/// <summary>Lays the days of diaries one after another on the survey's clock, each 24 hours after the one before.</summary>
internal static class DaySequence
{
    // With times of up to 48:00, and their spread, this stays within what a trip may have.
    private const int MostDays = 28;

    /// <summary>Tells each row its day, and makes ids that start afresh each day differ.</summary>
    /// <param name="rows">The table's trips.</param>
    /// <param name="days">Each row's day of the plan, from zero, or null if it has none.</param>
    /// <param name="file">The table's name.</param>
    /// <param name="areRequests">Whether each row is a household of its own.</param>
    /// <param name="notes">Hears of changed ids.</param>
    public static TripRows Number(TripRows rows, int?[] days, string file, bool areRequests, SurveyNotes notes)
    {
        var repeat = RepeatsOnOtherDays(rows, days);
        if (repeat)
        {
            notes.Add(NoteKind.Guessed, $"{file}: ids of trips come again on other days, so each gains its day, as in 17-day2.");
        }

        return TripRows.Of(rows.Zip(days, (row, day) =>
        {
            var id = repeat && day is not null ? FormattableString.Invariant($"{row.Trip.Id}-day{day + 1}") : row.Trip.Id;
            var flaw = row.Trip.Flaw
                ?? (day is null ? new Reason("missing_value", $"{file}, row {row.Number}: the trip has no day. Fill it in.") : null);
            var trip = row.Trip with { Id = id, HouseholdId = areRequests ? id : row.Trip.HouseholdId, Flaw = flaw };
            return row with { Trip = trip, PlanDay = day ?? 0 };
        }));
    }

    /// <exception cref="InputException">There are too many days.</exception>
    public static void Check(TripRows rows, DayAlignment alignment, string file, bool areRequests, SurveyNotes notes)
    {
        if (alignment.Days > MostDays)
        {
            throw new InputException($"{file} has {alignment.Days} days, and --day each plans up to {MostDays}. " +
                "Keep fewer with \"keep\" in mapping.json, or choose one day.");
        }

        notes.Add(NoteKind.Read, $"{file}: one fleet serves {Wording.Count(alignment.Days, "day")}, lined up {alignment.Rule}.");
        var numbers = new IdNumbers();
        var (day, fewest) = rows.Select(row => (row.PlanDay, Household: numbers.NumberOf(row.Trip.HouseholdId))).Distinct()
            .CountBy(one => one.PlanDay).MinBy(one => one.Value);
        var households = numbers.Count;
        if (!areRequests && 2 * fewest < households)
        {
            notes.Add(NoteKind.Warning, $"{file}: only {fewest} of {Wording.Count(households, "household")} travel on day {day + 1}. " +
                "If the others kept no diary then, the plan understates their driving and may have too few cars. " +
                "Keep only the days that all reported, with \"keep\" in mapping.json.");
        }
    }

    /// <summary>Moves each row's times to its day of the plan.</summary>
    public static TripRows Move(TripRows rows) =>
        rows.CountKinds(row => row.PlanDay > 0) == 0 ? rows : TripRows.Of(rows.Select(Move), rows.Count);

    private static bool RepeatsOnOtherDays(TripRows rows, int?[] days)
    {
        var ids = new IdNumbers(rows.Count);
        List<int?> firstDays = [];
        for (var index = 0; index < days.Length; index++)
        {
            if (ids.TryAdd(rows.IdAt(index), out var number))
            {
                firstDays.Add(days[index]);
            }
            else if (firstDays[number] != days[index])
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The night after a day is put past 24:00 first, since on a later day nothing else would tell it from the morning.</summary>
    private static TripRow Move(TripRow row)
    {
        var (trip, later) = (row.Trip, row.PlanDay * Day);
        if (later == 0)
        {
            return row;
        }

        var reported = Reported(trip);

        // A given window is never turned, but one with a date must stay with its departure.
        var isNight = row.Day is null && trip.Depart < DayTurns && trip.EarliestDeparture < DayTurns;
        var windowLater = later + (isNight ? Day : 0);
        return row with
        {
            Trip = trip with
            {
                Depart = trip.Depart + later + (trip.Depart < DayTurns ? Day : 0),
                Arrive = (trip.Arrive is null ? null : reported?.End ?? trip.Arrive) + later,
                EarliestDeparture = trip.EarliestDeparture + windowLater,
                LatestArrival = trip.LatestArrival + windowLater,
            },
        };
    }
}

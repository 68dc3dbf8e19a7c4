using Svor.Files.Mappings;
using Svor.Files.Surveys.Columns;
using Svor.Files.Tables;
using Svor.Files.Tables.Times;
using Svor.Model;
using Svor.Model.Settings;
using static Svor.Model.Demand.SurveyClock;

namespace Svor.Files.Surveys.Rows;

/// <summary>Stops a reading whose times cannot be those of one day, and names the reading that would fit.</summary>
internal sealed class TimeChecks(Table table, TripRows rows, TripColumns columns, Mapping mapping)
{
    // The survey day ends at hour 27, and few trips leave in its last hours.
    private const int DoubtfulHour = 28;
    private const double MostLate = 0.05;
    private const int EnoughTrips = 20;

    // Minutes read as seconds, or hours as minutes, all fall before this.
    private const int FirstMinutes = 48 * 60;

    // Civil time is up to three hours from the sun's, as in western Spain in summer.
    private const double MostHoursFromSun = 3;

    private readonly int[] departures = Sorted(rows, time => time);

    private string Where => $"{table.File}, column {columns.Depart.Name}";

    /// <summary>Whether a column that would be read as whole hours runs so far past the day that it must count something shorter.</summary>
    public static bool OutrunsTheDay(Table table, Column column)
    {
        using var again = table.Reopen();
        var (all, late) = (0, 0);
        for (var cells = new Cells(again); cells.NextRow();)
        {
            var number = cells.Whole(column);
            all += number is null ? 0 : 1;
            late += number is >= DoubtfulHour and <= 48 ? 1 : 0;
        }

        return late > MostLate * all;
    }

    /// <exception cref="InputException">The times are in another unit, order or time zone than they were read in.</exception>
    public void Apply(SurveyNotes notes)
    {
        CheckUnit();
        CheckLength();
        CheckArrivals();
        CheckOffset(notes);
        notes.AddCount(NoteKind.Warning, table.File, columns.Depart.AreNumbers ? departures.Count(IsLate) : 0, "trip",
            $"leaving at hour {DoubtfulHour} or later, after the survey day.");
    }

    private static bool IsLate(int time) => time >= DoubtfulHour * Hour;

    private static bool Most(int count, int all) => 2L * count > all;

    /// <summary>Every trip's departure, changed and then sorted. Millions of trips share the seconds of a day or two.</summary>
    private static int[] Sorted(TripRows rows, Func<int, int> change) =>
    [
        .. rows.Tally.Departures.OrderBy(time => change(time.Key)).SelectMany(time => Enumerable.Repeat(change(time.Key), time.Value)),
    ];

    private void CheckUnit()
    {
        if (!columns.Depart.AreNumbers)
        {
            return;
        }

        var unread = rows.Tally.Untimed;
        var late = departures.Count(IsLate) > MostLate * departures.Length;
        var symptom = Most(unread, rows.Count) ? "most numbers are no time of day"
            : late ? $"many trips leave at hour {DoubtfulHour} or later, up to {ClockTime.Format(departures[^1])}"
            : !mapping.IsRequests && departures is [_, .., > 0 and <= FirstMinutes]
                ? $"every trip leaves by {ClockTime.Format(departures[^1])}"
            : null;
        if (symptom is null)
        {
            return;
        }

        if (columns.Depart.Periods is { } periods)
        {
            throw new InputException($"{Where}: as {periods}, {symptom}. Correct \"periods\" in mapping.json.");
        }

        using var again = table.Reopen();
        var fitting = TimeEvidence.Of(again, columns.Depart.Column).Formats();
        var wholeHours = departures.Length > 0 && departures.All(time => time % Hour == 0);
        if (!wholeHours && mapping.TimeFormat != TimeFormat.Auto && fitting.Count > 0 && !fitting.Contains(mapping.TimeFormat))
        {
            throw new InputException($"{Where}: as \"{Spelling.Of(mapping.TimeFormat)}\", {symptom}. The numbers fit " +
                $"{string.Join(" or ", fitting.Select(format => $"\"{Spelling.Of(format)}\""))}. Set \"timeFormat\" in mapping.json.");
        }

        if ((wholeHours && late && mapping.TimeFormat != TimeFormat.Hours) || (rows.Count >= EnoughTrips && Most(unread, rows.Count)))
        {
            throw new InputException($$"""{{Where}}: {{symptom}}. If the numbers count periods, such as half hours, give their length """ +
                $$"""and start in mapping.json: {"periods": {{Periods.Example}}}. Otherwise set "timeFormat", or write HH:MM.""");
        }
    }

    private void CheckLength()
    {
        var starts = Sorted(rows, time => time < DayTurns ? time + Day : time);
        if (starts.Length >= EnoughTrips && mapping.Day is null
            && starts[^(1 + (starts.Length / 10))] - starts[starts.Length / 10] >= Day)
        {
            throw new InputException($"{Where}: trips leave from {ClockTime.Format(starts[0])} to {ClockTime.Format(starts[^1])}, which " +
                "is more than one day. Give each trip's day in a column day and choose one with --day, or plan it all with --day all.");
        }
    }

    private void CheckArrivals()
    {
        var timed = rows.Tally.Timed;
        if (timed < EnoughTrips)
        {
            return;
        }

        if (Most(rows.Tally.Reversed, timed))
        {
            throw new InputException(
                $"{table.File}: most trips arrive ({columns.Arrive.Name}) before they leave ({columns.Depart.Name}). " +
                "Exchange the columns if they are swapped. If each row is a stay at a place, put " +
                """{"trips": {"rows": "places"}} in mapping.json.""");
        }

        if (Most(rows.Tally.LastingSixtyfold, timed))
        {
            throw new InputException($"{table.File}, column {columns.Duration.Name}: most durations are 60 times as long as their trips, " +
                "so they are seconds. Give minutes, or leave the column out.");
        }
    }

    private void CheckOffset(SurveyNotes notes)
    {
        var offsets = columns.Depart.Offsets.Concat(columns.Window?.Start.Offsets ?? []).Distinct().Order().ToList();
        if (offsets.Count == 0)
        {
            return;
        }

        var marked = $"{table.File}: times marked {string.Join(" and ", offsets.Select(TimeText.NameOfOffset))}";
        if (mapping.TimeZone is { } zone && !mapping.IgnoresOffsets)
        {
            notes.Add(NoteKind.Read, $"{marked} are turned into the local time of {zone.Id}.");
            return;
        }

        const string Cure = "Give the survey's time zone, as in --time-zone America/Chicago, or \"timeZone\" in settings.json.";
        double[] east =
            [.. rows.Select(row => row.Trip.Origin).Where(at => at?.HasCoordinates == true).Select(at => at!.Value.Lon).Order()];
        var isLocal = offsets[^1] - offsets[0] <= Hour && (east.Length == 0
            ? offsets[0] != 0
            : Math.Abs(Math.IEEERemainder(((double)offsets[0] / Hour) - (east[east.Length / 2] / 15), 24)) <= MostHoursFromSun);
        if (!isLocal && !mapping.IgnoresOffsets)
        {
            throw new InputException($"{marked} do not seem to be the local time of these places. {Cure} " +
                """If the clock is local and the mark is wrong, put {"offsets": "ignore"} in mapping.json.""");
        }

        var mayBeShifted = offsets[0] == 0 && !mapping.IgnoresOffsets;
        notes.Add(mayBeShifted ? NoteKind.Warning : NoteKind.Guessed,
            $"{marked} are read as the clock shows them.{(mayBeShifted ? $" That may not be local time. {Cure}" : "")}");
    }
}

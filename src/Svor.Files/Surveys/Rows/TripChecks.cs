using Svor.Files.Mappings;
using Svor.Files.Surveys.Columns;
using Svor.Files.Tables.Times;
using Svor.Model;
using Svor.Model.Settings;
using static Svor.Model.Demand.SurveyClock;

namespace Svor.Files.Surveys.Rows;

/// <summary>Finds the mistakes that leave every row readable, and show only in the table as a whole.</summary>
internal static class TripChecks
{
    // In real surveys about one trip in a hundred leaves between one and four at night.
    private const double MostAtNight = 0.05;
    private const int EnoughTrips = 20;

    /// <exception cref="InputException">The times are on a 12-hour clock, or a spreadsheet has rounded the persons' ids.</exception>
    public static void Apply(TripRows rows, TripColumns columns, Mapping mapping, SurveyNotes notes)
    {
        var file = columns.Fields.File;
        if (mapping is { TimeFormat: TimeFormat.Auto, Periods: null } && LooksLikeTwelveHours(rows))
        {
            throw new InputException($"{file}, column {columns.Depart.Name}: no trip leaves after 12:59, and many between 1:00 and " +
                "3:59, as on a 12-hour clock. Write AM or PM after each time, or use the 24-hour clock. If those trips are at night, " +
                "set \"timeFormat\" in mapping.json, as in {\"timeFormat\": \"clock\"}.");
        }

        if (rows.Tally.RoundedPerson is { Trip.PersonId: { } person } row)
        {
            throw new InputException($"{file}, row {row.Number}, column {columns.Person.Name}: {Spelling.Quote(person)} " +
                $"could be several persons. {UniqueIds.RoundedCure}");
        }

        notes.AddCount(NoteKind.Warning, file, rows.Tally.Purposeless, "trip", "with no purpose, taken as not essential.");
        notes.AddCount(NoteKind.Guessed, file, rows.Tally.Modeless, "trip", "with no mode, which counts as a car by default.");
        if (columns.Depart.Exists && !columns.Arrive.Exists)
        {
            notes.Add(NoteKind.Guessed, $"{file}: with no arrive column, a trip takes as long as the drive.");
        }
    }

    private static bool LooksLikeTwelveHours(TripRows rows) =>
        rows.Count >= EnoughTrips
        && rows.Tally.Departures.Keys.All(time => time is >= Hour and < 13 * Hour)
        && rows.Tally.Departures.Keys.Any(time => time >= 12 * Hour)
        && rows.Tally.Departures.Sum(time => time.Key < 4 * Hour ? time.Value : 0) > MostAtNight * rows.Count;
}

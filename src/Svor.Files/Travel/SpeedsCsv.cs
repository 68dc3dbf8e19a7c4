using Svor.Files.Surveys;
using Svor.Files.Tables;
using Svor.Files.Tables.Times;
using Svor.Model;
using Svor.Model.Travel.TimeOfDay;
using static System.FormattableString;

namespace Svor.Files.Travel;

/// <summary>speeds.csv: km/h from each clock time on, every day.</summary>
internal static class SpeedsCsv
{
    public const string Name = "speeds.csv";

    /// <exception cref="InputException">At the first flaw.</exception>
    public static SpeedProfile Read(TravelFiles files, string file, SurveyNotes notes)
    {
        using var table = files.OpenTable(file, hoped: ["from", "speed"]);
        var (from, speed) = (table.Header.Require("from"), table.Header.Require("speed"));
        var unit = table.Header.Find(table.Header.Has("units") ? "units" : "unit");
        var cells = new Cells(table);
        Dictionary<int, double> speeds = [];
        cells.ReadAll(() =>
        {
            var start = cells.Time(cells.Filled(from), ClockTime.Latest) % DayPeriods.Day;
            var kmh = cells.Number(cells.Filled(speed), 1, 300, what: "a speed in km/h");
            if (cells.Text(unit) is { } stated && !stated.StartsWith('k') && !stated.StartsWith('K'))
            {
                cells.Reject(unit, "bad_value", "is not km/h. Give the speeds in km/h: 1 mph is 1.609.");
            }

            if (start is not null && kmh is not null && !speeds.TryAdd(start.Value, kmh.Value) && speeds[start.Value] != kmh)
            {
                cells.Reject(from, "bad_time", "has another speed in an earlier row. Give each time of day one speed.");
            }

            return start;
        });
        if (speeds.Count == 0)
        {
            throw new InputException($"{table.File} has no rows. Add one for each time of day at which the speed changes, or remove it.");
        }

        notes.AddReading(table);
        notes.Add(NoteKind.Read, $"{table.File}: {Wording.Count(speeds.Count, "speed")}, " +
            Invariant($"from {speeds.Values.Min():0.#} to {speeds.Values.Max():0.#} km/h."));
        if (table.Header.Unused.FirstOrDefault() is { } other)
        {
            notes.Add(NoteKind.Warning, $"{table.File}: the speeds hold for all roads and days, so the column '{other}' is not used.");
        }

        return new SpeedProfile(DayPeriods.FromMidnight(speeds.Select(one => (one.Key, one.Value))));
    }
}

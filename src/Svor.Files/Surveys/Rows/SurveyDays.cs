using System.Globalization;
using Svor.Files.Tables;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Demand.Packing;
using Svor.Model.Settings;

namespace Svor.Files.Surveys.Rows;

/// <summary>Keeps one day, or tells each trip its own. Several days planned as one would call for cars that no real day needs.</summary>
/// <param name="rows">The table's trips.</param>
/// <param name="file">The table's name.</param>
/// <param name="doubtOnDates">What to tell the user, if the rows' dates could have their day and month the other way round.</param>
/// <param name="areRequests">Whether the rows are an operator's records, whose fleet must serve its busiest day.</param>
internal sealed class SurveyDays(TripRows rows, string file, string? doubtOnDates, bool areRequests)
{
    private const string First = "first";
    private const string All = "all";
    private const string Each = "each";

    /// <summary>How many days follow each other, once <c>each</c> has been chosen.</summary>
    public int? Count { get; private set; }

    /// <param name="choice">A day as the table writes it, <c>first</c> for each household's first, <c>all</c>, <c>each</c> or null.</param>
    /// <param name="leftOut">Takes the trips of the other days.</param>
    /// <param name="notes">Hears how many they are.</param>
    /// <exception cref="InputException">There are several days and no choice, or the chosen one is in doubt or has no trips.</exception>
    public TripRows Choose(string? choice, LeftOutRows leftOut, SurveyNotes notes)
    {
        if (areRequests && (choice is null || CellValue.Key(choice) == First))
        {
            choice = DayOfRequests(choice, notes);
        }

        if (choice is null)
        {
            RefuseSeveral();
            return rows;
        }

        if (CellValue.Key(choice) == All)
        {
            notes.Add(NoteKind.Read, $"{file}: the trips of all days are planned as one day.");
            return rows;
        }

        if (CellValue.Key(choice) == Each)
        {
            return InTurn(notes);
        }

        var which = CellValue.Key(choice) == First ? "the household's first day" : $"day {Spelling.Quote(choice)}";
        var reason = new Reason("day_left_out", $"It is not on {which}. Choose another day to plan it.");
        var kept = new TripRows();
        foreach (var (row, isChosen) in rows.Zip(Chosen(choice)))
        {
            if (isChosen)
            {
                kept.Add(row);
            }
            else
            {
                leftOut.Add(row.Number, row.Trip.Id, row.Trip.HouseholdId, reason);
            }
        }

        notes.AddCount(NoteKind.Ignored, file, rows.Count - kept.Count, "trip", $"not on {which}.");
        notes.AddCount(NoteKind.Warning, file, areRequests ? 0 : Households(rows) - Households(kept), "household",
            "with trips only on other days, whose cars still count as owned. With --day first, every household has a day.");
        return kept;
    }

    private static bool IsNight(TripRow row) => row.Trip.Depart < SurveyClock.DayTurns;

    /// <summary>The night after a day bears that day's date in some surveys and the next one's in others, so it tells nothing.</summary>
    private static bool TellsItsDay(TripRow row) => row.Day is not null || (row.Date is not null && !IsNight(row));

    private static DateOnly Swapped(DateOnly date) => date.Day <= 12 ? new DateOnly(date.Year, date.Day, date.Month) : date;

    private static int Households(TripRows rows) => new HouseholdRows(rows.Trips).Count;

    private static string Listed(DiaryDay?[] days) => Wording.List(
    [
        .. CellValue.InOrder(days.OfType<DiaryDay>().CountBy(day => day), day => day.Key.Text)
            .Select(day => $"{Spelling.Quote(day.Key.Text)} ({Wording.Count(day.Value, "trip")})"),
    ]);

    private bool AnyTellsItsDay() => rows.CountKinds(row => row.Day is not null || row.Date is not null) > 0 && rows.Any(TellsItsDay);

    /// <summary>The busiest of several days, or the first if that is the choice. Null if there is only one.</summary>
    private string? DayOfRequests(string? choice, SurveyNotes notes)
    {
        var days = AnyTellsItsDay() ? Days(date => date) : [];
        var told = days.Where((_, index) => TellsItsDay(rows[index])).OfType<DiaryDay>().Distinct().ToHashSet();
        if (told.Count < 2)
        {
            return null;
        }

        var counts = CellValue.InOrder(days.OfType<DiaryDay>().Where(told.Contains).CountBy(day => day), day => day.Key.Text);
        if (choice is not null)
        {
            return counts.First().Key.Text;
        }

        var busiest = counts.MaxBy(day => day.Value).Key.Text;
        notes.Add(NoteKind.Warning, $"{file} has several days, and only the busiest is planned: {Spelling.Quote(busiest)}. " +
            $"Choose another with --day. They are {Listed(days)}.");
        return busiest;
    }

    private void RefuseSeveral()
    {
        var days = AnyTellsItsDay() ? Days(date => date) : [];
        if (!days.Distinct().Skip(1).Any() || !AreSeveral(Enumerable.Range(0, days.Length)))
        {
            return;
        }

        var repeated = new HouseholdRows(rows.Trips).All.Count(AreSeveral);
        var commonest = days.OfType<DiaryDay>().CountBy(day => day).MaxBy(day => day.Value).Key;
        var pooling = repeated == 0
            ? "No household has more than one, so --day all, which plans them as one day, counts nobody twice."
            : $"More than one is reported by {Wording.Count(repeated, "household")}; --day first takes each household's first, " +
                "and --day each finds one fleet for every day.";
        var mixed = $"{file} mixes several days: {Listed(days)}. A plan is for one day. " +
            $"Choose it with --day {Spelling.Quote(commonest.Text)}, or with \"day\" in mapping.json. {pooling}";
        throw new InputException(doubtOnDates is null ? [mixed] : [mixed, doubtOnDates]);

        bool AreSeveral(IEnumerable<int> some) => some.Where(row => TellsItsDay(rows[row])).DistinctBy(row => days[row]).Skip(1).Any();
    }

    private TripRows InTurn(SurveyNotes notes)
    {
        var (alignment, days) = Aligned(KnownDays(Each));
        if (doubtOnDates is not null && !days.SequenceEqual(Aligned(Days(Swapped)).Days))
        {
            throw new InputException(doubtOnDates);
        }

        var numbered = DaySequence.Number(rows, days, file, areRequests, notes);
        DaySequence.Check(numbered, alignment, file, areRequests, notes);
        Count = alignment.Days;
        return numbered;
    }

    /// <summary>A night's date adds no day. If the day before it was not reported, it is the night after that date.</summary>
    private (DayAlignment Alignment, int?[] Days) Aligned(DiaryDay?[] days)
    {
        var anyTells = AnyTellsItsDay();
        string[] diaries = [.. rows.Select(row => areRequests ? "" : row.Trip.HouseholdId)];
        var alignment = new DayAlignment(
            from i in Enumerable.Range(0, rows.Count)
            where days[i] is not null && (TellsItsDay(rows[i]) || !anyTells)
            select (diaries[i], days[i]!));
        return (alignment, [.. days.Select((day, i) =>
            day is null ? (int?)null : alignment.DayOf(diaries[i], day) ?? alignment.DayOf(diaries[i], After(day)) ?? 0)]);

        static DiaryDay? After(DiaryDay day) =>
            day.Date is { Year: < 9999 } date && date.AddDays(1).ToString("O", CultureInfo.InvariantCulture) is var text
                ? new DiaryDay(text, CellValue.Key(text))
                : null;
    }

    private DiaryDay?[] KnownDays(string choice) => Days(date => date) is var days && days.Any(day => day is not null)
        ? days
        : throw new InputException(
            $"{file}: day {Spelling.Quote(choice)} was chosen, but no trip has a day or a date. Name the column in mapping.json: " +
            """{"trips": {"columns": {"day": "..."}}}.""");

    /// <summary>For each row, whether it is on the chosen day.</summary>
    private bool[] Chosen(string choice)
    {
        var days = KnownDays(choice);
        var chosen = Match(days, choice);
        if (doubtOnDates is not null && !chosen.SequenceEqual(Match(Days(Swapped), choice)))
        {
            throw new InputException(doubtOnDates);
        }

        return chosen.Contains(true)
            ? chosen
            : throw new InputException($"{file}: no trip is on day {Spelling.Quote(choice)}. The days are {Listed(days)}.");
    }

    /// <summary>A household's first day is its least where days are numbers or ISO dates, and otherwise the first in the file.</summary>
    private bool[] Match(DiaryDay?[] days, string choice)
    {
        var wanted = CellValue.Key(choice);
        if (wanted != First)
        {
            return Array.ConvertAll(days, day => day?.Key == wanted);
        }

        var chosen = new bool[days.Length];
        foreach (var household in new HouseholdRows(rows.Trips).All)
        {
            var own = household.Select(row => days[row]).OfType<DiaryDay>().Distinct();
            var first = own.MinBy(day => CellValue.Number(day.Key) ?? decimal.MaxValue);
            household.ForEach(row => chosen[row] = days[row] == first);
        }

        return chosen;
    }

    /// <summary>Each row's day, from its day column or else its departure's date.</summary>
    private DiaryDay?[] Days(Func<DateOnly, DateOnly> meant)
    {
        Dictionary<string, DiaryDay> byKey = [], byText = [];
        Dictionary<DateOnly, DiaryDay> byDate = [];
        return [.. rows.Select(row => row.Day is { } text ? Named(text) : row.Date is { } date ? Dated(meant(date), IsNight(row)) : null)];

        DiaryDay Named(string text)
        {
            if (!byText.TryGetValue(text, out var day))
            {
                // A column of dates may have times in it too.
                var label = text.IndexOf(':') is > 0 and var colon && text.LastIndexOfAny([' ', 'T'], colon) is > 0 and var end
                    ? text[..end]
                    : text;
                var key = CellValue.Key(label);
                byText[text] = byKey[key] = day = byKey.GetValueOrDefault(key) ?? new DiaryDay(label, key);
            }

            return day;
        }

        DiaryDay Dated(DateOnly written, bool night)
        {
            var date = night && written > DateOnly.MinValue ? written.AddDays(-1) : written;
            return byDate.TryGetValue(date, out var day) ? day : byDate[date] = Named(date.ToString("O", CultureInfo.InvariantCulture));
        }
    }
}

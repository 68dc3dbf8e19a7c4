namespace Svor.Files.Surveys.Rows;

/// <summary>
/// Lines up households' diaries, so that all travel on the same days of a plan. Left on the calendar, diaries of different dates would
/// never meet, and a few cars would serve them all. A plan has as many days as the longest diary.
/// </summary>
internal sealed class DayAlignment
{
    private const int Week = 7;

    private readonly Func<string, DiaryDay, int> position;

    /// <param name="reported">Each trip's household and day, in the table's order. There is at least one.</param>
    public DayAlignment(IEnumerable<(string Household, DiaryDay Day)> reported)
    {
        var trips = reported.Distinct().ToList();
        var facts = trips.Select(trip => trip.Day).Distinct().ToDictionary(day => day, day => (day.Order, day.Weekday));
        var diaries = trips.GroupBy(trip => trip.Household, trip => trip.Day)
            .ToDictionary(own => own.Key, own => own.OrderBy(day => facts[day].Order).ToList());
        var longest = diaries.Values.MaxBy(diary => diary.Count)!;
        List<int?> weekdays = [.. facts.Values.Select(day => day.Weekday).Distinct().Order()];
        var shareDays = facts.Count == longest.Count;
        Days = longest.Count;

        // A whole week always starts on Monday, so that live rentals find each weekday's trips on that weekday.
        if (weekdays is [not null, ..] && weekdays.Count == Days && (Days == Week || !shareDays)
            && diaries.Values.All(diary => diary.DistinctBy(day => facts[day].Weekday).Count() == diary.Count))
        {
            Rule = "by weekday, from Monday on";
            position = (_, day) => weekdays.IndexOf(day.Weekday);
        }
        else if (shareDays)
        {
            Rule = "as the survey has them";
            position = (_, day) => longest.IndexOf(day);
        }
        else
        {
            Rule = "by each household's first day with a trip, its second, and so on";
            position = (household, day) => diaries.GetValueOrDefault(household)?.IndexOf(day) ?? -1;
        }
    }

    public int Days { get; }

    /// <summary>How the days are lined up, for a note.</summary>
    public string Rule { get; }

    /// <summary>The day of the plan, from zero. Null for a day that was not reported.</summary>
    public int? DayOf(string household, DiaryDay? day) => day is not null && position(household, day) is >= 0 and var found ? found : null;
}

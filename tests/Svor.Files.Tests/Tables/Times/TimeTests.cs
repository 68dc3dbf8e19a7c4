using System.Globalization;
using Svor.Files.Tables.Times;

namespace Svor.Files.Tests.Tables.Times;

public sealed class TimeTests
{
    private const int TwoDays = 48 * 3600;

    [Theory]
    [InlineData("id,value\n1.5,470\n2.5,\"1,140\"")]
    [InlineData("id;value\n1,5;28.200\n2,5;68.400")]
    [InlineData("id;value\n1,5;7,8333\n2,5;19,000")]
    public void A_mark_before_three_digits_is_read_as_the_rest_of_the_table_shows(string text)
    {
        using var table = Sample.Open(text);
        Assert.Equal([28_200, 68_400], table.Values((cells, value) => cells.Time(value, ClockTime.Latest)));
    }

    [Fact]
    public void A_mark_that_nothing_explains_stops_the_reading()
    {
        using var table = Sample.Column("470|1,140");
        Assert.Contains("\"decimal\"", Sample.Refusal(() => table.Values((cells, value) => cells.Time(value, ClockTime.Latest))));
    }

    [Theory]
    [InlineData("7:30|07:30:00|25:10|7h30|07:29:59.7", "07:30 07:30 25:10 07:30 07:30")]
    [InlineData("7:30 PM|12:05 am|12:05pm|7 p.m.|7.30 AM|7:30\u202FPM", "19:30 00:05 12:05 19:00 07:30 19:30")]
    [InlineData("2030-03-04 07:30|2030-03-04T19:30:00|3/14/2030 7:30 PM|1 day, 1:10:00", "07:30 19:30 19:30 25:10")]
    [InlineData("06OCT1997:07:30:00|06oct1997 19:30:00|7:30p|7h30min|07:30-08:00", "07:30 19:30 19:30 07:30 bad")]
    [InlineData("0.3125|0,75|1.25", "07:30 18:00 30:00")]
    [InlineData("47546.3125|47546.75|47547.25", "07:30 18:00 06:00")]
    [InlineData("0730|1745|9999", "07:30 17:45 bad")]
    [InlineData("450|1065|30", "07:30 17:45 00:30")]
    [InlineData("27000|63900", "07:30 17:45")]
    [InlineData("7.5|17.75", "07:30 17:45")]
    [InlineData("7|17", "07:00 17:00")]
    [InlineData("730|800", "07:30 08:00", TimeFormat.Hhmm)]
    [InlineData("730|800", "12:10 13:20", TimeFormat.Minutes)]
    [InlineData("7.30|17.45", "07:30 17:45", TimeFormat.Clock)]
    [InlineData("7:30|8:00|730", "07:30 08:00 bad")]
    [InlineData("7:60|13:00 AM|49:00|-5|soon|2030-02-30 7:30|7:3", "bad bad bad bad bad bad bad")]
    public void Each_form_gives_its_time(string cells, string expected, object? format = null) =>
        Assert.Equal(expected, string.Join(' ', Times(cells, (TimeFormat?)format ?? TimeFormat.Auto).Select(Shown)));

    [Theory]
    [InlineData("730|800", "'730' could be 07:30:00 (\"hhmm\") or 12:10:00 (\"minutes\"). Set \"timeFormat\"")]
    [InlineData("7.30|17.45", "'7.30' could be 07:30:00 (\"clock\") or 07:18:00 (\"hours\")")]
    [InlineData("15|36|40", "\"timeFormat\"")]
    public void A_column_that_could_be_read_two_ways_stops_the_reading(string cells, string message) =>
        Assert.Contains(message, Sample.Refusal(() => Times(cells)), StringComparison.Ordinal);

    [Fact]
    public void A_column_that_fits_two_formats_follows_the_one_before_it()
    {
        using var table = Sample.Open("id,depart,value\na,0930,1015");

        Assert.Equal(
            [(34_200, 36_900)], table.Values((row, value) => (row.Time(table.Header.Find("depart"), TwoDays), row.Time(value, TwoDays))));
    }

    [Fact]
    public void One_slip_does_not_turn_a_column_of_hhmm_into_minutes()
    {
        var times = Times(string.Join('|', Enumerable.Range(700, 40).Append(775)));

        Assert.Equal(("07:00", "bad"), (Shown(times[0]), Shown(times[^1])));
    }

    [Theory]
    [InlineData("03/04/2030 7:30|13/04/2030 7:30", "2030-04-03", false)]
    [InlineData("03/04/2030 7:30|03/14/2030 7:30", "2030-03-04", false)]
    [InlineData("04/04/2030 7:30", "2030-04-04", false)]
    [InlineData("03.04.2030 7:30", "2030-04-03", true)]
    public void The_order_of_day_and_month_is_proven_or_in_doubt(string cells, string first, bool inDoubt)
    {
        var read = Sample.Column(cells).Values((row, value) => (row.Moment(value, TwoDays)?.Date, row.DoubtOnDates is not null));

        Assert.Equal((DateOnly.Parse(first, CultureInfo.InvariantCulture), inDoubt), read[0]);
    }

    [Fact]
    public void An_id_that_looks_like_a_date_proves_no_order() => Assert.Contains(
        "could be 2030-04-03 or 2030-03-04",
        Sample.Open("id,value\n1-13-10,03/04/2030 7:30").Values((row, value) => (row.Moment(value, TwoDays), row.DoubtOnDates))[0].Item2);

    [Theory]
    [InlineData("Z", 0)]
    [InlineData("-08:00", -28_800)]
    [InlineData("+0530", 19_800)]
    public void An_offset_is_kept_beside_the_clock(string offset, int seconds)
    {
        using var table = Sample.Column($"2030-03-04T07:30:00{offset}");

        Assert.Equal(
            [new Moment(27_000, new DateOnly(2030, 3, 4)) { Offset = seconds }],
            table.Values((cells, value) => cells.Moment(value, TwoDays)));
    }

    [Fact]
    public void Any_day_of_trips_reads_back_from_any_format_unaided()
    {
        string[] patterns = ["H:mm", "HH:mm:ss", "h:mm tt", "yyyy-MM-ddTHH:mm:ss", "d.M.yyyy HH:mm", "M/d/yy h:mm:ss tt", "HHmm", "Hmm"];
        Func<DateTime, IFormattable>[] writers =
        [
            .. patterns.Select(pattern =>
                (Func<DateTime, IFormattable>)(time => $"{time.ToString(pattern, CultureInfo.InvariantCulture)}")),
            time => time.TimeOfDay.TotalMinutes, time => time.TimeOfDay.TotalSeconds, time => time.TimeOfDay.TotalHours,
            time => time.TimeOfDay.TotalDays,
        ];
        var random = new Random(8);
        foreach (var write in Enumerable.Repeat(writers, 20).SelectMany(all => all))
        {
            List<int?> seconds = [.. Enumerable.Range(0, 60).Select(_ => 60 * random.Next(1440))];
            var cells = seconds.Select(time => write(new DateTime(2030, 3, 4).AddSeconds(time!.Value)));

            Assert.Equal(seconds, Times(string.Join('|', cells.Select(cell => cell.ToString(null, CultureInfo.InvariantCulture)))));
        }
    }

    [Fact]
    public void No_text_gives_a_negative_time_or_throws()
    {
        var random = new Random(9);
        for (var trial = 0; trial < 20_000; trial++)
        {
            var text = new string(random.GetItems<char>("00112359::. -+apmhTZ/", random.Next(12)));

            Assert.False(TimeText.Clock(text, out _, out _) < 0, text);
        }
    }

    private static List<int?> Times(string cells, TimeFormat format = TimeFormat.Auto) =>
        Sample.Column(cells).Values((row, value) => row.Time(value, TwoDays, format));

    private static string Shown(int? time) => time is { } seconds ? ClockTime.Format(seconds)[..5] : "bad";
}

using Svor.Files.Tables.Numbers;

namespace Svor.Files.Tables.Times;

/// <summary>
/// What a column's bare numbers say of their format. A format stays in the running if nearly all of them are times in it, and it does
/// not crowd the whole survey into the first hour or two of the night. "Nearly" keeps one slip from changing how all the rest are read.
/// </summary>
internal sealed class TimeEvidence
{
    private const double Slips = 0.05;

    // Two in five counts of minutes end in 60 to 99. Twenty different ones avoid that by chance less than once in 25,000 columns.
    private const int EnoughForHhmm = 20;

    // Excel's dates look like seconds, but as seconds they would put all trips within a few minutes.
    private const int LongestSurveyDays = 800;

    // Whole numbers beyond this are as likely to count half hours.
    private const int LatestWholeHour = 30;

    private static readonly (TimeFormat Format, double Above)[] Candidates =
    [
        (TimeFormat.Clock, 2), (TimeFormat.Hhmm, 48), (TimeFormat.Minutes, 48), (TimeFormat.Seconds, 2880), (TimeFormat.Hours, 2),
        (TimeFormat.DayFraction, -1),
    ];

    private readonly int[] fits = new int[Candidates.Length];
    private readonly int[] late = new int[Candidates.Length];
    private readonly HashSet<double> distinct = [];
    private int numbers;
    private int clocks;
    private int fractions;
    private int pastWholeHours;
    private bool padded;
    private (double Least, double Most) serials = (double.MaxValue, 0);

    public bool IsMostlyClocks => clocks > numbers;

    /// <summary>Reads the column through. The table is at its first row.</summary>
    public static TimeEvidence Of(Table table, Column column)
    {
        var evidence = new TimeEvidence();
        var reader = new NumberReader(table);
        while (table.NextRow())
        {
            var cell = table[column];
            if (reader.Read(column, 0, ClockTime.Latest) is { } number)
            {
                evidence.Add(number, cell is ['0', _, _, _]);
            }
            else if (TimeText.MayBeClock(cell))
            {
                evidence.clocks++;
            }
        }

        return evidence;
    }

    /// <summary>The formats that the column could be in.</summary>
    public List<TimeFormat> Formats()
    {
        List<TimeFormat> formats =
        [
            .. Candidates.Where((_, index) => fits[index] >= (1 - Slips) * numbers && late[index] > Slips * numbers).Select(c => c.Format),
        ];
        if (fractions == 0)
        {
            formats.RemoveAll(format => format is TimeFormat.Clock or TimeFormat.DayFraction
                || (format == TimeFormat.Hours && pastWholeHours > Slips * numbers));
        }

        if (formats is [TimeFormat.Seconds, TimeFormat.DayFraction])
        {
            formats.Remove(serials.Most - serials.Least <= LongestSurveyDays ? TimeFormat.Seconds : TimeFormat.DayFraction);
        }

        if (formats.Contains(TimeFormat.Hhmm) && (padded || distinct.Count >= EnoughForHhmm))
        {
            formats.Remove(TimeFormat.Minutes);
        }

        return formats;
    }

    private void Add(double number, bool isPadded)
    {
        // Surveys' codes for "no answer" say nothing of the format.
        if (number is < 0 or 99 or (>= 9997 and <= 9999) or 99_999)
        {
            return;
        }

        numbers++;
        if (number is >= TimeText.FirstSerialDay and < TimeText.LastSerialDay)
        {
            serials = (Math.Min(serials.Least, number), Math.Max(serials.Most, number));
        }

        fractions += double.IsInteger(number) ? 0 : 1;
        pastWholeHours += number > LatestWholeHour ? 1 : 0;
        padded |= isPadded && double.IsInteger(number);
        if (distinct.Count < EnoughForHhmm)
        {
            distinct.Add(number);
        }

        for (var index = 0; index < Candidates.Length; index++)
        {
            fits[index] += TimeText.FromNumber(number, Candidates[index].Format)?.Seconds <= ClockTime.Latest ? 1 : 0;
            late[index] += number > Candidates[index].Above ? 1 : 0;
        }
    }
}

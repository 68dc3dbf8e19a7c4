using Svor.Files.Tables.Numbers;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Settings;

namespace Svor.Files.Tables.Times;

/// <summary>Reads a table's times. A column's first bare number has its format settled, in one more pass over the table.</summary>
internal sealed class TimeReader(Table table)
{
    private const int MostRemembered = 100_000;

    private readonly Dictionary<string, Moment?>.AlternateLookup<ReadOnlySpan<char>> clocks =
        new Dictionary<string, Moment?>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly Dictionary<int, TimeFormat> settled = [];
    private readonly DateReader dates = new(table);
    private readonly NumberReader numbers = new(table);

    /// <inheritdoc cref="DateReader.Doubt"/>
    public string? DoubtOnDates => dates.Doubt;

    /// <summary>Null if the cell is no time.</summary>
    /// <exception cref="InputException">The column could be read in more than one way.</exception>
    public Moment? Read(Column column, TimeFormat format)
    {
        if (ClockTime.Parse(table[column]) is { } plain)
        {
            return new Moment(plain);
        }

        return TimeText.MayBeClock(table[column]) ? ReadClock(column) : ReadNumber(column, format);
    }

    private static string Describe(TimeFormat format) => format switch
    {
        TimeFormat.Hhmm => "HHMM",
        TimeFormat.DayFraction => "fractions of a day",
        _ => $"{Spelling.Of(format)} after midnight",
    };

    /// <summary>Matching the pattern of times is slow, and a million trips use few different ones, so they are remembered.</summary>
    private Moment? ReadClock(Column column)
    {
        var cell = table[column];
        if (clocks.TryGetValue(cell, out var moment))
        {
            return moment;
        }

        if (TimeText.Clock(cell, out var date, out var offset) is { } seconds)
        {
            moment = date.IsEmpty ? new Moment(seconds) : dates.Read(date, column) is { } day ? new Moment(seconds, day) : null;
        }

        if (!offset.IsEmpty && moment is { } marked)
        {
            moment = marked with { Offset = TimeText.OffsetSeconds(offset) };
        }

        return clocks.Dictionary.Count < MostRemembered ? clocks[cell] = moment : moment;
    }

    private Moment? ReadNumber(Column column, TimeFormat format)
    {
        // 1,140 may be a count of minutes, but it is not over a thousand hours.
        var most = format is TimeFormat.Hours or TimeFormat.Clock or TimeFormat.DayFraction
            ? ClockTime.Latest / SurveyClock.Hour
            : ClockTime.Latest;
        if (numbers.Read(column, 0, most) is not ({ } number and >= 0))
        {
            return null;
        }

        var unaided = format == TimeFormat.Auto;
        if (unaided && !settled.TryGetValue(column.Index, out format))
        {
            settled[column.Index] = format = Settle(column, number);
        }

        // Among clocks, 7.30 is 7:30, but 8 may be a slip and 0.25 a fraction of the day.
        return unaided && format == TimeFormat.Clock && (number < 2 || table[column] is not [.., '.' or ',', _, _])
            ? null
            : TimeText.FromNumber(number, format);
    }

    private TimeFormat Settle(Column column, double number)
    {
        using var again = table.Reopen();
        var evidence = TimeEvidence.Of(again, column);
        var formats = evidence.Formats();
        if (evidence.IsMostlyClocks && formats is not [TimeFormat.DayFraction])
        {
            return TimeFormat.Clock;
        }

        // A table does not write its departures one way and its arrivals another.
        if (formats.Intersect(settled.Values).ToList() is [var shared])
        {
            formats = [shared];
        }

        if (formats is [not TimeFormat.Clock and var only])
        {
            table.Note($"{table.File}, column {column.Name}: numbers are read as {Describe(only)}, the one format that fits them. " +
                "For another, set \"timeFormat\" in mapping.json.");
            return only;
        }

        throw Doubt(column, number, formats.Count > 1 ? formats : [.. Enum.GetValues<TimeFormat>()]);
    }

    /// <summary>Shows the first cell on which the formats disagree, since 6 is 06:00 in several of them.</summary>
    private InputException Doubt(Column column, double number, List<TimeFormat> formats)
    {
        using var again = table.Reopen();
        var reader = new NumberReader(again);
        var row = table.Row;
        var cell = Spelling.Quote(table[column]);
        var problem = Problem(number);
        while (problem is null && again.NextRow())
        {
            if (reader.Read(column, 0, ClockTime.Latest) is { } other && (problem = Problem(other)) is not null)
            {
                row = again.Row;
                cell = Spelling.Quote(again[column]);
            }
        }

        var periods = formats.Count > 2 ? " For numbered periods, such as half hours, set \"periods\"." : "";
        return new InputException(
            $"{table.File}, row {row}, column {column.Name}: {cell} {problem ?? "is in a column that fits no one format of time"}. " +
            $"Set \"timeFormat\" in mapping.json to say which format is meant, or write the times as HH:MM.{periods}");

        string? Problem(double value)
        {
            var readings = formats.Select(format => (Format: format, TimeText.FromNumber(value, format)?.Seconds))
                .Where(reading => reading.Seconds <= ClockTime.Latest)
                .DistinctBy(reading => reading.Seconds)
                .Select(reading => $"{ClockTime.Format(reading.Seconds!.Value)} (\"{Spelling.Of(reading.Format)}\")")
                .ToList();
            return readings.Count > 1 ? $"could be {string.Join(" or ", readings)}" : null;
        }
    }
}

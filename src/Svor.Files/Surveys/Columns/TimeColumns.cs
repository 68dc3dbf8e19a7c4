using Svor.Files.Mappings;
using Svor.Files.Tables;
using Svor.Files.Tables.Times;
using Svor.Model.Demand;

namespace Svor.Files.Surveys.Columns;

/// <summary>The column that gives one time, or the two that give its hour and its minute.</summary>
internal sealed class TimeColumns
{
    private readonly Column time = new("", -1);
    private readonly Column hour = new("", -1);
    private readonly Column minute = new("", -1);
    private readonly TimeFormat format;
    private readonly int latest;
    private readonly TimeZoneInfo? zone;
    private readonly HashSet<int> offsets = [];

    public TimeColumns(FieldColumns columns, string name, Mapping mapping, int latest = ClockTime.Latest)
    {
        format = mapping.TimeFormat;
        this.latest = latest;
        Periods = mapping.Periods;
        zone = mapping.IgnoresOffsets ? null : mapping.TimeZone;
        if (columns.Names(name) || !columns.Names($"{name}_hour"))
        {
            time = columns.Find(name);
        }

        if (!time.Exists && (hour = columns.Find($"{name}_hour")).Exists)
        {
            minute = columns.Find($"{name}_minute");
        }
    }

    public bool Exists => time.Exists || hour.Exists;

    public string Name => hour.Exists ? hour.Name : time.Name;

    public Column Column => hour.Exists ? hour : time;

    /// <summary>What a bare number counts, if it is no time itself.</summary>
    public Periods? Periods { get; set; }

    /// <summary>Whether a time that was read was a bare number.</summary>
    public bool AreNumbers { get; private set; }

    /// <summary>The offsets from UTC, in seconds, that times were marked with.</summary>
    public IEnumerable<int> Offsets => offsets;

    /// <summary>Whether the times are numbers of hours, with no minutes beside them.</summary>
    public bool IsInHours => hour.Exists ? !minute.Exists : time.Exists && format == TimeFormat.Hours;

    /// <summary>Some surveys write a zero where there is no time.</summary>
    public bool IsBlank(Cells cells) => cells[time] is "" or "0" && cells[hour] is "" or "0" && cells[minute] is "" or "0";

    public Moment? Read(Cells cells)
    {
        if (!minute.Exists)
        {
            var isNumber = cells[Column] is [>= '0' and <= '9', ..] && !TimeText.MayBeClock(cells[Column]);
            AreNumbers |= isNumber;
            return isNumber && Periods is { } periods
                ? ReadPeriod(cells, periods)
                : InLocalTime(cells.Moment(Column, latest, hour.Exists ? TimeFormat.Hours : format));
        }

        var hours = cells.Number(hour, 0, (latest / SurveyClock.Hour) - 1, "bad_time", "an hour");
        var minutes = cells.Number(minute, 0, 59, "bad_time", "a minute");
        if (hours.HasValue != minutes.HasValue)
        {
            cells.Reject(hours.HasValue ? minute : hour, "bad_time", "leaves half a time. Give both the hour and the minute.");
        }
        else if (hours % 1 > 0)
        {
            cells.Reject(hour, "bad_time", "is not a whole hour. Correct it.");
        }

        return (hours * SurveyClock.Hour) + (minutes * 60) is { } seconds ? new Moment((int)Math.Round(seconds)) : null;
    }

    private Moment? ReadPeriod(Cells cells, Periods periods)
    {
        var number = cells.Number(Column, periods.First, periods.Last, "bad_time", "a period");
        if (number % 1 > 0)
        {
            cells.Reject(Column, "bad_time", "is not the whole number of a period. Correct it.");
        }

        return number % 1 == 0 ? new Moment(periods.StartOf((int)number!.Value)) : null;
    }

    private Moment? InLocalTime(Moment? read)
    {
        if (read is not { Offset: { } offset } moment)
        {
            return read;
        }

        offsets.Add(offset);
        if (zone is null)
        {
            return moment;
        }

        // With no date, summer time cannot be known.
        if (moment.Date is not { Year: > 1 and < 9999 } date)
        {
            return new Moment((moment.Seconds - offset + (int)zone.BaseUtcOffset.TotalSeconds + (2 * SurveyClock.Day)) % SurveyClock.Day);
        }

        var local = TimeZoneInfo.ConvertTimeFromUtc(date.ToDateTime(TimeOnly.MinValue).AddSeconds(moment.Seconds - offset), zone);
        return new Moment((int)local.TimeOfDay.TotalSeconds, DateOnly.FromDateTime(local));
    }
}

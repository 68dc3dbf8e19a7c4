namespace Svor.Model.Travel.TimeOfDay;

/// <summary>
/// A clock that runs slow when traffic does, so that a drive takes the same number of its ticks at any hour (Ichoua, Gendreau and
/// Potvin, 2003). At the day's highest speed a tick is a second. Every day is alike, and the arithmetic is in whole numbers.
/// </summary>
internal sealed class DrivingClock
{
    private const int FractionBits = 20;
    private const long WholeTick = 1L << FractionBits;

    private readonly long[] rates;

    // Parts of a tick from midnight to the start of each period, and then to the next midnight.
    private readonly long[] elapsed;

    // What is left of a day's last tick is dropped, so that all days are alike to the second.
    private readonly long ticksInDay;

    /// <param name="periods">When each speed starts.</param>
    /// <param name="speeds">One for each period, above zero and in any unit.</param>
    public DrivingClock(DayPeriods periods, IReadOnlyList<double> speeds)
    {
        Periods = periods;
        var highest = speeds.Max();
        rates = [.. speeds.Select(speed => Math.Max(1, (long)(WholeTick * (speed / highest))))];
        elapsed = new long[rates.Length + 1];
        for (var period = 0; period < rates.Length; period++)
        {
            elapsed[period + 1] = elapsed[period] + (rates[period] * (periods.EndOf(period) - periods.StartOf(period)));
        }

        ticksInDay = Math.Max(1, elapsed[^1] >> FractionBits);
    }

    public DayPeriods Periods { get; }

    /// <summary>A period's ticks in a second, above zero and at most one.</summary>
    public double RateIn(int period) => (double)rates[period] / WholeTick;

    /// <summary>The tick that is running at a time.</summary>
    public int TickAt(int time)
    {
        var (period, midnight) = Periods.Locate(time);
        var today = elapsed[period] + (rates[period] * (time - midnight - Periods.StartOf(period)));
        return (int)((midnight / DayPeriods.Day * ticksInDay) + (today >> FractionBits));
    }

    /// <summary>The first second of a tick.</summary>
    public int TimeOf(int tick)
    {
        var days = (long)Math.Floor((tick - 1.0) / ticksInDay);
        var rest = (tick - (days * ticksInDay)) * WholeTick;
        var period = Math.Min(rates.Length - 1, elapsed.AsSpan().BinarySearch(rest) is var found && found < 0 ? ~found - 1 : found);
        var seconds = (rest - elapsed[period] + rates[period] - 1) / rates[period];
        return int.CreateSaturating((days * DayPeriods.Day) + Periods.StartOf(period) + seconds);
    }

    /// <summary>The least and the most ticks in a second between two times, ends included.</summary>
    public (double Least, double Most) Rates(int from, int to)
    {
        var least = RateIn(Periods.Locate(from).Period);
        var most = least;
        foreach (var change in Periods.ChangesIn(from, to))
        {
            var rate = RateIn(Periods.Locate(change).Period);
            least = Math.Min(least, rate);
            most = Math.Max(most, rate);
        }

        return (least, most);
    }
}

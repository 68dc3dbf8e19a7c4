namespace Svor.Model.Travel.TimeOfDay;

/// <summary>Parts of the day, which repeat on every day before and after.</summary>
internal sealed class DayPeriods
{
    public const int Day = 24 * 3600;

    private readonly int[] starts;

    /// <param name="starts">Seconds after midnight in rising order, from zero.</param>
    public DayPeriods(IEnumerable<int> starts)
    {
        this.starts = [.. starts];
        if (this.starts is not [0, ..] || this.starts[^1] >= Day
            || this.starts.Zip(this.starts.Skip(1)).Any(two => two.First >= two.Second))
        {
            throw new ArgumentException("Periods start at midnight, and rise within the day.", nameof(starts));
        }
    }

    public int Count => starts.Length;

    /// <summary>Orders values by their starts, and carries the last one on through midnight if none starts then.</summary>
    public static List<(int Start, T Value)> FromMidnight<T>(IEnumerable<(int Start, T Value)> periods)
    {
        List<(int Start, T Value)> ordered = [.. periods.OrderBy(period => period.Start)];
        return ordered[0].Start == 0 ? ordered : [(0, ordered[^1].Value), .. ordered];
    }

    public int StartOf(int period) => starts[period];

    public int EndOf(int period) => period + 1 < starts.Length ? starts[period + 1] : Day;

    /// <summary>The period that a time lies in, and the midnight before it.</summary>
    public (int Period, int Midnight) Locate(int time)
    {
        var ofDay = ((time % Day) + Day) % Day;
        var found = starts.AsSpan().BinarySearch(ofDay);
        return (found < 0 ? ~found - 1 : found, time - ofDay);
    }

    /// <summary>The starts of periods after one time and up to another.</summary>
    public IEnumerable<int> ChangesIn(int from, int to)
    {
        for (var time = NextChange(from); time <= to; time = NextChange(time))
        {
            yield return time;
        }
    }

    public int NextChange(int time)
    {
        var (period, midnight) = Locate(time);
        return midnight + EndOf(period);
    }
}

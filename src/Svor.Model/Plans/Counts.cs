using System.Runtime.InteropServices;

namespace Svor.Model.Plans;

/// <summary>How often each whole number occurs. Unlike percentiles and peaks, these can be added up over the areas of a plan.</summary>
/// <param name="Values">Rising.</param>
/// <param name="Times">One for each value.</param>
internal sealed record Counts(long[] Values, long[] Times)
{
    public static Counts operator +(Counts a, Counts b) => Of(a.Pairs().Concat(b.Pairs()));

    public static Counts Of(IEnumerable<long> values) => Of(values.Select(value => (value, 1L)));

    public static Counts Of(IEnumerable<(long Value, long Times)> pairs)
    {
        Dictionary<long, long> sums = [];
        foreach (var (value, times) in pairs)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(sums, value, out _) += times;
        }

        var counts = new Counts([.. sums.Keys], [.. sums.Values]);
        Array.Sort(counts.Values, counts.Times);
        return counts;
    }

    /// <summary>By how many the spans that hold a second outnumber those that hold the one before. A span leaves out its end.</summary>
    public static Counts OfChanges(IEnumerable<Demand.TimeWindow> spans) =>
        Of(spans.SelectMany(span => new (long, long)[] { (span.Start, 1), (span.End, -1) }));

    public IEnumerable<(long Value, long Times)> Pairs() => Values.Zip(Times);

    public long TimesOf(long value) => Array.BinarySearch(Values, value) is >= 0 and var at ? Times[at] : 0;

    public long Total() => Times.Sum();

    public long Sum() => Pairs().Sum(pair => pair.Value * pair.Times);

    public double Mean() => (double)Sum() / Total();

    /// <summary>By nearest rank, so that it is one of the values.</summary>
    public long Percentile(int percent)
    {
        var (at, rank) = (0, ((percent * Total()) + 99) / 100);
        while ((rank -= Times[at]) > 0)
        {
            at++;
        }

        return Values[at];
    }

    /// <summary>The most spans that hold one moment, where these are their <see cref="OfChanges"/>.</summary>
    public int Peak()
    {
        var open = 0L;
        return (int)Times.Select(change => open += change).Append(0).Max();
    }
}

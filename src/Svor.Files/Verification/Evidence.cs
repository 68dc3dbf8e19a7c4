using System.Runtime.InteropServices;

namespace Svor.Files.Verification;

/// <summary>What the tables give for the figures that are no plain sums, by name. That of areas adds up to the whole plan's.</summary>
internal sealed class Evidence
{
    // Values are kept to this many parts of one, which is finer than the summary's two decimals.
    private const double Parts = 1000;

    private readonly Dictionary<string, double> sums = new(StringComparer.Ordinal);
    private readonly Dictionary<string, Dictionary<long, long>> tallies = new(StringComparer.Ordinal);

    public double this[string name] => sums.GetValueOrDefault(name);

    public void Add(params ReadOnlySpan<(string Name, double Amount)> amounts)
    {
        foreach (var (name, amount) in amounts)
        {
            sums[name] = this[name] + amount;
        }
    }

    public void Add(Evidence other)
    {
        Add([.. other.sums.Select(sum => (sum.Key, sum.Value))]);
        foreach (var (name, tally) in other.tallies)
        {
            tally.ToList().ForEach(pair => Count(name, pair.Key, pair.Value));
        }
    }

    public void Count(string name, long key, long times) => CollectionsMarshal.GetValueRefOrAddDefault(TallyOf(name), key, out _) += times;

    public void AddValues(string name, IEnumerable<double> values)
    {
        foreach (var value in values)
        {
            Count(name, (long)Math.Round(value * Parts), 1);
        }
    }

    public void AddSpans(string name, IEnumerable<(long From, long To)> spans)
    {
        foreach (var (from, to) in spans.Where(span => span.From < span.To))
        {
            Count(name, from, 1);
            Count(name, to, -1);
        }
    }

    public long Total(string name) => TallyOf(name).Values.Sum();

    public long Most(string name) => TallyOf(name).Values.DefaultIfEmpty().Max();

    /// <summary>The least of the values that this share of them does not exceed. Null if there are none.</summary>
    public double? Rank(string name, decimal share)
    {
        var (needed, seen) = (Math.Ceiling(share * Total(name)), 0L);
        return TallyOf(name).OrderBy(pair => pair.Key).Where(pair => (seen += pair.Value) >= needed)
            .Select(pair => (double?)(pair.Key / Parts)).FirstOrDefault();
    }

    public long MostAtOnce(string name) => TallyOf(name).OrderBy(pair => pair.Key)
        .Aggregate((Open: 0L, Most: 0L), (so, change) => (so.Open + change.Value, Math.Max(so.Most, so.Open + change.Value))).Most;

    private Dictionary<long, long> TallyOf(string name) => CollectionsMarshal.GetValueRefOrAddDefault(tallies, name, out _) ??= [];
}

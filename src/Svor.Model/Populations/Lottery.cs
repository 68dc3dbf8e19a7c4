namespace Svor.Model.Populations;

/// <summary>Picks one of some items, each by its weight, in O(log n). There must be an item. Immutable.</summary>
internal sealed class Lottery<T>
{
    private readonly T[] items;
    private readonly double[] ends;

    public Lottery(IEnumerable<T> items, Func<T, double> weight)
    {
        this.items = [.. items];
        var sum = 0.0;
        ends = Array.ConvertAll(this.items, item => sum += weight(item));
    }

    public IReadOnlyList<T> Items => items;

    /// <summary>The item at a fraction, from zero to one, of the way through all the weight.</summary>
    public T At(double fraction) =>
        items[Math.Min(items.Length - 1, Array.BinarySearch(ends, fraction * ends[^1]) is var at && at < 0 ? ~at : at + 1)];
}

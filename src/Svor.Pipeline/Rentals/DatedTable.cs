namespace Svor.Pipeline.Rentals;

/// <summary>Items by date, and by a key within it. Not thread-safe.</summary>
internal sealed class DatedTable<TKey, T>
    where TKey : notnull
    where T : class
{
    private readonly Dictionary<DateOnly, Dictionary<TKey, T>> dates = [];

    public IEnumerable<T> All => dates.Values.SelectMany(date => date.Values);

    public IEnumerable<T> On(DateOnly date) => dates.GetValueOrDefault(date)?.Values.AsEnumerable() ?? [];

    public IEnumerable<T> Keyed(TKey key) => dates.Values.Select(date => date.GetValueOrDefault(key)).OfType<T>();

    public T? Find(DateOnly date, TKey key) => dates.GetValueOrDefault(date)?.GetValueOrDefault(key);

    /// <summary>Stores an item or, for null, takes it away. Returns what was there.</summary>
    public T? Swap(DateOnly date, TKey key, T? item)
    {
        var items = dates.GetValueOrDefault(date) ?? (dates[date] = []);
        items.Remove(key, out var old);
        if (item is not null)
        {
            items[key] = item;
        }

        return old;
    }
}

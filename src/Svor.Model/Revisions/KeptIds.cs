using System.Globalization;

namespace Svor.Model.Revisions;

/// <summary>Names groups after the earlier ones that most of their members come from. Others get numbers above all earlier ones.</summary>
/// <param name="prefix">What a numbered id starts with.</param>
/// <param name="earlier">Every id of the earlier plan.</param>
/// <param name="taken">Those that are in use already.</param>
internal sealed class KeptIds(string prefix, IEnumerable<string> earlier, IEnumerable<string> taken)
{
    private readonly HashSet<string> used = new(taken, StringComparer.Ordinal);

    private long last = earlier
        .Select(id => id.StartsWith(prefix, StringComparison.Ordinal)
            && int.TryParse(id.AsSpan(prefix.Length), NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : 0)
        .DefaultIfEmpty()
        .Max();

    /// <param name="groups">For each member of each group, the id of the earlier group that it was in, if any.</param>
    /// <param name="spare">For each group, earlier ids that it may take although it has none of their members.</param>
    public string[] For(IReadOnlyList<IEnumerable<string?>> groups, Func<int, IEnumerable<string>>? spare = null)
    {
        var ids = new string?[groups.Count];
        var claims =
            from set in groups.Index()
            from origin in set.Item.OfType<string>().CountBy(id => id, StringComparer.Ordinal)
            orderby origin.Value descending
            select (set.Index, origin.Key);
        var otherwise = Enumerable.Range(0, ids.Length).SelectMany(index => spare?.Invoke(index) ?? [], (index, id) => (index, id));
        foreach (var (index, id) in claims.Concat(otherwise))
        {
            ids[index] ??= used.Add(id) ? id : null;
        }

        return [.. ids.Select(id => id ?? string.Create(CultureInfo.InvariantCulture, $"{prefix}{++last}"))];
    }
}

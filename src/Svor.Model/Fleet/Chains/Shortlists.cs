namespace Svor.Model.Fleet.Chains;

/// <summary>For each of some owners, the few items with the lowest scores that it has been offered.</summary>
internal sealed class Shortlists(int owners, int length)
{
    // Each owner's entries, best first.
    private readonly (int Score, int Item)[] entries = [.. Enumerable.Repeat((int.MaxValue, 0), owners * length)];

    /// <summary>The score that an item must beat to get on each owner's list.</summary>
    public int[] Bars { get; } = [.. Enumerable.Repeat(int.MaxValue, owners)];

    public void Offer(int owner, int item, int score)
    {
        if (score >= Bars[owner])
        {
            return;
        }

        var list = entries.AsSpan(owner * length, length);
        var at = length - 1;
        for (; at > 0 && list[at - 1].Score > score; at--)
        {
            list[at] = list[at - 1];
        }

        list[at] = (score, item);
        Bars[owner] = list[^1].Score;
    }

    public IEnumerable<(int Owner, int Item)> All() => Enumerable.Range(0, entries.Length)
        .Where(at => entries[at].Score < int.MaxValue)
        .Select(at => (at / length, entries[at].Item));
}

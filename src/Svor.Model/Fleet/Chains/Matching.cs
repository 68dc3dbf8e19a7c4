namespace Svor.Model.Fleet.Chains;

/// <summary>Chains of links, as each link's neighbours in its chain.</summary>
internal sealed class Matching(int size)
{
    public const int None = -1;

    public int[] Next { get; } = [.. Enumerable.Repeat(None, size)];

    public int[] Previous { get; } = [.. Enumerable.Repeat(None, size)];

    /// <summary>Makes two links neighbours. Their old neighbours are the caller's to mend.</summary>
    public void Join(int first, int next) => (Next[first], Previous[next]) = (next, first);

    /// <summary>The chains, in order of their first links.</summary>
    public IEnumerable<IEnumerable<int>> Chains() => Enumerable.Range(0, size).Where(link => Previous[link] == None).Select(ChainFrom);

    private IEnumerable<int> ChainFrom(int first)
    {
        for (var link = first; link != None; link = Next[link])
        {
            yield return link;
        }
    }
}

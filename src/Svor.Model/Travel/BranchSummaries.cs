namespace Svor.Model.Travel;

/// <summary>
/// A changing value for each place of a <see cref="PlaceTree"/>, and for each branch the most hopeful mix of its places' values,
/// from which a query bounds it. A change costs O(log n).
/// </summary>
internal sealed class BranchSummaries<T>
    where T : struct, IEquatable<T>
{
    private readonly PlaceTree tree;
    private readonly T none;
    private readonly Func<T, T, T> mix;
    private readonly T[] ofPlace;
    private readonly T[] ofBranch;

    /// <param name="tree">Whose places have the values.</param>
    /// <param name="none">The value of a place that is out of the search, as all are at first. Mixing it in changes nothing.</param>
    /// <param name="mix">Takes the better of each part of two values.</param>
    public BranchSummaries(PlaceTree tree, T none, Func<T, T, T> mix)
    {
        this.tree = tree;
        this.none = none;
        this.mix = mix;
        ofPlace = [.. Enumerable.Repeat(none, tree.PlaceCount)];
        ofBranch = [.. Enumerable.Repeat(none, tree.BranchCount)];
    }

    public T this[in Branch branch] => ofBranch[branch.Index];

    public T this[int place]
    {
        get => ofPlace[place];
        set
        {
            ofPlace[place] = value;
            var branch = tree.LeafOf(place);
            var summary = none;
            foreach (var member in tree.PlacesIn(branch))
            {
                summary = mix(summary, ofPlace[member]);
            }

            for (; branch > 0 && !summary.Equals(ofBranch[branch]); branch /= 2)
            {
                ofBranch[branch] = summary;
                summary = mix(summary, ofBranch[branch ^ 1]);
            }
        }
    }

    public void Remove(int place) => this[place] = none;
}

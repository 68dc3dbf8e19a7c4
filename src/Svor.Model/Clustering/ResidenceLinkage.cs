using Svor.Model.Demand;
using Svor.Model.Travel;

namespace Svor.Model.Clustering;

/// <summary>
/// Complete linkage on homes: two groups are as far apart as their two farthest homes. That is never less than the distance between
/// their first homes, so a tree of first homes finds the closest group without looking at the rest.
/// </summary>
internal sealed class ResidenceLinkage : ILinkage
{
    private const int Gone = int.MaxValue;

    private readonly double radiusMetres;
    private readonly int maxHouseholds;
    private readonly List<int>[] homes;
    private readonly GeoPoint[] places;
    private readonly bool isMapped;
    private readonly Homes apart;
    private readonly PlaceTree tree;
    private readonly BranchSummaries<int> sizes;

    /// <summary>Starts from groups that each live at one place.</summary>
    public ResidenceLinkage(
        IReadOnlyList<(GeoPoint Home, int Households)> groups, double radiusMetres, int maxHouseholds, ITravelModel travel)
    {
        this.radiusMetres = radiusMetres;
        this.maxHouseholds = maxHouseholds;
        homes = [.. groups.Select((_, group) => new List<int> { group })];
        places = [.. groups.Select(group => group.Home)];
        apart = new Homes(places.Select(home => new Household("", home)), radiusKm: null, travel);

        // Straight lines say nothing of zones without coordinates, so among those no branch is ruled out by distance.
        isMapped = places.All(home => home.HasCoordinates);
        tree = new PlaceTree(places, (from, to) => from.MetresTo(to), obeysTriangleInequality: isMapped);
        sizes = new BranchSummaries<int>(tree, Gone, Math.Min);
        for (var group = 0; group < groups.Count; group++)
        {
            sizes[group] = groups[group].Households;
        }
    }

    public (int Partner, double Cost)? Closest(int group)
    {
        var room = maxHouseholds - sizes[group];
        return room > 0 && tree.Best(new Query(this, group, room), Rank.UpTo(radiusMetres)) is { } best ? (best.Id, best.Cost) : null;
    }

    public void Merge(int kept, int gone)
    {
        homes[kept].AddRange(homes[gone]);
        homes[gone] = [];
        sizes[kept] += sizes[gone];
        sizes.Remove(gone);
    }

    private readonly struct Query(ResidenceLinkage linkage, int group, int room) : IPlaceQuery
    {
        public Rank Bound(in Branch branch, Rank best) => linkage.sizes[branch] > room
            ? Rank.Never
            : new Rank(branch.Nearest(linkage.isMapped ? linkage.places[group].MetresTo(branch.Centre) : 0), 0, 0);

        public Rank Exact(int place, Rank best)
        {
            if (place == group || linkage.sizes[place] > room)
            {
                return Rank.Never;
            }

            double farthest = 0;
            foreach (var ours in linkage.homes[group])
            {
                foreach (var theirs in linkage.homes[place])
                {
                    farthest = Math.Max(farthest, linkage.apart.Metres(ours, theirs));
                    if (farthest > best.Cost)
                    {
                        return Rank.Never;
                    }
                }
            }

            return new Rank(farthest, 0, place);
        }
    }
}

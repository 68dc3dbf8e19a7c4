namespace Svor.Model.Clustering.Overlap;

/// <summary>
/// Average linkage on the degree of compatibility, with no table of all pairs. A degree is at most the product of two households'
/// numbers of parties, which rules most partners out unseen, and only the few large groups remember their sums. Once the deadline has
/// passed, that product stands for the degree.
/// </summary>
internal sealed class OverlapLinkage : ILinkage
{
    private const int MostRows = 512;
    private const int LeastSizeWithRow = 8;

    private readonly TripOverlap overlap;
    private readonly Homes homes;
    private readonly ClusterLimits limits;
    private readonly Deadline? deadline;
    private readonly List<int>[] members;
    private readonly double[] meanParties;
    private readonly List<int> open;

    // For a large group and each household: the sum of its degrees with the group's first so many members. Members are only appended.
    private readonly (long Sum, int Counted)[]?[] rows;

    public OverlapLinkage(int households, TripOverlap overlap, Homes homes, ClusterLimits limits, Deadline? deadline)
    {
        this.overlap = overlap;
        this.homes = homes;
        this.limits = limits;
        this.deadline = deadline;
        open = [.. Enumerable.Range(0, households)];
        members = [.. open.Select(household => new List<int> { household })];
        meanParties = [.. open.Select(household => (double)overlap.Parties(household))];
        rows = new (long, int)[households][];
    }

    public (int Partner, double Cost)? Closest(int group)
    {
        var room = limits.MaxHouseholds - members[group].Count;
        var late = deadline?.HasPassed == true;

        // Groups with nothing in common merge only to reach a count.
        var (partner, best) = (-1, limits.Count is null ? 0.0 : -1);
        for (var i = 0; room > 0 && i < open.Count; i++)
        {
            var other = open[i];
            var most = meanParties[group] * meanParties[other];
            if (most * (1 - 1e-13) > best && other != group && members[other].Count <= room && AreNear(group, other)
                && (late ? most : MeanDegree(group, other)) is var degree && degree > best)
            {
                (partner, best) = (other, degree);
            }
        }

        return partner < 0 ? null : (partner, -best);
    }

    public void Merge(int kept, int gone)
    {
        var (large, small) = members[kept].Count >= members[gone].Count ? (kept, gone) : (gone, kept);
        members[large].AddRange(members[small]);
        (members[kept], rows[kept]) = (members[large], rows[large]);
        (members[gone], rows[gone]) = ([], null);
        meanParties[kept] = members[kept].Average(overlap.Parties);
        open.Remove(gone);
        if (members[kept].Count == limits.MaxHouseholds)
        {
            open.Remove(kept);
            rows[kept] = null;
        }
        else if (members[kept].Count >= Math.Max(LeastSizeWithRow, members.Length / MostRows))
        {
            rows[kept] ??= new (long, int)[members.Length];
        }
    }

    private bool AreNear(int group, int other) => limits.RadiusKm is null || AreNear(members[group], members[other]);

    private bool AreNear(List<int> ours, List<int> theirs) => ours.TrueForAll(household => homes.IsNearAll(household, theirs));

    private double MeanDegree(int group, int other)
    {
        var (large, small) = members[group].Count >= members[other].Count ? (group, other) : (other, group);
        long total = 0;
        foreach (var household in members[small])
        {
            var (sum, counted) = rows[large]?[household] ?? (0, 0);
            for (; counted < members[large].Count; counted++)
            {
                sum += overlap.Degree(members[large][counted], household);
            }

            rows[large]?[household] = (sum, counted);
            total += sum;
        }

        return total / ((double)members[large].Count * members[small].Count);
    }
}

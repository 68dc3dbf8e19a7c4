namespace Svor.Model.Populations;

/// <summary>A k-d tree (Bentley, 1975). Building takes O(n log² n), and a search about O(log n). Immutable.</summary>
internal sealed class PlaneTree
{
    // Each point's neighbourhood reaches to its third nearest other, so a few neighbours share it however dense they are.
    private const int Neighbours = 3;

    // The loneliest points would otherwise spread over empty land and water.
    private const double LargestReachQuantile = 0.9;

    private readonly PlanePoint[] points;

    // The middle of each range of this order splits the range, along the axis that is noted at the same position.
    private readonly int[] order;
    private readonly bool[] splitsX;

    public PlaneTree(PlanePoint[] points)
    {
        this.points = points;
        order = [.. Enumerable.Range(0, points.Length)];
        splitsX = new bool[points.Length];
        Build(0, points.Length);
    }

    /// <summary>The position of the nearest point. There must be one.</summary>
    public int Nearest(PlanePoint target)
    {
        Span<(double Distance, int Point)> best = [(double.PositiveInfinity, -1)];
        Search(0, points.Length, target, best);
        return best[0].Point;
    }

    /// <summary>How far each point is from its nearest other, its second nearest or so on, or from the farthest if they run out.</summary>
    public double[] Gaps(int rank)
    {
        var best = new (double Distance, int Point)[Math.Min(rank + 1, points.Length)];
        return Array.ConvertAll(points, point =>
        {
            Array.Fill(best, (double.PositiveInfinity, -1));
            Search(0, points.Length, point, best);
            return best[^1].Distance;
        });
    }

    /// <summary>For each point, the radius of its neighbourhood. It is zero where several share a point.</summary>
    public double[] Reaches()
    {
        var reaches = Gaps(Neighbours);
        double[] apart = [.. reaches.Where(reach => reach > 0).Order()];
        return Array.ConvertAll(reaches, reach => reach > 0 ? Math.Min(reach, apart[(int)(LargestReachQuantile * (apart.Length - 1))]) : 0);
    }

    /// <returns>Whether that side runs along x.</returns>
    private static bool SortAlongLongerSide(PlanePoint[] points, Span<int> members)
    {
        var (west, east, south, north) = (double.MaxValue, double.MinValue, double.MaxValue, double.MinValue);
        foreach (var member in members)
        {
            var (x, y) = points[member];
            (west, east, south, north) = (Math.Min(west, x), Math.Max(east, x), Math.Min(south, y), Math.Max(north, y));
        }

        var alongX = east - west >= north - south;
        members.Sort((one, other) => Key(one).CompareTo(Key(other)));
        return alongX;

        (double, double, int) Key(int i) => alongX ? (points[i].X, points[i].Y, i) : (points[i].Y, points[i].X, i);
    }

    private void Build(int start, int end)
    {
        if (end - start > 1)
        {
            var middle = (start + end) / 2;
            splitsX[middle] = SortAlongLongerSide(points, order.AsSpan(start..end));
            Build(start, middle);
            Build(middle + 1, end);
        }
    }

    /// <summary>Keeps the nearest points found so far in <paramref name="best"/>, the nearest first.</summary>
    private void Search(int start, int end, PlanePoint target, Span<(double Distance, int Point)> best)
    {
        while (start < end)
        {
            var middle = (start + end) / 2;
            var step = target - points[order[middle]];
            var distance = step.Length;
            for (var rank = best.Length - 1; rank >= 0 && distance < best[rank].Distance; rank--)
            {
                if (rank + 1 < best.Length)
                {
                    best[rank + 1] = best[rank];
                }

                best[rank] = (distance, order[middle]);
            }

            var across = splitsX[middle] ? step.X : step.Y;
            Search(across < 0 ? start : middle + 1, across < 0 ? middle : end, target, best);
            if (Math.Abs(across) >= best[^1].Distance)
            {
                return;
            }

            (start, end) = across < 0 ? (middle + 1, end) : (start, middle);
        }
    }
}

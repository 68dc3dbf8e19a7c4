namespace Svor.Model.Travel.Roads;

/// <summary>
/// Drives a straight line to the nearest node, the quickest path, and a straight line from the last node. Places that share their node
/// are joined by one straight line. Time is summed in whole milliseconds and rounded up once, which keeps the triangle inequality.
/// Distances follow the quickest path, so they need not keep it.
/// </summary>
internal sealed class RoadTravel(RoadMap map, HubLabels labels, double speedKmh, double detour) : ITravelModel
{
    private readonly double millisecondsPerMetre = detour * 3600 / speedKmh;

    /// <summary>A stop at a centroid lets a car pass where no path may.</summary>
    public bool ObeysTriangleInequality => !map.HasCentroids;

    public int Seconds(GeoPoint from, GeoPoint to)
    {
        var (start, end) = (map.Access(from), map.Access(to));
        return WholeSeconds(start.Node == end.Node
            ? Milliseconds(from.MetresTo(to))
            : Milliseconds(start.Metres) + PathCost.Milliseconds(Cost(start, end)) + Milliseconds(end.Metres));
    }

    public double Km(GeoPoint from, GeoPoint to)
    {
        var (start, end) = (map.Access(from), map.Access(to));
        return start.Node == end.Node
            ? from.MetresTo(to) * detour / 1000
            : PathCost.Km(Cost(start, end)) + ((start.Metres + end.Metres) * detour / 1000);
    }

    public int[] SecondsTable(IReadOnlyList<GeoPoint> places)
    {
        RoadAccess[] accesses = [.. places.Select(map.Access)];
        long[] legs = [.. accesses.Select(access => Milliseconds(access.Metres))];
        SpherePoint[] points = [.. places.Select(SpherePoint.Of)];
        var atNodes = Enumerable.Range(0, places.Count).GroupBy(place => accesses[place].Node).ToList();
        var columns = new int[places.Count];
        foreach (var (column, sharing) in atNodes.Index())
        {
            foreach (var place in sharing)
            {
                columns[place] = column;
            }
        }

        var buckets = new HubBuckets(atNodes.Select(sharing => labels.To(map.EndVertex(sharing.Key))));
        var table = new int[places.Count * places.Count];
        var costs = new long[atNodes.Count];
        foreach (var sharing in atNodes)
        {
            buckets.CostsFrom(labels.From(sharing.Key), costs);
            foreach (var from in sharing)
            {
                var row = table.AsSpan(from * places.Count, places.Count);
                for (var to = 0; to < row.Length; to++)
                {
                    row[to] = WholeSeconds(columns[to] == columns[from]
                        ? Milliseconds(points[from].MetresTo(points[to]))
                        : legs[from] + PathCost.Milliseconds(costs[columns[to]]) + legs[to]);
                }
            }
        }

        return table;
    }

    private static int WholeSeconds(long milliseconds) => (int)((milliseconds + 999) / 1000);

    private long Cost(RoadAccess start, RoadAccess end) => labels.From(start.Node).CostTo(labels.To(map.EndVertex(end.Node)));

    /// <summary>The spare millisecond outweighs any rounding error, so two straight lines never beat one.</summary>
    private long Milliseconds(double metres) => metres == 0 ? 0 : (long)Math.Ceiling(metres * millisecondsPerMetre) + 1;
}

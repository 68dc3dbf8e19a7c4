using NetTopologySuite.Geometries;
using Svor.Model.Clustering;
using Svor.Model.Travel.Roads;

namespace Svor.Files.Reports;

/// <summary>
/// Joins a network's links into strokes: lines that carry straight on through junctions, as the eye follows a road. A map that is
/// thinned by whole strokes keeps its through roads unbroken.
/// </summary>
internal static class RoadStrokes
{
    // The cosine of 45 degrees, the sharpest turn that a stroke takes at a junction.
    private const double LeastStraightness = 0.707;

    /// <summary>The strokes in a region, by falling length times capacity, or by length unless every link has a capacity.</summary>
    public static List<Geometry> Ranked(RoadNetwork network, FlatMap map, Envelope region)
    {
        // A link to a zone's centroid is no road.
        Coordinate?[] points =
            [.. network.Nodes.Select(node => node is { Place: { } place, AllowsThrough: true } ? map.Project(place) : null)];
        RoadLink[] links = [.. network.Links
            .Where(link => points[link.From] is { } from && points[link.To] is { } to && !from.Equals2D(to) && region.Intersects(from, to))
            .DistinctBy(link => (Math.Min(link.From, link.To), Math.Max(link.From, link.To)))];
        var hasCapacities = links.All(link => double.IsFinite(link.Capacity));

        // Link i has the ends 2i and 2i + 1, so the other end of an end is end ^ 1.
        int[] nodeOf = [.. links.SelectMany(link => new[] { link.From, link.To })];
        Coordinate[] pointOf = [.. nodeOf.Select(node => points[node]!)];
        var onward = PairEnds(nodeOf, pointOf);

        // Strokes start at loose ends. The links that are left after those form rings.
        var ends = Enumerable.Range(0, nodeOf.Length);
        var used = new bool[links.Length];
        List<(Geometry Line, double Rank)> strokes = [];
        foreach (var start in ends.Where(end => onward[end] < 0).Concat(ends).Where(end => !used[end / 2]))
        {
            List<Coordinate> line = [pointOf[start]];
            var rank = 0.0;
            for (var end = start; end >= 0 && !used[end / 2]; end = onward[end ^ 1])
            {
                used[end / 2] = true;
                line.Add(pointOf[end ^ 1]);
                rank += pointOf[end].Distance(pointOf[end ^ 1]) * (hasCapacities ? links[end / 2].Capacity : 1);
            }

            strokes.Add((new LineString([.. line]), rank));
        }

        return [.. strokes.OrderByDescending(stroke => stroke.Rank).Select(stroke => stroke.Line)];
    }

    /// <summary>For each end of a link, the end at the same node by which its stroke goes on, or -1.</summary>
    private static int[] PairEnds(int[] nodeOf, Coordinate[] pointOf)
    {
        var onward = new int[nodeOf.Length];
        Array.Fill(onward, -1);
        foreach (var junction in Enumerable.Range(0, nodeOf.Length).GroupBy(end => nodeOf[end]))
        {
            var isBend = junction.Count() == 2;
            var pairs = junction.SelectMany(a => junction.Where(b => a < b), (a, b) => (A: a, B: b, Straightness: Straightness(a, b)))
                .Where(pair => isBend || pair.Straightness >= LeastStraightness)
                .OrderByDescending(pair => pair.Straightness);
            foreach (var (a, b, _) in pairs)
            {
                if (onward[a] < 0 && onward[b] < 0)
                {
                    onward[a] = b;
                    onward[b] = a;
                }
            }
        }

        return onward;

        // The cosine of the turn from one link into the other.
        double Straightness(int a, int b)
        {
            var from = pointOf[a ^ 1];
            var via = pointOf[a];
            var to = pointOf[b ^ 1];
            return (((via.X - from.X) * (to.X - via.X)) + ((via.Y - from.Y) * (to.Y - via.Y))) / (from.Distance(via) * via.Distance(to));
        }
    }
}

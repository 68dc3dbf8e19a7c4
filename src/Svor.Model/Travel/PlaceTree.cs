using System.Numerics;

namespace Svor.Model.Travel;

/// <summary>
/// A ball tree (Omohundro, 1989) that finds the best of many places by branch and bound. Coordinates only decide which places share
/// a branch; a branch's reach comes from the caller's own measure, so its bounds hold for any travel model. Building takes
/// O(n log² n), and a search about O(log n) where a good answer lies near. The answer never depends on the shape of the tree.
/// </summary>
internal sealed class PlaceTree
{
    private const int LeafSize = 8;

    /// <summary>Widens every reach a little, so that rounding never cuts off a place that only just wins.</summary>
    private const double Margin = 1 + 1e-6;

    private readonly GeoPoint[] places;
    private readonly Func<GeoPoint, GeoPoint, double> measure;
    private readonly bool obeysTriangleInequality;
    private readonly double[]? times;

    // Branch 1 is the root, and branch i has the children 2i and 2i + 1. Each covers one range of the order.
    private readonly Branch[] branches;
    private readonly Range[] ranges;
    private readonly int[] order;
    private readonly int[] leafOf;

    /// <param name="places">What is searched. Places may repeat.</param>
    /// <param name="measure">How far it is from a branch's centre to one of its places.</param>
    /// <param name="obeysTriangleInequality">If not, every reach is infinite, and no branch is ever ruled out by distance.</param>
    /// <param name="times">A time for each place, in the measure's unit, to keep places apart that are far apart in time.</param>
    public PlaceTree(GeoPoint[] places, Func<GeoPoint, GeoPoint, double> measure, bool obeysTriangleInequality, double[]? times = null)
    {
        this.places = places;
        this.measure = measure;
        this.obeysTriangleInequality = obeysTriangleInequality;
        this.times = times;
        BranchCount = 2 * (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(1, (places.Length + LeafSize - 1) / LeafSize));
        branches = new Branch[BranchCount];
        ranges = new Range[BranchCount];
        order = [.. Enumerable.Range(0, places.Length)];
        leafOf = new int[places.Length];
        if (places.Length > 0)
        {
            Build(1, 0, places.Length, new double[places.Length]);
        }
    }

    public int PlaceCount => places.Length;

    /// <summary>One more than the greatest <see cref="Branch.Index"/>.</summary>
    public int BranchCount { get; }

    public int LeafOf(int place) => leafOf[place];

    public ReadOnlySpan<int> PlacesIn(int branch) => order.AsSpan(ranges[branch]);

    /// <summary>The best rank of any place, or null if none beats the limit.</summary>
    public Rank? Best<TQuery>(TQuery query, Rank limit)
        where TQuery : struct, IPlaceQuery
    {
        var best = limit;
        Search(1, ref query, ref best);
        return best.Beats(limit) ? best : null;
    }

    private bool IsLeaf(int branch) => 2 * branch >= BranchCount;

    private void Search<TQuery>(int branch, ref TQuery query, ref Rank best)
        where TQuery : struct, IPlaceQuery
    {
        if (IsLeaf(branch))
        {
            foreach (var place in PlacesIn(branch))
            {
                var rank = query.Exact(place, best);
                best = rank.Beats(best) ? rank : best;
            }

            return;
        }

        int first = 2 * branch, second = first + 1;
        Rank firstBound = query.Bound(branches[first], best), secondBound = query.Bound(branches[second], best);
        if (secondBound.Beats(firstBound))
        {
            (first, second, firstBound, secondBound) = (second, first, secondBound, firstBound);
        }

        if (firstBound.Beats(best))
        {
            Search(first, ref query, ref best);
        }

        if (secondBound.Beats(best))
        {
            Search(second, ref query, ref best);
        }
    }

    private void Build(int branch, int start, int end, double[] keys)
    {
        ranges[branch] = start..end;
        var members = order.AsSpan(start..end);
        var box = Box.Around(members, places);
        var centre = box.MostCentral(members, places);
        double reach = 0, earliest = double.PositiveInfinity, latest = double.NegativeInfinity;
        foreach (var member in members)
        {
            reach = places[member] == centre ? reach : Math.Max(reach, measure(centre, places[member]));
            var time = times?[member] ?? 0;
            (earliest, latest) = (Math.Min(earliest, time), Math.Max(latest, time));
            leafOf[member] = branch;
        }

        branches[branch] = new Branch(branch, centre, obeysTriangleInequality ? reach * Margin : double.PositiveInfinity);
        if (IsLeaf(branch))
        {
            return;
        }

        var byTime = latest - earliest > (obeysTriangleInequality ? 2 * reach : 0);
        for (var i = start; i < end; i++)
        {
            // Equal places are split by position, which is how queries break ties.
            var place = places[order[i]];
            keys[i] = byTime ? times![order[i]] : box.IsPoint ? order[i] : box.IsTall ? place.Along(1, 0) : place.Along(0, 1);
        }

        keys.AsSpan(start..end).Sort(members);
        Build(2 * branch, start, (start + end) / 2, keys);
        Build((2 * branch) + 1, (start + end) / 2, end, keys);
    }

    private readonly record struct Box(double South, double North, double West, double East)
    {
        /// <summary>True also of the empty box around places without coordinates.</summary>
        public bool IsPoint => South >= North && West >= East;

        public bool IsTall => North - South > (East - West) * LonScale;

        private double LonScale => Math.Cos(double.DegreesToRadians((South + North) / 2));

        public static Box Around(ReadOnlySpan<int> members, GeoPoint[] places)
        {
            double south = 90, north = -90, west = 180, east = -180;
            foreach (var member in members)
            {
                var place = places[member];
                if (place.HasCoordinates)
                {
                    (south, north) = (Math.Min(south, place.Lat), Math.Max(north, place.Lat));
                    (west, east) = (Math.Min(west, place.Lon), Math.Max(east, place.Lon));
                }
            }

            return new Box(south, north, west, east);
        }

        public GeoPoint MostCentral(ReadOnlySpan<int> members, GeoPoint[] places)
        {
            var central = places[members[0]];
            var least = double.PositiveInfinity;
            var scale = LonScale;
            foreach (var member in members)
            {
                var place = places[member];
                double up = place.Lat - ((South + North) / 2), across = (place.Lon - ((West + East) / 2)) * scale;
                var offset = (up * up) + (across * across);
                (central, least) = offset < least ? (place, offset) : (central, least);
            }

            return central;
        }
    }
}

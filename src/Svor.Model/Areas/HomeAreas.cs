using Svor.Model.Clustering;
using Svor.Model.Travel;

namespace Svor.Model.Areas;

/// <summary>Cuts a region into areas of equal size, by halving it across its longer side as a k-d tree does. O(n log n log k).</summary>
internal static class HomeAreas
{
    /// <summary>Each place's area, from zero. Neighbouring numbers lie near each other, and every area has some size.</summary>
    /// <param name="places">One that is null goes with the one before it, since surveys tend to be in order of place.</param>
    /// <param name="sizes">None below zero.</param>
    /// <param name="count">At most the number of sizes above zero.</param>
    /// <param name="travel">Lays out zones that have no coordinates. Without it they keep the order that they come in.</param>
    public static int[] Split(IReadOnlyList<GeoPoint?> places, IReadOnlyList<double> sizes, int count, ITravelModel? travel = null)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, Math.Max(1, sizes.Count(size => size > 0)));
        var (units, areas) = (Units(places, sizes, travel), new int[places.Count]);
        Cut(units, 0, count);
        return areas;

        void Cut(Span<Unit> some, int first, int parts)
        {
            if (parts <= 1)
            {
                foreach (var unit in some)
                {
                    areas[unit.Index] = first;
                }

                return;
            }

            some.Sort(Extent(some, unit => unit.X) >= Extent(some, unit => unit.Y) ? Eastwards : Northwards);
            var before = parts / 2;
            var at = CutPoint(some, before, parts);
            Cut(some[..at], first, before);
            Cut(some[at..], first + before, parts - before);
        }
    }

    private static int Eastwards(Unit a, Unit b) => a.X != b.X ? a.X.CompareTo(b.X) : a.Y != b.Y ? a.Y.CompareTo(b.Y) : a.Index - b.Index;

    private static int Northwards(Unit a, Unit b) => a.Y != b.Y ? a.Y.CompareTo(b.Y) : Eastwards(a, b);

    /// <summary>By distance from the mean. The full range would let one stray home choose the side.</summary>
    private static double Extent(ReadOnlySpan<Unit> units, Func<Unit, int> along)
    {
        long sum = 0, apart = 0;
        foreach (var unit in units)
        {
            sum += along(unit);
        }

        foreach (var unit in units)
        {
            apart += Math.Abs(along(unit) - (sum / units.Length));
        }

        return apart;
    }

    /// <summary>Where the first parts have their share, as long as each part on either side keeps a unit with some size.</summary>
    private static int CutPoint(ReadOnlySpan<Unit> units, int before, int parts)
    {
        var (total, sized) = (0.0, 0);
        foreach (var unit in units)
        {
            total += unit.Size;
            sized += Math.Sign(unit.Size);
        }

        var (at, sum, passed) = (0, 0.0, 0);
        while (passed < before || (sum + (units[at].Size / 2) < total * before / parts && sized - passed > parts - before))
        {
            sum += units[at].Size;
            passed += Math.Sign(units[at++].Size);
        }

        return at;
    }

    private static Unit[] Units(IReadOnlyList<GeoPoint?> places, IReadOnlyList<double> sizes, ITravelModel? travel)
    {
        var known = places.Where(place => place is not null).Select(place => place!.Value);
        var position = known.All(place => place.HasCoordinates) ? OnMap(new FlatMap(known)) : ByDistance([.. known.Distinct()], travel);
        var units = new Unit[places.Count];
        var last = known.Select(position).FirstOrDefault();
        for (var i = 0; i < units.Length; i++)
        {
            last = places[i] is { } place ? position(place) : last;
            units[i] = new Unit(last.X, last.Y, i, sizes[i]);
        }

        return units;
    }

    private static Func<GeoPoint, (int X, int Y)> OnMap(FlatMap map) => place =>
    {
        var point = map.Project(place);
        return ((int)point.X, (int)point.Y);
    };

    /// <summary>
    /// Places each zone by how much nearer it is to one far corner than to the opposite one, for two pairs of corners (after Faloutsos
    /// and Lin's FastMap, 1995).
    /// </summary>
    private static Func<GeoPoint, (int X, int Y)> ByDistance(GeoPoint[] zones, ITravelModel? travel)
    {
        if (travel is null)
        {
            return _ => default;
        }

        var west = zones.MaxBy(zone => Apart(zones[0], zone));
        var east = zones.MaxBy(zone => Apart(west, zone));
        var south = zones.MaxBy(zone => Math.Min(Apart(west, zone), Apart(east, zone)));
        var north = zones.MaxBy(zone => Apart(south, zone) + Math.Min(Apart(west, zone), Apart(east, zone)));
        var positions = zones.ToDictionary(
            zone => zone, zone => (Apart(west, zone) - Apart(east, zone), Apart(south, zone) - Apart(north, zone)));
        return zone => positions[zone];

        int Apart(GeoPoint from, GeoPoint to) => travel.Seconds(from, to) is < ITravelModel.Unreachable and var seconds ? seconds : 0;
    }

    private readonly record struct Unit(int X, int Y, int Index, double Size);
}

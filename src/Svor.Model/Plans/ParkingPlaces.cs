using Svor.Model.Travel;

namespace Svor.Model.Plans;

/// <summary>Where a vehicle may stand when there is no public parking: its owners' homes, or the depot. Thread-safe.</summary>
internal sealed class ParkingPlaces
{
    /// <summary>Up to this many places, the one that is found is surely the best.</summary>
    public const int MostTriedInTurn = 2000;

    private readonly GeoPoint[] places;
    private readonly HashSet<GeoPoint> known;
    private readonly ITravelModel travel;
    private readonly PlaceTree tree;

    public ParkingPlaces(IEnumerable<GeoPoint> places, ITravelModel travel)
    {
        this.places = [.. places.Distinct()];
        this.travel = travel;
        known = [.. this.places];

        // Under a single operator every home of the survey is one, which is too many to try in turn. Distances along quickest paths
        // obey the triangle inequality only nearly, so there the search relies on it only when it must.
        var prunes = travel is StraightLineTravel || (travel.ObeysTriangleInequality && this.places.Length > MostTriedInTurn);
        tree = new PlaceTree(this.places, (a, b) => Math.Max(travel.Km(a, b), travel.Km(b, a)), prunes);
    }

    /// <summary>The place that adds least distance to a drive, or null if there are no places.</summary>
    public GeoPoint? OnTheWay(GeoPoint from, GeoPoint to) =>
        known.Contains(from) ? from
        : known.Contains(to) ? to
        : tree.Best(new Query(places, from, to, travel), Rank.Never) is { } best ? places[best.Id]
        : null;

    private readonly struct Query(GeoPoint[] places, GeoPoint from, GeoPoint to, ITravelModel travel) : IPlaceQuery
    {
        public Rank Bound(in Branch branch, Rank best) => new(
            Math.Max(0, branch.Nearest(travel.Km(from, branch.Centre))) + Math.Max(0, branch.Nearest(travel.Km(branch.Centre, to))), 0, 0);

        public Rank Exact(int place, Rank best) => new(travel.Km(from, places[place]) + travel.Km(places[place], to), 0, place);
    }
}

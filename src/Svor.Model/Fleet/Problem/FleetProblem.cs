namespace Svor.Model.Fleet.Problem;

/// <summary>
/// Pick-up and delivery with time windows: serve every request with the fewest vehicles, then the least driving. Each request must be
/// feasible in a vehicle of its own.
/// </summary>
/// <param name="Requests">What to carry.</param>
/// <param name="Capacity">The most load aboard a vehicle.</param>
/// <param name="Times">Driving times between the requests' places.</param>
/// <param name="Depot">
/// Where and within which window routes start and end. Without one, a route runs from its first stop to its last.
/// </param>
internal sealed record FleetProblem(Request[] Requests, int Capacity, ITravelTimes Times, Visit? Depot = null)
{
    /// <summary>The drive to each of the route's nodes from the one before, and zero for the first.</summary>
    public int[] Legs(int[] route)
    {
        var legs = new int[route.Length];
        for (var i = 1; i < route.Length; i++)
        {
            legs[i] = Times.Between(PlaceOf(route[i - 1]), PlaceOf(route[i]));
        }

        return legs;
    }

    public long Driving(IEnumerable<int[]> routes) => routes.Sum(route => Legs(route).Sum(leg => (long)leg) + DepotLegs(route));

    /// <summary>The objective, in the order in which its parts count.</summary>
    public (int Vehicles, long Driving) Cost(IReadOnlyList<int[]> routes) => (routes.Count, Driving(routes));

    public int PlaceOf(int node) => Node.VisitOf(Requests, node).Place;

    private long DepotLegs(int[] route) =>
        Depot is { } depot ? (long)Times.Between(depot.Place, PlaceOf(route[0])) + Times.Between(PlaceOf(route[^1]), depot.Place) : 0;
}

/// <summary>Routes that serve every request, and what is proven about them.</summary>
/// <param name="Routes">A list of nodes for each vehicle.</param>
/// <param name="LowerBound">No solution has fewer routes.</param>
/// <param name="Optimal">Whether both the number of routes and their driving are proven least.</param>
internal sealed record FleetSolution(IReadOnlyList<int[]> Routes, int LowerBound, bool Optimal)
{
    /// <summary>A bound above a solution is a fault in the solver, and must never pass for a proof.</summary>
    public int LowerBound { get; } = LowerBound <= Routes.Count
        ? LowerBound
        : throw new InvalidOperationException($"The fleet solver found {Routes.Count} vehicles, below its own bound of {LowerBound}.");
}

namespace Svor.Model.Fleet.Problem;

/// <summary>
/// Some or all of a problem's requests with a full table of times between their places, which is what every inner loop works on.
/// Place 0 is the depot; where the problem has none, it is a virtual one at no distance from anywhere. Immutable.
/// </summary>
internal sealed class DenseProblem
{
    /// <summary>The most places to put in one table (64 MB). Larger problems are solved in parts.</summary>
    public const int MaxPlaces = 4096;

    /// <summary>A table that a whole city or its peak shares is worth more memory (144 MB, or twice that).</summary>
    public const int MaxPlacesInCity = 6000;

    private readonly int[] outbound;
    private readonly int[] inbound;

    /// <summary>Tabulates the whole problem, keeping its request numbers.</summary>
    public DenseProblem(FleetProblem problem)
        : this(problem, [.. Enumerable.Range(0, problem.Requests.Length)])
    {
    }

    /// <summary>Tabulates the listed requests, numbering them by their position in the list.</summary>
    public DenseProblem(FleetProblem problem, int[] requests)
    {
        // The virtual depot borrows place 0's row, which is wiped below.
        List<int> places = [problem.Depot?.Place ?? 0];
        Dictionary<int, int> numbers = [];
        Visit Renumber(Visit visit)
        {
            if (numbers.TryAdd(visit.Place, places.Count))
            {
                places.Add(visit.Place);
            }

            return visit with { Place = numbers[visit.Place] };
        }

        Requests = [.. requests.Select(r => problem.Requests[r])
            .Select(r => r with { Pickup = Renumber(r.Pickup), Dropoff = Renumber(r.Dropoff) })];
        Capacity = problem.Capacity;
        Depot = problem.Depot is { } depot ? depot with { Place = 0, Service = 0 } : new Visit(0, 0, Request.Unlimited, 0);
        PlaceCount = places.Count;
        ObeysTriangleInequality = problem.Times.ObeysTriangleInequality;
        HasMinRides = Requests.Any(request => request.MinRide > 0);
        HasMaxRides = Requests.Any(request => request.MaxRide < Request.Unlimited);
        outbound = problem.Times.Table([.. places]);
        for (var place = 0; problem.Depot is null && place < PlaceCount; place++)
        {
            outbound[place] = outbound[place * PlaceCount] = 0;
        }

        inbound = IsSymmetric() ? outbound : Transposed();
    }

    private DenseProblem(DenseProblem other, Request[] requests)
    {
        (Requests, Capacity, Depot, PlaceCount) = (requests, other.Capacity, other.Depot, other.PlaceCount);
        (ObeysTriangleInequality, HasMinRides, HasMaxRides) = (other.ObeysTriangleInequality, other.HasMinRides, other.HasMaxRides);
        (outbound, inbound) = (other.outbound, other.inbound);
    }

    public Request[] Requests { get; }

    /// <summary>How many of the last requests are anchors: they tie a route to the rest of its day, and never leave it.</summary>
    public int Anchors { get; init; }

    public int Capacity { get; }

    public Visit Depot { get; }

    public int PlaceCount { get; }

    public bool ObeysTriangleInequality { get; }

    public bool HasMinRides { get; }

    public bool HasMaxRides { get; }

    /// <summary>Null if the problem has too many places for one table.</summary>
    public static DenseProblem? IfSmallEnough(FleetProblem problem) => problem.Times.PlaceCount <= MaxPlaces ? new(problem) : null;

    public bool IsAnchor(int request) => request >= Requests.Length - Anchors;

    /// <summary>Other requests between the same places, on the same table. Their rides may have no limit that these lack.</summary>
    public DenseProblem With(Request[] requests, int anchors) => new(this, requests) { Anchors = anchors };

    /// <summary>The same requests, with their places as this table numbers them, and its times.</summary>
    public FleetProblem AsProblem() => new(Requests, Capacity, new FormulaTimes(PlaceCount, ObeysTriangleInequality, Time));

    /// <summary>The same, with its depot, which may be the virtual one.</summary>
    public FleetProblem WithDepot() => AsProblem() with { Depot = Depot };

    public int Time(int from, int to) => outbound[(from * PlaceCount) + to];

    /// <summary>The time from this place to each place.</summary>
    public ReadOnlySpan<int> From(int place) => outbound.AsSpan(place * PlaceCount, PlaceCount);

    /// <summary>The time from each place to this one, laid out as a row so that scanning it stays in cache.</summary>
    public ReadOnlySpan<int> To(int place) => inbound.AsSpan(place * PlaceCount, PlaceCount);

    public Visit VisitOf(int node) => Node.VisitOf(Requests, node);

    private bool IsSymmetric()
    {
        for (var from = 0; from < PlaceCount; from++)
        {
            for (var to = 0; to < from; to++)
            {
                if (Time(from, to) != Time(to, from))
                {
                    return false;
                }
            }
        }

        return true;
    }

    private int[] Transposed()
    {
        var table = new int[outbound.Length];
        for (var from = 0; from < PlaceCount; from++)
        {
            for (var to = 0; to < PlaceCount; to++)
            {
                table[(to * PlaceCount) + from] = Time(from, to);
            }
        }

        return table;
    }
}

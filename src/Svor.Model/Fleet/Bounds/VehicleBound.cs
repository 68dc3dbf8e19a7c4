using Svor.Model.Fleet.Exact;
using Svor.Model.Fleet.Problem;

namespace Svor.Model.Fleet.Bounds;

/// <summary>A number of vehicles that no solution can go below, for a problem of any size.</summary>
internal static class VehicleBound
{
    // A bound for some of the requests holds for all of them, so a large problem is bounded by its peak.
    // The pairs cost quadratic time, and where the places are all different, a table of their own.
    private const int MostCompared = 6000;
    private const int LeastCompared = 200;
    private const int MostCovered = 12_000;
    private const double PairsPerSecondOfDeadline = 2e5;

    // The share of a deadline for each of the two bounds that can stop early.
    private const double TimeShare = 0.05;

    public static int Of(FleetProblem problem, DenseProblem? table, RunContext? run = null)
    {
        run ??= new RunContext();
        var (bound, peak) = SeatTimeBound.Of(problem, run.Share(TimeShare));
        var size = problem.Requests.Length;
        var seconds = run.Deadline?.Remaining.TotalSeconds ?? double.PositiveInfinity;
        var affordable = Math.Max(LeastCompared, Math.Sqrt(PairsPerSecondOfDeadline * seconds));
        var most = table is null || size > MostCompared ? DenseProblem.MaxPlaces / 2 : size;
        var compared = (int)Math.Min(Math.Min(size, affordable), most);
        var order = NearestFirst(problem.Requests, peak);

        // Without the triangle inequality, sure times need shortest paths through every place, at cubic cost.
        var isWhole = compared == size || problem.Times.PlaceCount <= Math.Min(OptimisticTimes.MostClosed, affordable);
        if (table is null && !isWhole)
        {
            HashSet<int> places = [];
            int[] tabled = [.. order.TakeWhile(r => AddPlaces(places, problem.Requests[r]) <= 2 * compared)];
            (table, order) = (new DenseProblem(problem, tabled), [.. Enumerable.Range(0, tabled.Length)]);
        }

        table ??= new DenseProblem(problem);
        var times = new OptimisticTimes(table, isWhole);
        var requests = compared == size ? table.Requests : Array.ConvertAll(order[..compared], r => table.Requests[r]);
        bound = Math.Max(bound, new ConflictBound(compared, new Compatibility(requests, table.Capacity, times.Between)).Vehicles());

        // A small problem has exact methods to raise its bound.
        return size > FragmentEnumeration.MostRequests ? CoveringBound.Of(table, times, order, bound, run.Share(TimeShare)) : bound;
    }

    /// <summary>Requests that must be aboard well before the peak and well after it come first, and long ones sooner than short.</summary>
    private static int[] NearestFirst(Request[] requests, int peak)
    {
        const double LengthWeight = 0.3;
        var typical = requests.Average(request => request.Dropoff.Early - request.Pickup.Early);
        return [.. Enumerable.Range(0, requests.Length).OrderByDescending(r =>
        {
            var (inBy, outFrom) = (requests[r].Pickup.Late, requests[r].Dropoff.Early);
            return Math.Min(peak - inBy, outFrom - peak) + (LengthWeight * Math.Min(typical, outFrom - inBy));
        }).Take(MostCovered)];
    }

    private static int AddPlaces(HashSet<int> places, Request request)
    {
        places.UnionWith([request.Pickup.Place, request.Dropoff.Place]);
        return places.Count;
    }
}

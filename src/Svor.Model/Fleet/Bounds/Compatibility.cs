using Svor.Model.Fleet.Problem;
using Svor.Model.Travel;

namespace Svor.Model.Fleet.Bounds;

/// <summary>Whether two requests could be served by one vehicle. A no is certain; a yes may be optimistic.</summary>
/// <param name="requests">The requests.</param>
/// <param name="capacity">The most load aboard.</param>
/// <param name="between">Times between places that no vehicle can beat.</param>
internal sealed class Compatibility(Request[] requests, int capacity, Func<int, int, int> between)
{
    public Compatibility(DenseProblem problem, OptimisticTimes times)
        : this(problem.Requests, problem.Capacity, times.Between)
    {
    }

    /// <summary>Whether the second can be picked up after the first is dropped off.</summary>
    public bool CanFollow(int first, int second)
    {
        ref readonly var a = ref requests[first];
        ref readonly var b = ref requests[second];
        return Timing.IsInTime(EarliestDropoff(a), Gap(a.Dropoff, b.Pickup), LatestPickup(b));
    }

    /// <summary>Whether the two can be aboard together.</summary>
    public bool CanShare(int first, int second)
    {
        ref readonly var a = ref requests[first];
        ref readonly var b = ref requests[second];
        return a.Group == b.Group && a.Load + b.Load <= capacity
            && a.Pickup.Early <= b.Dropoff.Late && b.Pickup.Early <= a.Dropoff.Late
            && (CanJoin(a, b) || CanJoin(b, a));
    }

    /// <summary>Whether no vehicle could serve both.</summary>
    public bool Conflict(int first, int second) => !CanFollow(first, second) && !CanFollow(second, first) && !CanShare(first, second);

    public int EarliestDropoff(in Request request) => Timing.EarliestStart(request.Pickup.Early, LeastRide(request), request.Dropoff.Early);

    public int LatestPickup(in Request request) => Timing.LatestStart(request.Pickup.Late, 0, LeastRide(request), request.Dropoff.Late);

    public int LeastRide(in Request request) => Math.Max(request.MinRide, Gap(request.Pickup, request.Dropoff));

    private int Gap(Visit from, Visit to) => from.Service + between(from.Place, to.Place);

    /// <summary>Whether b can get in while a is aboard, with either of them getting out first.</summary>
    private bool CanJoin(in Request a, in Request b)
    {
        var aboardBefore = Gap(a.Pickup, b.Pickup);
        var joins = Timing.EarliestStart(a.Pickup.Early, aboardBefore, b.Pickup.Early);
        if (joins > b.Pickup.Late)
        {
            return false;
        }

        var together = Gap(b.Pickup, a.Dropoff);
        var aOut = Timing.EarliestStart(joins, together, EarliestDropoff(a));
        var bOut = Timing.EarliestStart(joins, LeastRide(b), b.Dropoff.Early);
        if (aOut > a.Dropoff.Late || bOut > b.Dropoff.Late || aboardBefore + together > a.MaxRide)
        {
            return false;
        }

        var aToB = Gap(a.Dropoff, b.Dropoff);
        var bToA = Gap(b.Dropoff, a.Dropoff);
        return (Timing.IsInTime(aOut, aToB, b.Dropoff.Late) && together + aToB <= b.MaxRide)
            || (Timing.IsInTime(bOut, bToA, a.Dropoff.Late) && aboardBefore + LeastRide(b) + bToA <= a.MaxRide);
    }
}

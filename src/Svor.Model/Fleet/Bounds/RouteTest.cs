using System.Numerics;
using System.Runtime.CompilerServices;
using Svor.Model.Fleet.Problem;

namespace Svor.Model.Fleet.Bounds;

/// <summary>
/// Whether one vehicle could serve a few requests, by trying every order of their stops. A no is certain, and holds for every larger
/// set too. A yes may be optimistic, since limits on ride times are left out. Not thread-safe.
/// </summary>
internal sealed class RouteTest(DenseProblem problem, OptimisticTimes times)
{
    public const int MostRequests = 12;

    // The stops of the requests being tested, numbered as nodes are.
    private readonly Visit[] stops = new Visit[2 * MostRequests];
    private readonly int[] loads = new int[MostRequests];
    private readonly int[] groups = new int[MostRequests];

    /// <summary>The partial routes tried so far.</summary>
    public long Work { get; private set; }

    /// <summary>Once the work has passed this, every answer is yes.</summary>
    public long MostWork { get; set; } = long.MaxValue;

    public bool Fit(ReadOnlySpan<int> requests)
    {
        var open = 0;
        for (var i = 0; i < requests.Length; i++)
        {
            ref readonly var request = ref problem.Requests[requests[i]];
            (stops[Node.Pickup(i)], stops[Node.Dropoff(i)]) = (request.Pickup, request.Dropoff);
            (loads[i], groups[i]) = (request.Load, request.Group);
            open |= 1 << Node.Pickup(i);
        }

        for (var i = 0; i < requests.Length; i++)
        {
            if (Completes(Node.Pickup(i), stops[Node.Pickup(i)].Early, open ^ (3 << Node.Pickup(i)), loads[i], groups[i]))
            {
                return true;
            }
        }

        return false;
    }

    /// <param name="last">The stop that the vehicle is at.</param>
    /// <param name="starts">When that stop starts.</param>
    /// <param name="open">A bit for the next stop of each request that has one left.</param>
    /// <param name="load">What is aboard.</param>
    /// <param name="group">Whose that is.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Completes(int last, int starts, int open, int load, int group)
    {
        if (open == 0 || ++Work > MostWork)
        {
            return true;
        }

        // A stop that cannot be reached now cannot be reached later either.
        var drives = times.From(stops[last].Place);
        var leaves = starts + stops[last].Service;
        for (var rest = open; rest != 0; rest &= rest - 1)
        {
            ref readonly var stop = ref stops[BitOperations.TrailingZeroCount(rest)];
            if (leaves + drives[stop.Place] > stop.Late)
            {
                return false;
            }
        }

        for (var rest = open; rest != 0; rest &= rest - 1)
        {
            var next = BitOperations.TrailingZeroCount(rest);
            var request = Node.RequestOf(next);
            var begins = Math.Max(stops[next].Early, leaves + drives[stops[next].Place]);
            if (Node.IsPickup(next)
                ? load + loads[request] <= problem.Capacity && (load == 0 || groups[request] == group)
                    && Completes(next, begins, open ^ (3 << next), load + loads[request], groups[request])
                : Completes(next, begins, open ^ (1 << next), load - loads[request], group))
            {
                return true;
            }
        }

        return false;
    }
}

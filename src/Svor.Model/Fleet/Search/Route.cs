using System.Buffers;
using System.Runtime.CompilerServices;
using Svor.Model.Fleet.Problem;

namespace Svor.Model.Fleet.Search;

/// <summary>A position in a route, with what an insertion check needs to know about everything before and after it.</summary>
internal struct Slot
{
    public int Node;
    public int Place;
    public int Service;

    /// <summary>The earliest start of service, given the slots before.</summary>
    public int Earliest;

    /// <summary>The drive to the next slot.</summary>
    public int Leg;

    /// <summary>The load on leaving.</summary>
    public int Load;

    /// <summary>The group aboard on leaving, or <see cref="Route.Nobody"/>.</summary>
    public int Group;

    /// <summary>For a drop-off with a minimum ride time, the position of its pick-up; otherwise zero.</summary>
    public int HeldFrom;
}

/// <summary>
/// One vehicle's nodes between two depot slots, with forward and backward time bounds (Savelsbergh) that make an insertion check
/// constant-time. The bounds leave out maximum ride times, which <see cref="KeepsRideLimits"/> checks apart.
/// </summary>
internal sealed class Route
{
    public const int Nobody = -1;
    private const int DepotNode = -2;

    private readonly DenseProblem problem;
    private Slot[] slots = new Slot[16];
    private Gaps gaps = new(16);

    public Route(DenseProblem problem)
    {
        this.problem = problem;
        Assign([]);
    }

    /// <summary>The number of nodes. They fill slots 1 to Length; slots 0 and Length + 1 are the depot.</summary>
    public int Length { get; private set; }

    public long Driving { get; private set; }

    public ReadOnlySpan<Slot> Slots => slots.AsSpan(0, Length + 2);

    /// <summary>The latest start of service at each slot, given the slots after. Never decreasing.</summary>
    public ReadOnlySpan<int> Latest => gaps.Latest[..(Length + 2)];

    public ref readonly Gaps Gaps => ref gaps;

    /// <summary>The first slot that could start at or after <paramref name="time"/>, or Length + 2 if none could.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FirstOpenAt(int time) => gaps.ClosedBefore(time, Length + 2);

    public int[] ToNodes()
    {
        var nodes = new int[Length];
        CopyNodes(1, Length + 1, nodes);
        return nodes;
    }

    /// <summary>Copies the nodes of the slots from <paramref name="start"/> up to <paramref name="end"/>, and returns how many.</summary>
    public int CopyNodes(int start, int end, Span<int> nodes)
    {
        for (var i = start; i < end; i++)
        {
            nodes[i - start] = slots[i].Node;
        }

        return end - start;
    }

    public void CopyFrom(Route other)
    {
        Reserve(other.Length);
        (Length, Driving) = (other.Length, other.Driving);
        other.Slots.CopyTo(slots);
        gaps.CopyFrom(other.gaps, Length + 2);
    }

    /// <summary>Replaces the nodes, and says whether their windows can be met.</summary>
    public bool Assign(ReadOnlySpan<int> nodes)
    {
        Reserve(nodes.Length);
        Length = nodes.Length;
        for (var i = 0; i < nodes.Length; i++)
        {
            slots[i + 1].Node = nodes[i];
        }

        return Refresh(1);
    }

    public void Insert(int request, int pickupAfter, int dropoffAfter)
    {
        Reserve(Length + 2);
        for (var i = Length; i > pickupAfter; i--)
        {
            slots[i + (i > dropoffAfter ? 2 : 1)].Node = slots[i].Node;
        }

        slots[pickupAfter + 1].Node = Node.Pickup(request);
        slots[dropoffAfter + 2].Node = Node.Dropoff(request);
        Length += 2;
        Refresh(pickupAfter + 1);
    }

    /// <summary>
    /// Takes out the listed requests, and says whether the windows can still be met: where times break the triangle inequality, a
    /// stop can be a short cut.
    /// </summary>
    public bool Remove(ReadOnlySpan<int> requests)
    {
        var (kept, firstChanged) = (0, Length + 1);
        for (var i = 1; i <= Length; i++)
        {
            if (requests.Contains(Node.RequestOf(slots[i].Node)))
            {
                firstChanged = Math.Min(firstChanged, i);
            }
            else
            {
                slots[++kept].Node = slots[i].Node;
            }
        }

        Length = kept;
        return Refresh(firstChanged);
    }

    /// <summary>Whether some schedule keeps the maximum ride times too. Linear time or more, so it is asked last.</summary>
    public bool KeepsRideLimits() => !problem.HasMaxRides || Length == 0 || CanSchedule(Nobody, Nobody, Nobody);

    /// <summary>The same for the route as it would be after <see cref="Insert"/>.</summary>
    public bool KeepsRideLimitsWith(int request, int pickupAfter, int dropoffAfter) =>
        !problem.HasMaxRides || CanSchedule(request, pickupAfter, dropoffAfter);

    private bool CanSchedule(int request, int pickupAfter, int dropoffAfter)
    {
        var size = Length + 2;
        var buffer = ArrayPool<int>.Shared.Rent(3 * size);
        Span<int> nodes = buffer.AsSpan(0, size), legs = buffer.AsSpan(size, size), times = buffer.AsSpan(2 * size, size);
        var count = 0;
        for (var i = 0; i <= Length; i++)
        {
            if (i > 0)
            {
                nodes[count++] = slots[i].Node;
            }

            if (i == pickupAfter)
            {
                nodes[count++] = Node.Pickup(request);
            }

            if (i == dropoffAfter)
            {
                nodes[count++] = Node.Dropoff(request);
            }
        }

        var last = problem.Depot;
        for (var i = 0; i < count; i++)
        {
            var visit = problem.VisitOf(nodes[i]);
            (legs[i], last) = (problem.Time(last.Place, visit.Place), visit);
        }

        var feasible = new Schedule(problem.Requests, nodes[..count], legs).TryEarliest(problem.Depot.Early + legs[0], times)
            && times[count - 1] + last.Service + problem.Time(last.Place, 0) <= problem.Depot.Late;
        ArrayPool<int>.Shared.Return(buffer);
        return feasible;
    }

    private void Reserve(int length)
    {
        if (length + 2 > slots.Length)
        {
            var old = gaps;
            Array.Resize(ref slots, 2 * (length + 2));
            gaps = new Gaps(slots.Length);
            gaps.CopyFrom(old, Length + 2);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Refresh(int firstChanged)
    {
        var (requests, depot) = (problem.Requests, problem.Depot);
        var all = slots.AsSpan(0, Length + 2);
        var late = gaps.Latest[..(Length + 2)];
        all[0] = all[0] with { Node = DepotNode, Earliest = depot.Early, Group = Nobody };
        for (var i = firstChanged; i <= Length; i++)
        {
            ref var before = ref all[i - 1];
            ref var slot = ref all[i];
            ref readonly var request = ref requests[Node.RequestOf(slot.Node)];
            var isPickup = Node.IsPickup(slot.Node);
            var visit = isPickup ? request.Pickup : request.Dropoff;
            before.Leg = problem.Time(before.Place, visit.Place);
            slot.Place = visit.Place;
            slot.Service = visit.Service;
            slot.HeldFrom = 0;
            slot.Earliest = Math.Min(Request.Unlimited, Math.Max(visit.Early, before.Earliest + before.Service + before.Leg));
            slot.Load = before.Load + (isPickup ? request.Load : -request.Load);
            slot.Group = slot.Load > 0 ? request.Group : Nobody;
            if (request.MinRide > 0 && !isPickup)
            {
                for (slot.HeldFrom = i - 1; all[slot.HeldFrom].Node != slot.Node - 1;)
                {
                    slot.HeldFrom--;
                }

                slot.Earliest = Math.Max(slot.Earliest, all[slot.HeldFrom].Earliest + request.MinRide);
            }
        }

        all[Length].Leg = problem.Time(all[Length].Place, 0);
        all[^1] = new Slot { Node = DepotNode, Earliest = all[Length].Earliest + all[Length].Service + all[Length].Leg, Group = Nobody };
        gaps.Update(all, firstChanged - 1);
        gaps.Latest[..(Length + 2 + Gaps.Width)].Fill(int.MaxValue);
        late[^1] = depot.Late;
        var (feasible, driving) = (true, (long)all[0].Leg);
        for (var i = Length; i > 0; i--)
        {
            ref var slot = ref all[i];
            ref readonly var request = ref requests[Node.RequestOf(slot.Node)];
            var limit = Math.Min(late[i], Node.IsPickup(slot.Node) ? request.Pickup.Late : request.Dropoff.Late);
            late[i] = Math.Max(-1, Math.Min(limit, late[i + 1] - slot.Leg - slot.Service));
            feasible &= slot.Earliest <= late[i];
            driving += slot.Leg;
            if (slot.HeldFrom > 0)
            {
                late[slot.HeldFrom] = Math.Min(late[slot.HeldFrom], late[i] - request.MinRide);
            }
        }

        late[0] = late[1] - all[0].Leg;
        Driving = driving;
        return feasible;
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;

namespace Svor.Model.Rentals.Search;

/// <summary>Routes under change, with their running totals and a way back. The owners' windows come before the provider's.</summary>
internal sealed class RentalSolution
{
    public const int Unserved = -1;
    private const int MostRemembered = 1 << 18;

    /// <summary>More than any detour, so that the provider gets a request only if no owner can take it.</summary>
    private const int ProviderSurcharge = 1 << 26;

    private readonly RentalProblem problem;
    private readonly int[][] prizesOf;
    private readonly int[] missing;
    private readonly (int Pair, int Seconds)[] remembered;
    private readonly Stack<(int Window, RentalRoute Route)> undo = [];

    public RentalSolution(RentalProblem problem, int owners, int[][] routes)
    {
        this.problem = problem;
        Owners = owners;
        Requests = problem.Requests;
        Windows = problem.Windows;
        var prizes = problem.Prizes.Index().SelectMany(p => p.Item.Requests, (p, id) => (id, p.Index)).ToLookup(p => p.id, p => p.Index);
        prizesOf = [.. Requests.Select((_, id) => prizes[id].ToArray())];
        missing = [.. problem.Prizes.Select(prize => prize.Requests.Length)];
        var nodes = Requests.Length + Windows.Length;
        remembered = new (int, int)[BitOperations.RoundUpToPowerOf2((uint)Math.Min(MostRemembered, (long)nodes * nodes))];
        WindowOf = [.. Requests.Select(_ => Unserved)];
        Closed = new bool[Windows.Length];
        Routes = [.. Windows.Select(_ => new RentalRoute([], [], 0))];
        for (var window = 0; window < Windows.Length; window++)
        {
            Put(window, Route(window, routes[window]) ?? throw new InvalidOperationException("A route of rentals runs late."));
        }
    }

    public int Owners { get; }

    public RentalRequest[] Requests { get; }

    public FreeWindow[] Windows { get; }

    public RentalRoute[] Routes { get; }

    public int[] WindowOf { get; }

    /// <summary>The provider's vehicles that have been given up.</summary>
    public bool[] Closed { get; }

    public long Objective { get; private set; }

    public long EmptySeconds { get; private set; }

    /// <summary>Steps taken, each of a few nanoseconds. It bounds the search in place of a clock.</summary>
    public long Work { get; set; }

    public int WeightOf(int request) => prizesOf[request].Sum(prize => problem.Prizes[prize].Weight);

    /// <summary>From the end of one node to the start of another. Nodes are the requests and then the windows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Seconds(int from, int to)
    {
        Work += 4;
        var count = Requests.Length;
        var pair = (from * (count + Windows.Length)) + to + 1;
        ref var slot = ref remembered[pair & (remembered.Length - 1)];
        if (slot.Pair != pair)
        {
            Work += 20;
            var start = from < count ? Requests[from].Destination : Windows[from - count].From;
            var end = to < count ? Requests[to].Origin : Windows[to - count].To;
            slot = (pair, end is { } place ? problem.Travel.Seconds(start, place) : 0);
        }

        return slot.Seconds;
    }

    /// <summary>Null if the requests cannot be served in this order. Even taking one out can do that, where it was a short cut.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RentalRoute? Route(int window, int[] requests)
    {
        Work += 40 + (8 * requests.Length);
        var gaps = new Gap[requests.Length + 1];
        var own = Requests.Length + window;
        var from = own;
        var free = Windows[window].Start;
        var empty = 0;
        for (var i = 0; i < gaps.Length; i++)
        {
            var to = i < requests.Length ? requests[i] : own;
            gaps[i] = new Gap(from, to, Seconds(from, to), free, Windows[window].End);
            from = to;
            free = free + gaps[i].Seconds;
            empty = empty + gaps[i].Seconds;
            if (to != own)
            {
                free = Math.Max(free, Requests[to].EarliestPickup) + Requests[to].BusySeconds;
            }
        }

        for (var i = requests.Length - 1; i >= 0; i--)
        {
            ref readonly var request = ref Requests[requests[i]];
            gaps[i].Due = Math.Min(request.LatestPickup, gaps[i + 1].Due - gaps[i + 1].Seconds - request.BusySeconds);
            if (Math.Max(request.EarliestPickup, gaps[i].Free + gaps[i].Seconds) > gaps[i].Due)
            {
                return null;
            }
        }

        return new RentalRoute(requests, gaps, empty);
    }

    /// <summary>The empty driving that the request adds in this gap, or <see cref="int.MaxValue"/> if it does not fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Detour(int id, in Gap gap)
    {
        Work += 2;
        ref readonly var request = ref Requests[id];
        var latest = Math.Min(request.LatestPickup, gap.Due - request.BusySeconds);
        if (Math.Max(request.EarliestPickup, gap.Free) > latest)
        {
            return int.MaxValue;
        }

        var approach = Seconds(gap.From, id);
        var pickup = Math.Max(request.EarliestPickup, gap.Free + approach);
        if (pickup > latest)
        {
            return int.MaxValue;
        }

        var onward = Seconds(id, gap.To);
        return pickup + request.BusySeconds + onward <= gap.Due ? approach + onward - gap.Seconds : int.MaxValue;
    }

    /// <summary>Puts the request where it adds least empty driving among these windows, and says whether it fitted anywhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Insert(int id, ReadOnlySpan<int> windows)
    {
        Work += windows.Length;
        var latest = Requests[id].LatestPickup;
        var over = Requests[id].EarliestPickup + Requests[id].BusySeconds;
        var least = (long)int.MaxValue;
        var into = Unserved;
        var at = 0;
        foreach (var window in windows)
        {
            var surcharge = window < Owners ? 0L : ProviderSurcharge;
            if (Windows[window].Start > latest || Windows[window].End < over || Closed[window]
                || (surcharge > 0 && least < surcharge / 2))
            {
                continue;
            }

            var gaps = Routes[window].Gaps;
            Work += 2 + (gaps.Length / 2);
            for (var i = Routes[window].GapAt(over); i < gaps.Length && gaps[i].Free <= latest; i++)
            {
                var cost = Detour(id, gaps[i]) + surcharge;
                if (cost < least)
                {
                    (least, into, at) = (cost, window, i);
                }
            }
        }

        return into != Unserved && TrySet(into, [.. Routes[into].Requests.AsSpan(0, at), id, .. Routes[into].Requests.AsSpan(at)]);
    }

    /// <summary>Gives the window these requests, none of which may be in another window, if they can be served on time.</summary>
    public bool TrySet(int window, int[] requests)
    {
        if (Route(window, requests) is not { } route)
        {
            return false;
        }

        Set(window, route);
        return true;
    }

    public void Set(int window, RentalRoute route)
    {
        undo.Push((window, Routes[window]));
        Put(window, route);
    }

    /// <summary>Keeps the changes since the last call, or takes them back.</summary>
    public void Settle(bool keep)
    {
        while (!keep && undo.TryPop(out var change))
        {
            Put(change.Window, change.Route);
        }

        undo.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Put(int window, RentalRoute route)
    {
        foreach (var id in Routes[window].Requests)
        {
            WindowOf[id] = Unserved;
            foreach (var prize in window < Owners ? prizesOf[id] : [])
            {
                Objective -= missing[prize]++ == 0 ? problem.Prizes[prize].Weight : 0;
            }
        }

        foreach (var id in route.Requests)
        {
            WindowOf[id] = window;
            foreach (var prize in window < Owners ? prizesOf[id] : [])
            {
                Objective += --missing[prize] == 0 ? problem.Prizes[prize].Weight : 0;
            }
        }

        EmptySeconds += route.EmptySeconds - Routes[window].EmptySeconds;
        Routes[window] = route;
    }
}

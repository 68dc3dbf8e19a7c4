using System.Runtime.CompilerServices;

namespace Svor.Model.Rentals.Search;

/// <summary>
/// Takes short strings of rentals out of a few vehicles that are near one request in place and time, after Christiaens and Vanden
/// Berghe (2020). Two of the vehicles may also exchange the rest of their day.
/// </summary>
internal sealed class RentalRuin(RentalSolution solution, SeededRandom random)
{
    private const int MostWindows = 4;
    private const int MostRivals = 16;
    private const int LongestString = 5;

    private readonly List<int> open = [];

    public List<int> Removed { get; } = [];

    public List<int> Windows { get; } = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Around(int seed)
    {
        Removed.Clear();
        Windows.Clear();
        open.Clear();
        solution.Work += 100 + solution.Windows.Length;
        var request = solution.Requests[seed];
        var time = request.EarliestPickup + random.Next(request.LatestPickup - request.EarliestPickup + 1);
        for (var window = 0; window < solution.Windows.Length; window++)
        {
            ref readonly var free = ref solution.Windows[window];
            if (free.Start <= request.LatestPickup && free.End >= request.EarliestPickup + request.BusySeconds && !solution.Closed[window])
            {
                open.Add(window);
            }
        }

        var count = Math.Min(open.Count, 1 + random.Next(MostWindows));
        var longest = 1 + random.Next(LongestString);
        for (var i = 0; i < count; i++)
        {
            var window = i == 0 && solution.WindowOf[seed] != RentalSolution.Unserved ? solution.WindowOf[seed] : Near(seed, time);
            if (!Windows.Contains(window))
            {
                Windows.Add(window);
                RemoveString(window, time, longest);
            }
        }

        if (Windows.Count > 1 && random.Next(3) == 0)
        {
            ExchangeTails(Windows[0], Windows[1], time);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Near(int seed, int time)
    {
        var (nearest, least) = (0, int.MaxValue);
        for (var rivals = Math.Min(open.Count, 1 + random.Next(MostRivals)); rivals > 0; rivals--)
        {
            var window = open[random.Next(open.Count)];
            var route = solution.Routes[window];
            var seconds = solution.Seconds(route.Gaps[route.GapAt(time)].From, seed);
            (nearest, least) = seconds < least ? (window, seconds) : (nearest, least);
        }

        return nearest;
    }

    private void RemoveString(int window, int time, int longest)
    {
        var route = solution.Routes[window];
        var length = Math.Min(route.Requests.Length, 1 + random.Next(longest));
        var start = Math.Clamp(route.GapAt(time) - random.Next(length + 1), 0, route.Requests.Length - length);
        if (length > 0 && solution.TrySet(window, [.. route.Requests.AsSpan(0, start), .. route.Requests.AsSpan(start + length)]))
        {
            Removed.AddRange(route.Requests.AsSpan(start, length));
        }
    }

    private void ExchangeTails(int first, int second, int time)
    {
        var (a, b) = (solution.Routes[first], solution.Routes[second]);
        var (cutA, cutB) = (a.GapAt(time), b.GapAt(time));
        if (solution.Route(first, [.. a.Requests.AsSpan(0, cutA), .. b.Requests.AsSpan(cutB)]) is { } newFirst
            && solution.Route(second, [.. b.Requests.AsSpan(0, cutB), .. a.Requests.AsSpan(cutA)]) is { } newSecond)
        {
            // Emptied first, so that no request is ever in two windows.
            solution.TrySet(second, []);
            solution.Set(first, newFirst);
            solution.Set(second, newSecond);
        }
    }
}

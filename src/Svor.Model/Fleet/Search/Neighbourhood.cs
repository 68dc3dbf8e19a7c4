using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Svor.Model.Fleet.Problem;

namespace Svor.Model.Fleet.Search;

/// <summary>A route, and its slot that is nearest to some node.</summary>
internal record struct Neighbour(float Distance, int Route, int Slot);

/// <summary>
/// The routes that pass nearest to a node in space and time. It is measured on the current schedules, at a few steps for each route,
/// so no table of neighbours is kept. Ruin and repair stay within it, which makes their cost independent of the fleet's size.
/// </summary>
internal sealed class Neighbourhood(WorkingSolution solution)
{
    private const int Size = 24;

    private readonly List<Neighbour> found = [];
    private readonly List<int> routes = [];

    /// <summary>The numbers of the routes last found.</summary>
    public ReadOnlySpan<int> Routes => CollectionsMarshal.AsSpan(routes);

    /// <summary>
    /// Finds the nearest routes, in no order. Distances are blurred, so that the same node has different neighbours each time.
    /// </summary>
    /// <param name="seed">The node.</param>
    /// <param name="timeWeight">What a second apart in the day counts against a second's drive apart.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<Neighbour> Around(Visit seed, float timeWeight)
    {
        found.Clear();
        var from = solution.Problem.From(seed.Place);
        var time = seed.Early + (int)(solution.Random.NextDouble() * (seed.Late - seed.Early));
        var steps = 0;
        foreach (var index in solution.All)
        {
            var route = solution.Routes[index];
            var slots = route.Slots;
            var latest = route.Latest;
            var middle = Math.Clamp(route.FirstOpenAt(time), 1, route.Length);
            var (best, at) = (float.MaxValue, middle);
            for (var i = middle; i <= route.Length && timeWeight * (slots[i].Earliest - time) < best; i++, steps++)
            {
                var gap = Math.Max(0, Math.Max(slots[i].Earliest - time, time - latest[i]));
                var distance = (timeWeight * gap) + from[slots[i].Place];
                (best, at) = distance < best ? (distance, i) : (best, at);
            }

            for (var i = middle - 1; i > 0 && timeWeight * (time - latest[i]) < best; i--, steps++)
            {
                var distance = (timeWeight * (time - latest[i])) + from[slots[i].Place];
                (best, at) = distance < best ? (distance, i) : (best, at);
            }

            found.Add(new Neighbour((best + 1) * (float)(1 + (2 * solution.Random.NextDouble())), index, at));
        }

        solution.Inserter.Work += steps + (4 * found.Count);
        var nearest = Nearest(CollectionsMarshal.AsSpan(found), Size);
        routes.Clear();
        foreach (var neighbour in nearest)
        {
            routes.Add(neighbour.Route);
        }

        return nearest;
    }

    /// <summary>Moves the nearest few to the front, by quickselect, and returns them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Span<Neighbour> Nearest(Span<Neighbour> all, int count)
    {
        for (int low = 0, high = all.Length; low < count && count < high;)
        {
            (all[(low + high) / 2], all[high - 1]) = (all[high - 1], all[(low + high) / 2]);
            var (pivot, below) = (all[high - 1].Distance, low);
            for (var i = low; i < high - 1; i++)
            {
                var closer = all[i].Distance < pivot;
                (all[i], all[below]) = (all[below], all[i]);
                below += closer ? 1 : 0;
            }

            (all[below], all[high - 1]) = (all[high - 1], all[below]);
            (low, high) = below < count ? (below + 1, high) : (low, below);
        }

        return all[..Math.Min(count, all.Length)];
    }
}

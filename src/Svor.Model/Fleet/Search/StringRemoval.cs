using System.Runtime.InteropServices;
using Svor.Model.Fleet.Problem;

namespace Svor.Model.Fleet.Search;

/// <summary>How to ruin.</summary>
/// <param name="MeanStops">The stops cut, on average.</param>
/// <param name="LongestString">The most stops cut from one route.</param>
/// <param name="TimeWeight">The most that a second apart in the day counts against a second's drive apart. Each ruin draws its own.</param>
internal readonly record struct RuinShape(double MeanStops, int LongestString, double TimeWeight);

/// <summary>
/// The ruin step: cuts a string of consecutive stops from each of a few routes that pass near one node, and takes out the requests
/// that they belong to (Christiaens and Vanden Berghe, slack induction by string removals).
/// </summary>
internal sealed class StringRemoval(WorkingSolution solution)
{
    private const double SplitChance = 0.5;
    private const int MostSpared = 10;
    private const double SwapChance = 0.4;

    private readonly SeededRandom random = solution.Random;
    private readonly Neighbourhood neighbourhood = new(solution);

    /// <summary>The routes nearest to the last ruin, the ruined ones among them: where its requests are likely to fit.</summary>
    public ReadOnlySpan<int> Nearby => neighbourhood.Routes;

    /// <summary>Adds the requests taken out to <paramref name="removed"/>. If the result is false, the caller must undo.</summary>
    public bool Ruin(int seedNode, RuinShape shape, List<int> removed)
    {
        var timeWeight = (float)(shape.TimeWeight * random.NextDouble() * random.NextDouble());
        var near = neighbourhood.Around(solution.Problem.VisitOf(seedNode), timeWeight);
        var stops = 0;
        foreach (var neighbour in near)
        {
            stops += solution.Routes[neighbour.Route].Length;
        }

        var longest = Math.Min(shape.LongestString, (double)stops / near.Length);
        var chosen = Neighbourhood.Nearest(near, 1 + (int)(random.NextDouble() * ((4 * shape.MeanStops / (1 + longest)) - 1)));
        foreach (ref var neighbour in chosen)
        {
            var slot = neighbour.Slot;
            if (!CutString(neighbour.Route, ref slot, longest, removed))
            {
                return false;
            }

            neighbour.Slot = slot;
        }

        var strings = chosen.Length;
        if (strings < 2 || random.NextDouble() >= SwapChance)
        {
            return true;
        }

        var first = random.Next(strings);
        var second = (first + 1 + random.Next(strings - 1)) % strings;
        return SwapTails(chosen[first].Route, chosen[first].Slot, chosen[second].Route, chosen[second].Slot);
    }

    /// <summary>Cuts a string through the slot, sometimes sparing its middle, and moves the slot to just before the gap.</summary>
    private bool CutString(int index, ref int slot, double longest, List<int> removed)
    {
        var route = solution.Routes[index];
        var length = 1 + (int)(random.NextDouble() * Math.Min(route.Length, longest));
        var spared = length > 1 && length < route.Length && random.NextDouble() < SplitChance
            ? 1 + random.Next(Math.Min(route.Length - length, MostSpared))
            : 0;
        var lowest = Math.Max(1, slot - length - spared + 1);
        var highest = Math.Min(slot, route.Length - length - spared + 1);
        var start = lowest + random.Next(highest - lowest + 1);
        var spareFrom = spared > 0 ? 1 + random.Next(length - 1) : length;
        var before = removed.Count;
        for (var i = 0; i < length; i++)
        {
            var request = Node.RequestOf(route.Slots[start + i + (i < spareFrom ? 0 : spared)].Node);
            if (!solution.Problem.IsAnchor(request) && removed.IndexOf(request, before) < 0)
            {
                removed.Add(request);
            }
        }

        var cut = CollectionsMarshal.AsSpan(removed)[before..];
        slot = start - 1;
        for (var i = 1; i < start; i++)
        {
            slot -= cut.Contains(Node.RequestOf(route.Slots[i].Node)) ? 1 : 0;
        }

        return solution.Remove(index, cut);
    }

    /// <summary>
    /// Reinserting requests one by one cannot move the rest of a long day from one vehicle to another, so two ruined routes sometimes
    /// trade tails across their gaps (2-opt*), where both are empty and the times allow.
    /// </summary>
    private bool SwapTails(int first, int firstCut, int second, int secondCut)
    {
        Route a = solution.Routes[first], b = solution.Routes[second];
        (firstCut, secondCut) = (EmptyNear(a, firstCut), EmptyNear(b, secondCut));
        return !Connects(a, firstCut, b, secondCut) || !Connects(b, secondCut, a, firstCut)
            || solution.SwapTails(first, firstCut, second, secondCut);
    }

    private static int EmptyNear(Route route, int slot)
    {
        for (var step = 0; ; step++)
        {
            if (route.Slots[slot - step].Load == 0)
            {
                return slot - step;
            }

            if (route.Slots[slot + step].Load == 0)
            {
                return slot + step;
            }
        }
    }

    private bool Connects(Route head, int headCut, Route tail, int tailCut)
    {
        ref readonly var last = ref head.Slots[headCut];
        return last.Earliest + last.Service + solution.Problem.Time(last.Place, tail.Slots[tailCut + 1].Place) <= tail.Latest[tailCut + 1];
    }
}

using System.Runtime.CompilerServices;

namespace Svor.Model.Fleet.Chains;

/// <summary>The end of a link, laid out for scanning.</summary>
/// <param name="Link">Its number.</param>
/// <param name="End">When it ends.</param>
/// <param name="Hub">The hub of the place where it ends.</param>
/// <param name="Leaves">When a vehicle would have to leave the hub, to pass that place at that time.</param>
internal readonly record struct Exit(int Link, int End, int Hub, int Leaves)
{
    /// <summary>An exit that keeps its position in a list, but is in time for nothing.</summary>
    public Exit Closed() => this with { Leaves = int.MaxValue - HubTimes.Longest };
}

/// <summary>
/// Which link can follow which. The hubs' table rules out most pairs, and only the rest are looked up. A link follows only those
/// with lower numbers, so links of no length cannot form a cycle. Not thread-safe, since it counts its work.
/// </summary>
/// <param name="links">In order of start, and then of end.</param>
/// <param name="hubs">The driving times.</param>
/// <param name="confirms">A further test of two links, where the times are only optimistic.</param>
internal sealed class Succession(Link[] links, HubTimes hubs, Func<int, int, bool>? confirms)
{
    // What asking the travel model costs, in looks at the table.
    private const int WorkPerQuestion = 200;

    public Link[] Links => links;

    public HubTimes Hubs => hubs;

    /// <summary>The pairs looked at so far, with more for those that the table could not settle.</summary>
    public long Work { get; set; }

    /// <summary>The exits of some links, in order of time.</summary>
    public Exit[] ExitsOf(IEnumerable<int> ending)
    {
        long[] keys = [.. ending.Select(link => ((long)links[link].End << 32) | (uint)link)];
        Array.Sort(keys);
        return Array.ConvertAll(keys, key =>
        {
            var (_, _, place, end) = links[(int)key];
            return new Exit((int)key, end, hubs.HubOf(place), end - hubs.FromHub(place));
        });
    }

    public int Drive(int first, int next) => hubs.Between(links[first].To, links[next].From);

    public bool CanFollow(int first, int next) => first < next && IsInTime(first, next);

    /// <summary>Whether there is time between two links, whatever their numbers.</summary>
    public bool IsInTime(int first, int next)
    {
        Work += hubs.IsExact && confirms is null ? 1 : WorkPerQuestion;
        return links[first].End + Drive(first, next) <= links[next].Start && confirms?.Invoke(first, next) != false;
    }

    /// <summary>The position of the first exit that a link can follow, or -1. The exits are in order of time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int FirstBefore(int next, ReadOnlySpan<Exit> exits)
    {
        var (place, start, _, _) = links[next];
        var drives = hubs.Into(hubs.HubOf(place));
        var due = start + hubs.ToHub(place);
        var at = 0;
        for (; at < exits.Length && exits[at].End <= start; at++)
        {
            if (exits[at].Leaves + drives[exits[at].Hub] <= due && CanFollow(exits[at].Link, next))
            {
                Work += at;
                return at;
            }
        }

        Work += at;
        return -1;
    }

    /// <summary>The position of the nearest exit that a link can follow, or -1. Older exits count only while none is found.</summary>
    /// <param name="next">The link.</param>
    /// <param name="exits">In order of time.</param>
    /// <param name="recent">How many of the last exits always count.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int NearestBefore(int next, ReadOnlySpan<Exit> exits, int recent)
    {
        var (place, start, _, _) = links[next];
        var drives = hubs.Into(hubs.HubOf(place));
        var due = start + hubs.ToHub(place);
        var (nearest, least) = (-1, int.MaxValue);
        for (var at = exits.Length - 1; at >= 0 && (nearest < 0 || at >= exits.Length - recent); at--)
        {
            int drive = drives[exits[at].Hub];
            if (drive < least && exits[at].Leaves + drive <= due && CanFollow(exits[at].Link, next))
            {
                (nearest, least) = (at, drive);
            }
        }

        return nearest;
    }
}

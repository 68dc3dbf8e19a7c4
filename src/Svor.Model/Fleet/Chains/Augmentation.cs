using System.Runtime.InteropServices;

namespace Svor.Model.Fleet.Chains;

/// <summary>
/// Grows a matching to a maximum one in phases (Hopcroft and Karp, 1973), without listing pairs. A phase sorts links into layers, by
/// how many exchanges away from the end of a chain they are. It then walks back through the layers from the start of each chain, and
/// every walk that gets through saves a vehicle. A link is tried against a layer's earliest exits first, so nearly every link either
/// finds one at once or starts before them all. Only those in between cost a scan.
/// </summary>
internal sealed class Augmentation(Succession succession, Matching matching, RunContext run)
{
    // The greedy start looks at no more free vehicles than this, once one of them is in time.
    private const int RecentExits = 256;

    private readonly Link[] links = succession.Links;
    private readonly List<Exit[]> layers = [];

    // The first layer with an exit that each link can follow.
    private readonly int[] layerOf = new int[succession.Links.Length];

    /// <summary>In order of time, gives each link that starts a chain the nearest vehicle that has ended its own.</summary>
    public void JoinGreedily()
    {
        var ends = succession.ExitsOf(Enumerable.Range(0, links.Length).Where(link => matching.Next[link] == Matching.None));
        List<Exit> free = [];
        for (int link = 0, ended = 0; link < links.Length; link++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            while (ended < ends.Length && ends[ended].End <= links[link].Start)
            {
                free.Add(ends[ended++]);
            }

            if (matching.Previous[link] == Matching.None
                && succession.NearestBefore(link, CollectionsMarshal.AsSpan(free), RecentExits) is >= 0 and var at)
            {
                matching.Join(free[at].Link, link);
                free.RemoveAt(at);
            }
        }
    }

    /// <summary>False if the work or the time ran out before the matching was shown to be a maximum one.</summary>
    public bool Maximise(long mostWork)
    {
        while (TryLayer(mostWork))
        {
            var heads = Enumerable.Range(0, links.Length)
                .Where(link => matching.Previous[link] == Matching.None && layerOf[link] != Matching.None)
                .OrderBy(link => layerOf[link])
                .ToList();
            if (heads.Count == 0)
            {
                return true;
            }

            foreach (var head in heads.TakeWhile(_ => !MustStop(mostWork)))
            {
                WalkBack(head);
            }
        }

        return false;
    }

    private bool MustStop(long mostWork)
    {
        run.Cancellation.ThrowIfCancellationRequested();
        return succession.Work > mostWork || run.Deadline is { HasPassed: true };
    }

    private bool TryLayer(long mostWork)
    {
        const int LinksPerCheck = 256;
        layers.Clear();
        Array.Fill(layerOf, Matching.None);
        List<int> unreached = [.. Enumerable.Range(0, links.Length)];
        var freed = unreached.FindAll(link => matching.Next[link] == Matching.None);
        while (freed.Count > 0)
        {
            var layer = succession.ExitsOf(freed);
            freed.Clear();
            var kept = unreached.FindLastIndex(link => links[link].Start < layer[0].End) + 1;
            for (int at = kept, tried = 0; at < unreached.Count; at++)
            {
                if (tried++ % LinksPerCheck == 0 && MustStop(mostWork))
                {
                    return false;
                }

                var link = unreached[at];
                if (succession.FirstBefore(link, layer) < 0)
                {
                    unreached[kept++] = link;
                    continue;
                }

                layerOf[link] = layers.Count;
                if (matching.Previous[link] != Matching.None)
                {
                    freed.Add(matching.Previous[link]);
                }
            }

            CollectionsMarshal.SetCount(unreached, kept);
            layers.Add(layer);
        }

        return true;
    }

    /// <summary>Searches depth first for the end of a chain. Each link on the way takes over the predecessor of the next.</summary>
    private void WalkBack(int head)
    {
        Stack<(int Link, int At)> path = new([(head, 0)]);
        while (path.TryPop(out var step))
        {
            var (link, from) = step;
            var exits = layers[layerOf[link]].AsSpan(from);
            var found = succession.FirstBefore(link, exits);
            if (found < 0)
            {
                continue;
            }

            exits[found] = exits[found].Closed();
            path.Push((link, from + found));
            if (matching.Next[exits[found].Link] is not Matching.None and var displaced)
            {
                path.Push((displaced, 0));
                continue;
            }

            foreach (var taken in path)
            {
                matching.Join(layers[layerOf[taken.Link]][taken.At].Link, taken.Link);
            }

            return;
        }
    }
}

using System.Runtime.CompilerServices;

namespace Svor.Model.Fleet.Chains;

/// <summary>
/// Cuts the empty driving of a given number of chains. A window rolls through the day, and all the gaps between links that touch it are
/// matched anew by min-cost flow. The flow starts from the present pairs and some near ones. Each further round adds, for each end of a
/// gap, the few pairs that are best at the last round's prices (column generation).
/// </summary>
internal sealed class Rematching(Succession succession, Matching matching, RunContext run)
{
    // Up to so many links, every pair is on the shortlists, and the result is the least driving.
    private const int MostExact = 512;

    private const int LeastWindowLinks = 4000;
    private const int ShortlistLength = 6;

    // Until there are prices, waiting counts for a quarter as much as driving. After that it only breaks ties. Both are shifts, in bits.
    private const int FirstPatience = 2;
    private const int LaterPatience = 6;

    private readonly Link[] links = succession.Links;

    /// <summary>True if no chains of that number drive less, by the times given.</summary>
    public bool Improve(int rounds)
    {
        if (links.Length <= MostExact)
        {
            return links.Length == 0 || TryWindow(int.MinValue, int.MaxValue, links.Length, rounds: 1);
        }

        // Every vehicle has a gap in every window, so a narrower one would be mostly those.
        var width = Math.Max(LeastWindowLinks, matching.Previous.Count(link => link == Matching.None));
        for (var first = 0; first < links.Length && run.Deadline is not { HasPassed: true }; first += width)
        {
            TryWindow(links[first].Start, links[Math.Min(links.Length, first + width) - 1].Start, ShortlistLength, rounds);
        }

        return false;
    }

    /// <summary>False if the deadline passes.</summary>
    private bool TryWindow(int opens, int closes, int shortlistLength, int rounds)
    {
        // The time before a chain's first link is a gap too, and so is that after its last.
        var all = Enumerable.Range(0, links.Length);
        var exits = succession.ExitsOf(all.Where(link =>
            links[link].End <= closes && (matching.Next[link] == Matching.None || links[matching.Next[link]].Start >= opens)));
        int[] entries = [.. all.Where(link =>
            links[link].Start >= opens && (matching.Previous[link] == Matching.None || links[matching.Previous[link]].End <= closes))];
        var pairs = exits.Index()
            .Where(exit => matching.Next[exit.Item.Link] != Matching.None)
            .Select(exit => (Exit: exit.Index, Entry: Array.BinarySearch(entries, matching.Next[exit.Item.Link])))
            .ToList();
        var flow = new GapFlow(exits.Length, entries.Length, pairs.Count);
        Func<int, int, int> drive = (exit, entry) => succession.Drive(exits[exit].Link, entries[entry]);
        pairs.ForEach(pair => flow.Add(pair.Exit, pair.Entry, drive));
        for (var round = 0; round < rounds; round++)
        {
            var (exitPrices, entryPrices) = round == 0 ? (new int[exits.Length], new int[entries.Length]) : flow.Prices();
            var (ofExits, ofEntries) = (new Shortlists(exits.Length, shortlistLength), new Shortlists(entries.Length, shortlistLength));
            for (int entry = 0, ended = 0; entry < entries.Length; entry++)
            {
                run.Cancellation.ThrowIfCancellationRequested();
                if (run.Deadline is { HasPassed: true })
                {
                    return false;
                }

                while (ended < exits.Length && exits[ended].End <= links[entries[entry]].Start)
                {
                    ended++;
                }

                var candidate = new Entry(entry, entries[entry], entryPrices[entry], round == 0 ? FirstPatience : LaterPatience);
                Shortlist(candidate, exits.AsSpan(0, ended), exitPrices, ofExits, ofEntries);
            }

            foreach (var (exit, entry) in ofExits.All().Concat(ofEntries.All().Select(pair => (pair.Item, pair.Owner))))
            {
                flow.Add(exit, entry, drive);
            }

            Array.ForEach(exits, exit => matching.Next[exit.Link] = Matching.None);
            Array.ForEach(entries, link => matching.Previous[link] = Matching.None);
            flow.Solve().ForEach(pair => matching.Join(exits[pair.Exit].Link, entries[pair.Entry]));
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Shortlist(Entry entry, ReadOnlySpan<Exit> exits, int[] exitPrices, Shortlists ofExits, Shortlists ofEntries)
    {
        var (place, start, _, _) = links[entry.Link];
        var drives = succession.Hubs.Into(succession.Hubs.HubOf(place));
        var due = start + succession.Hubs.ToHub(place);
        var (exitBars, entryBars) = (ofExits.Bars, ofEntries.Bars);
        for (var at = exits.Length - 1; at >= 0; at--)
        {
            int drive = drives[exits[at].Hub];
            var spare = due - exits[at].Leaves - drive;

            // A pair that is not in time gets the highest score, without a branch that no processor could predict.
            var late = spare >> 31;
            var score = ((drive + exitPrices[at] - entry.Price + (spare >> entry.Patience)) & ~late) | (late >>> 1);
            if ((score < exitBars[at] || score < entryBars[entry.Index]) && succession.CanFollow(exits[at].Link, entry.Link))
            {
                ofExits.Offer(at, entry.Index, score);
                ofEntries.Offer(entry.Index, at, score);
            }
        }
    }

    private readonly record struct Entry(int Index, int Link, int Price, int Patience);
}

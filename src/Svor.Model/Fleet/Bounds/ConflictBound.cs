namespace Svor.Model.Fleet.Bounds;

/// <summary>Two lower bounds on vehicles from which pairs of requests can share one. Quadratic memory, so callers bound the size.</summary>
internal sealed class ConflictBound(int size, Compatibility compatibility)
{
    private const int MostStarts = 24;
    private const int RequestsTimesStarts = 10_000;

    private readonly BitMatrix follows = new(size, compatibility.CanFollow);
    private readonly BitMatrix shares = new(size, compatibility.CanShare);

    public int Vehicles()
    {
        var clique = MutuallyIncompatible();
        return Math.Max(clique.Count, Math.Max(PathCover(NeverTogether(clique)), PathCover(NeverTogether([]))));
    }

    /// <summary>Requests of which no two fit one vehicle, each needing its own: a clique, grown greedily from several starts.</summary>
    private List<int> MutuallyIncompatible()
    {
        var conflicts = new BitMatrix(size, (a, b) => !shares[a, b] && !follows[a, b] && !follows[b, a]);
        List<int> best = [];
        var hardestFirst = Enumerable.Range(0, size).OrderByDescending(a => conflicts.CountIn(a, conflicts.Row(a)));
        foreach (var start in hardestFirst.Take(Math.Clamp(RequestsTimesStarts / size, 2, MostStarts)))
        {
            List<int> clique = [start];
            var open = conflicts.Row(start).ToArray();
            for (var candidates = Enumerable.Range(0, size).Where(a => conflicts[start, a]).ToList(); candidates.Count > 0;)
            {
                var next = candidates.MaxBy(a => conflicts.CountIn(a, open));
                clique.Add(next);
                candidates.Where(a => !conflicts[next, a]).ToList().ForEach(a => BitMatrix.Remove(open, a));
                candidates.RemoveAll(a => !conflicts[next, a]);
            }

            best = clique.Count > best.Count ? clique : best;
        }

        return best;
    }

    /// <summary>Grows a set in which no two requests can be aboard together, taking the least sociable first.</summary>
    private List<int> NeverTogether(List<int> start)
    {
        List<int> chosen = [];
        var set = BitMatrix.EmptySet(size);
        foreach (var request in start.Concat(Enumerable.Range(0, size).OrderBy(a => shares.CountIn(a, shares.Row(a)))))
        {
            if (!BitMatrix.Contains(set, request) && shares.FirstIn(request, set) < 0)
            {
                BitMatrix.Add(set, request);
                chosen.Add(request);
            }
        }

        return chosen;
    }

    /// <summary>
    /// A vehicle serves such requests one after another, so each vehicle but for its first request matches one to the next: vehicles
    /// are at least the requests less a maximum matching (Dilworth; Vazifeh et al.). Augmenting paths by breadth-first search.
    /// </summary>
    private int PathCover(List<int> requests)
    {
        const int None = -1;
        int[] predecessor = [.. Enumerable.Repeat(None, size)];
        int[] successor = [.. predecessor];
        var reachedFrom = new int[size];
        var all = BitMatrix.EmptySet(size);
        requests.ForEach(request => BitMatrix.Add(all, request));
        Queue<int> queue = new();
        var paths = requests.Count;
        foreach (var root in requests)
        {
            var end = FindUnmatched(root);
            paths -= end == None ? 0 : 1;

            // Each request on the path takes the successor that it reached, and frees its old one for the request before.
            while (end != None)
            {
                var from = reachedFrom[end];
                predecessor[end] = from;
                (successor[from], end) = (end, successor[from]);
            }
        }

        return paths;

        // The end of an alternating path from the root: a request that has no predecessor yet.
        int FindUnmatched(int root)
        {
            var unseen = (ulong[])all.Clone();
            queue.Clear();
            queue.Enqueue(root);
            while (queue.TryDequeue(out var from))
            {
                for (var to = follows.FirstIn(from, unseen); to >= 0; to = follows.FirstIn(from, unseen))
                {
                    BitMatrix.Remove(unseen, to);
                    reachedFrom[to] = from;
                    if (predecessor[to] == None)
                    {
                        return to;
                    }

                    queue.Enqueue(predecessor[to]);
                }
            }

            return None;
        }
    }
}

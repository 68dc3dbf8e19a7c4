namespace Svor.Model.Rentals.Exact;

/// <summary>
/// Splits the windows into components that share no request, and gives each to a <see cref="RentalProgram"/>. One that is too large
/// for memory keeps its routes, and its bound is the worth of all that it might serve.
/// </summary>
internal static class ExactRentals
{
    private const long MostWindowRequestPairs = 10_000_000;
    private const long MostLinks = 300_000;

    /// <summary>In CP-SAT's deterministic seconds. The largest component gets this much, and the others share as much again.</summary>
    private const double Work = 20;

    /// <summary>Routes worth no less than the start, and a worth that no routes exceed.</summary>
    public static (int[][] Routes, long UpperBound) Solve(RentalProblem problem, int[][] start, double effort, RunContext run)
    {
        var all = problem.Prizes.Sum(prize => (long)prize.Weight);
        if (problem.Objective(start) == all || (long)problem.Windows.Length * problem.Requests.Length > MostWindowRequestPairs)
        {
            return (start, all);
        }

        Candidate[][] candidates = [.. problem.Windows.Select(window => Candidate.For(window, problem).ToArray())];
        var reachable = candidates.SelectMany(list => list, (_, candidate) => candidate.Request).ToHashSet();
        Prize[] possible = [.. problem.Prizes.Where(prize => prize.Requests.All(reachable.Contains))];
        var componentOf = Components(
            problem.Requests.Length,
            candidates.Select(list => Array.ConvertAll(list, c => c.Request)).Concat(possible.Select(prize => prize.Requests)));
        var windowsOf = Enumerable.Range(0, candidates.Length).Where(window => candidates[window].Length > 0)
            .ToLookup(window => componentOf[candidates[window][0].Request]);
        var served = start.SelectMany(route => route).ToHashSet();

        // One at a time, so that memory holds one model.
        var components = possible.GroupBy(prize => componentOf[prize.Requests[0]])
            .Select(prizes => (Prizes: prizes.ToArray(), Windows: windowsOf[prizes.Key].ToArray()))
            .Select(c => (c.Prizes, c.Windows, Links: c.Windows.Sum(w => (long)candidates[w].Length * (candidates[w].Length + 3) / 2)))
            .Where(c => c.Links <= MostLinks && !c.Prizes.All(prize => prize.Requests.All(served.Contains)))
            .OrderBy(c => c.Links)
            .ToList();
        var (routes, bound) = (start.ToArray(), possible.Sum(prize => (long)prize.Weight));
        foreach (var (done, (prizes, windows, _)) in components.Index().TakeWhile(_ => run.Deadline?.HasPassed != true))
        {
            var program = new RentalProgram(problem, start);
            Array.ForEach(windows, window => program.Add(window, candidates[window]));
            var last = done == components.Count - 1;
            var share = last ? 1 : 1.0 / components.Count;
            var partBound = program.Solve(windows, prizes, routes, Work * effort * share, run.Share(share));
            bound += partBound - prizes.Sum(prize => (long)prize.Weight);
        }

        return (routes, bound);
    }

    /// <summary>Union-find: a label for each request, the same for all that the groups tie together.</summary>
    private static int[] Components(int count, IEnumerable<int[]> groups)
    {
        int[] parent = [.. Enumerable.Range(0, count)];
        foreach (var group in groups)
        {
            Array.ForEach(group, id => parent[Root(id)] = Root(group[0]));
        }

        return [.. Enumerable.Range(0, count).Select(Root)];

        int Root(int id)
        {
            while (parent[id] != id)
            {
                id = parent[id] = parent[parent[id]];
            }

            return id;
        }
    }
}

namespace Svor.Model.Fleet.Search;

/// <summary>
/// The search for a problem that is too large to search whole, but is no <see cref="City.CitySearch"/>. Each round splits the routes
/// afresh into parts of bounded size, searches those in parallel and joins them again (after Hiermann and Schiffer).
/// </summary>
internal sealed class SplitSearch(SearchRun search, Cooling cooling) : IElimination
{
    private const int RequestsToEliminateIn = 6000;
    private const int RequestsToAnnealIn = 700;
    private const int RequestsInOwnTable = 1200;
    private const double StepsPerRequest = 2000;
    private const double StepsPerTableCell = 10;
    private const int LeastRounds = 20;

    private readonly Partition partition = new(search.Problem, search.Fork());
    private readonly int[] absences = new int[search.Problem.Requests.Length];

    public IReadOnlyList<int> Absences => absences;

    public List<int[]> CutVehicles(List<int[]> routes, int lowerBound, double until)
    {
        var best = routes;
        var unserved = new List<int>();
        var from = search.Progress();
        var (count, steps) = Divide(search.Table is null ? RequestsInOwnTable : RequestsToEliminateIn, (until - from) / (1 - from));
        while (best.Count > lowerBound && search.Progress() is var progress && progress < until)
        {
            // A part closes a route whenever it has served everyone. Near the end none does, so that the unserved can drain away.
            var parts = partition.OfRoutes(routes, unserved, count);
            var closing = progress - from < 0.85 * (until - from) || unserved.Count == 0;
            (routes, unserved) = Round(parts, worker =>
            {
                worker.Eliminate(closing ? 1 : int.MaxValue, () => worker.Work > steps || search.IsLate);
                return worker.Current();
            });
            best = unserved.Count == 0 && routes.Count < best.Count ? routes : best;
        }

        routes = [.. routes, .. Construction.Routes(search, [.. unserved])];
        return routes.Count < best.Count ? routes : best;
    }

    public List<int[]> CutDriving(List<int[]> routes)
    {
        var (count, steps) = Divide(RequestsToAnnealIn, share: 1);
        for (double from = search.Progress(), now = from; now < 1; now = search.Progress())
        {
            // Cooler than a whole search: there is no time to melt so much and freeze it again.
            var temperature = cooling.At((now - from) / (1 - from), hot: 0.3, cold: 0.02);
            routes = Round(partition.OfRoutes(routes, [], count), worker =>
            {
                worker.Anneal(() => worker.Work > steps || search.IsLate ? null : temperature);
                return worker.Current();
            }).Routes;
        }

        return routes;
    }

    /// <summary>How many parts to make, and how many steps each gets in a round: enough to pay for setting it up.</summary>
    private (int Count, double Steps) Divide(int requestsPerPart, double share)
    {
        var size = (double)search.Problem.Requests.Length;
        var count = search.Workers * (int)Math.Ceiling(size / requestsPerPart / search.Workers);
        var cells = search.Table is null ? Math.Pow(2 * size / count, 2) : 0;
        var worthwhile = Math.Max(StepsPerRequest * size / count, StepsPerTableCell * cells);
        return (count, Math.Min(worthwhile, share * search.StepsLeft / count / LeastRounds));
    }

    private (List<int[]> Routes, List<int> Unserved) Round(List<Part> parts, Func<SearchWorker, List<int[]>> improve)
    {
        search.Round(parts.Count, (i, random) =>
        {
            // Even a round in which nothing could be tried counts, so that the search ends.
            long work = parts[i].Routes.Sum(route => route.Length);
            if (!search.IsLate)
            {
                search.Run.Cancellation.ThrowIfCancellationRequested();
                parts[i].Search(search, absences, (table, routes, unserved, counts) =>
                {
                    var worker = new SearchWorker(new WorkingSolution(table, routes, random), unserved, counts, cooling)
                    {
                        Remembers = false,
                    };
                    var improved = improve(worker);
                    work += worker.Work;
                    return improved;
                });
            }

            return work;
        });
        return ([.. parts.SelectMany(part => part.Routes)], [.. parts.SelectMany(part => part.Unserved)]);
    }
}

namespace Svor.Model.Fleet.Search;

/// <summary>
/// Every worker searches a whole solution of its own. Between rounds, workers that have fallen behind take over the best one.
/// </summary>
internal sealed class WholeSearch(SearchRun search, Cooling cooling) : IElimination
{
    private const int MostRounds = 200;
    private const double LeastRoundSteps = 1e6;

    // The share of the rounds after which a worker that has saved nothing starts again, closing another route.
    private const double Patience = 0.35;

    // If by then it has always had this many unserved, the rest of the search is better spent on driving.
    private const int Hopeless = 3;

    // In any case it is after this share.
    private const double LongestStall = 0.55;

    public IReadOnlyList<int> Absences { get; private set; } = new int[search.Problem.Requests.Length];

    public List<int[]> CutVehicles(List<int[]> routes, int lowerBound, double until)
    {
        var best = routes;
        var workers = new SearchWorker?[search.Workers];
        var from = search.Progress();
        var rounds = (int)Math.Clamp(search.StepsLeft * (until - from) / LeastRoundSteps, 6, MostRounds);
        for (int round = 1, stalled = 0; round <= rounds && best.Count > lowerBound && !search.IsLate; round++)
        {
            var (start, roundEnd) = (best, from + ((until - from) * round / rounds));
            search.Round(workers.Length, (i, random) =>
            {
                var worker = workers[i] ??= NewWorker(start, [.. Absences], random);
                var before = worker.Work;
                worker.Eliminate(lowerBound, () => search.Progress((worker.Work - before) * workers.Length) >= roundEnd);
                return worker.Work - before;
            });

            // The counts say which requests are hard. They take long to learn, so they are handed on with the routes.
            var leader = workers.MinBy(worker => worker!.BestCost)!;
            best = leader.Best!;
            Absences = [.. leader.Absences];
            stalled = best.Count < start.Count ? 0 : stalled + 1;
            var restart = stalled > 0 && stalled % (int)Math.Ceiling(Patience * rounds) == 0;
            var isHopeless = restart && workers.All(worker => worker!.FewestUnserved >= Hopeless);
            if (isHopeless || (until < 1 && stalled >= LongestStall * rounds))
            {
                break;
            }

            workers = Array.ConvertAll(workers, worker => restart || worker!.BestCost.Vehicles > best.Count ? null : worker);
        }

        return best;
    }

    /// <summary>Routes that packing has chosen are melted less.</summary>
    public List<int[]> CutDriving(List<int[]> routes, bool isPacked)
    {
        var workers = new SearchWorker[search.Workers];
        var from = search.Progress();
        search.Round(workers.Length, (i, random) =>
        {
            var worker = workers[i] = NewWorker(routes, [], random);
            worker.Anneal(() => search.Progress(worker.Work * workers.Length) is < 1 and var now
                ? cooling.At((now - from) / (1 - from), hot: isPacked ? 1.5 : 6, cold: 0.08)
                : null);
            return worker.Work;
        });
        return workers.MinBy(worker => worker.BestCost)!.Best!;
    }

    private SearchWorker NewWorker(List<int[]> routes, int[] absences, SeededRandom random) =>
        new(new WorkingSolution(search.Table!, routes, random), [], absences, cooling);
}

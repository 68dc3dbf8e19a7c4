namespace Svor.Model.Fleet.Search;

/// <summary>Builds routes by cheapest insertion in order of time, opening a route when a request fits in none.</summary>
internal static class Construction
{
    private const double SecondsPerRequest = 1e-4;

    // Requests in a neighbourhood. Cost grows with its square, and faster where it needs a table of its own.
    private static readonly (int AtLeisure, int InHaste) InSharedTable = (20_000, 4000), InOwnTable = (800, 250);

    /// <summary>New routes for the requests, built a neighbourhood at a time if there are many.</summary>
    public static List<int[]> Routes(SearchRun search, int[] requests)
    {
        var shortOfTime = search.Run.Deadline?.Remaining.TotalSeconds < requests.Length * SecondsPerRequest;
        var sizes = search.Table is null ? InOwnTable : InSharedTable;
        var most = shortOfTime ? sizes.InHaste : sizes.AtLeisure;
        var parts = new Partition(search.Problem, search.Fork()).OfRequests(requests, 1 + (requests.Length / most));
        search.Round(parts.Count, (i, random) =>
        {
            parts[i].Search(search, absences: null, (table, _, waiting, _) =>
                Build(new WorkingSolution(table, [], random), waiting, search.Run));
            return 0;
        });
        return [.. parts.SelectMany(part => part.Routes)];
    }

    /// <summary>Adds the requests to a solution, and returns its routes.</summary>
    public static List<int[]> Build(WorkingSolution solution, List<int> requests, RunContext run)
    {
        foreach (var request in requests.OrderBy(r => solution.Problem.Requests[r].Pickup.Late))
        {
            run.Cancellation.ThrowIfCancellationRequested();
            solution.PlaceOrOpen(request);
        }

        return solution.ToRoutes();
    }
}

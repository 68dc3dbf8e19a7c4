using Svor.Model.Travel;

namespace Svor.Model.Rentals.Search;

/// <summary>Some windows in rising order, and the requests that they serve or may take on. Parts can be searched side by side.</summary>
internal sealed record RentalPart(int[] Windows, int[] Requests)
{
    private const int MostWindows = 400;
    private const int MostRequests = 4000;

    /// <summary>Halves the map along random lines until every part is small, which keeps the search near-linear.</summary>
    public static List<RentalPart> Split(RentalProblem problem, int[][] routes, SeededRandom random)
    {
        List<RentalPart> parts = [];
        Halve(
        [
            .. routes.Select((route, window) => new Piece(
                window,
                route,
                route.Length > 0 ? problem.Requests[route[random.Next(route.Length)]].Origin : problem.Windows[window].From)),
            .. problem.LeftBy(routes).Select(id => new Piece(null, [id], problem.Requests[id].Origin)),
        ]);
        return parts;

        void Halve(Piece[] pieces)
        {
            int[] windows = [.. pieces.Select(piece => piece.Window).OfType<int>()];
            if (pieces.Length > 1 && (windows.Length > MostWindows || pieces.Sum(piece => piece.Requests.Length) > MostRequests))
            {
                var (north, east) = (random.NextDouble() - 0.5, random.NextDouble() - 0.5);
                Piece[] sorted = [.. pieces.OrderBy(piece => piece.Place.Along(north, east))];
                Halve(sorted[..(sorted.Length / 2)]);
                Halve(sorted[(sorted.Length / 2)..]);
            }
            else if (windows.Length > 0 && pieces.Any(piece => piece.Requests.Length > 0))
            {
                parts.Add(new RentalPart([.. windows.Order()], [.. pieces.SelectMany(piece => piece.Requests)]));
            }
        }
    }

    /// <summary>
    /// The part as a problem of its own, with its routes. A prize that it shares with another part counts only if it is won
    /// already: so neither part gives it up for nothing, and neither counts on the other to win it.
    /// </summary>
    public (RentalProblem Problem, int[][] Routes) Cut(RentalProblem whole, int[][] routes, ILookup<int, Prize> prizesOf, bool[] byOwners)
    {
        var local = Requests.Index().ToDictionary(request => request.Item, request => request.Index);
        var prizes = Requests.SelectMany(id => prizesOf[id]).Distinct()
            .Where(prize => prize.Requests.All(local.ContainsKey) || prize.Requests.All(id => byOwners[id]))
            .Select(prize => prize with { Requests = [.. prize.Requests.Where(local.ContainsKey).Select(id => local[id])] });
        var problem = whole with
        {
            Windows = [.. Windows.Select(window => window < whole.Windows.Length ? whole.Windows[window] : whole.ProviderDay)],
            Requests = [.. Requests.Select(id => whole.Requests[id])],
            Prizes = [.. prizes],
        };
        return (problem, [.. Windows.Select(window => Array.ConvertAll(routes[window], id => local[id]))]);
    }

    private sealed record Piece(int? Window, int[] Requests, GeoPoint Place);
}

using Svor.Model.Fleet.Problem;

namespace Svor.Model.Fleet.Search;

/// <summary>Splits a large problem into parts of about equal size whose vehicles are near each other at one moment of the day.</summary>
internal sealed class Partition(FleetProblem problem, SeededRandom random)
{
    /// <summary>Splits requests that are in no route yet, by where they start.</summary>
    public List<Part> OfRequests(int[] requests, int count) =>
        [.. Bisect(requests, count, request => problem.Requests[request].Pickup.Place, _ => 1).Select(part => new Part([], [.. part]))];

    /// <summary>
    /// Splits routes by where they are when a request is due: an unserved one if there is any. The unserved go to parts near them.
    /// </summary>
    public List<Part> OfRoutes(List<int[]> routes, List<int> unserved, int count)
    {
        var focus = unserved.Count > 0 ? unserved[random.Next(unserved.Count)] : random.Next(problem.Requests.Length);
        var time = problem.Requests[focus].Pickup.Late;
        List<Part> parts = [.. OfRoutes([.. routes], count, time).Select(part => new Part([.. part], []))];
        foreach (var request in unserved)
        {
            // The nearest of a few vehicles, not of all, so that a request that is stuck meets other parts too.
            var pickup = problem.Requests[request].Pickup;
            Enumerable.Range(0, parts.Count).Select(_ => parts[random.Next(parts.Count)])
                .MinBy(part => problem.Times.Between(PlaceAt(part.Routes[random.Next(part.Routes.Count)], pickup.Late), pickup.Place))!
                .Unserved.Add(request);
        }

        return parts;
    }

    /// <summary>Splits routes by where they are at a moment.</summary>
    public IEnumerable<int[][]> OfRoutes(int[][] routes, int count, int time) =>
        Bisect(routes, count, route => PlaceAt(route, time), route => route.Length);

    private int PlaceAt(int[] route, int time) =>
        problem.PlaceOf(route.FirstOrDefault(node => Node.VisitOf(problem.Requests, node).Late >= time, route[^1]));

    /// <summary>Halves the items along the line between two random ones, again and again. It needs times only, no coordinates.</summary>
    public IEnumerable<T[]> Bisect<T>(T[] items, int count, Func<T, int> placeOf, Func<T, int> weightOf)
    {
        if (count < 2 || items.Length < 2)
        {
            return [items];
        }

        random.Shuffle<T>(items);
        var (a, b) = (placeOf(items[0]), placeOf(items[1]));
        T[] sorted = [.. items.OrderBy(item => problem.Times.Between(a, placeOf(item)) - problem.Times.Between(b, placeOf(item)))];
        var (wanted, cut) = (sorted.Sum(item => (long)weightOf(item)) * (count / 2) / count, 1);
        for (long weight = weightOf(sorted[0]); cut < sorted.Length - 1 && weight < wanted; cut++)
        {
            weight += weightOf(sorted[cut]);
        }

        return [.. Bisect(sorted[..cut], count / 2, placeOf, weightOf), .. Bisect(sorted[cut..], count - (count / 2), placeOf, weightOf)];
    }
}

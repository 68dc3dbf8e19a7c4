using Svor.Model.Fleet.Problem;

namespace Svor.Model.Fleet.City;

/// <summary>
/// Splits requests into sets that keep most of those together which could share a ride: it halves them again and again by when they
/// start, where they start or where they end, whichever differs most. It needs times only, no coordinates. O(n log² n).
/// </summary>
internal sealed class Likeness(FleetProblem problem, SeededRandom random)
{
    // A cut in time may lie this far from the middle, and goes where fewest rides start.
    private const int QuietCuts = 20;
    private const double Leeway = 0.15;

    private const int RequestsSampled = 200;
    private const int PlacesSampled = 12;

    public IEnumerable<int[]> Split(int[] requests, int most)
    {
        if (requests.Length <= most)
        {
            return [requests];
        }

        Func<int, int> byTime = request => problem.Requests[request].Pickup.Late;
        Func<int, int>[] axes = [byTime, Along(requests, one => one.Pickup.Place), Along(requests, one => one.Dropoff.Place)];
        var sample = Sample(requests, RequestsSampled);
        var axis = axes.MaxBy(position => QuartileRange([.. sample.Select(position).Order()]))!;
        var (ordered, keys) = ((int[])[.. requests], Array.ConvertAll(requests, request => ((long)axis(request) << 32) + request));
        Array.Sort(keys, ordered);
        var cut = axis == byTime ? Quietest(keys) : keys.Length / 2;
        return [.. Split(ordered[..cut], most), .. Split(ordered[cut..], most)];
    }

    private static int QuartileRange(int[] sorted) => sorted[3 * sorted.Length / 4] - sorted[sorted.Length / 4];

    /// <summary>Where the rides on either side are spread over the longest time.</summary>
    private static int Quietest(long[] times)
    {
        var step = (int)(2 * Leeway * times.Length / QuietCuts);
        return Enumerable.Range(-QuietCuts / 2, QuietCuts + 1).OrderBy(Math.Abs).Select(i => (times.Length / 2) + (i * step))
            .MaxBy(cut => (times[cut + (2 * step)] >> 32) - (times[cut - (2 * step)] >> 32));
    }

    private int[] Sample(int[] requests, int count) => [.. Enumerable.Range(0, count).Select(_ => requests[random.Next(requests.Length)])];

    /// <summary>The seconds by which a request's place lies along the line between two places that are far apart.</summary>
    private Func<int, int> Along(int[] requests, Func<Request, int> placeOf)
    {
        int[] some = Array.ConvertAll(Sample(requests, PlacesSampled), request => placeOf(problem.Requests[request]));
        var first = some.MaxBy(place => problem.Times.Between(some[0], place));
        var second = some.MaxBy(place => problem.Times.Between(first, place));
        return request => Position(placeOf(problem.Requests[request]));

        int Position(int place) => (problem.Times.Between(first, place) - problem.Times.Between(second, place)) / 2;
    }
}

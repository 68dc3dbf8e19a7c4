using Svor.Model.Fleet.Chains;
using Svor.Model.Fleet.Problem;

namespace Svor.Model.Fleet.Bounds;

/// <summary>
/// However a ride is placed in its window, some of it falls within a given stretch of the day. The vehicles' seats must cover the
/// sum of those seat-seconds (energetic reasoning). Linear in the requests for each stretch tried.
/// </summary>
/// <remarks>
/// The same holds if each place sets its clock back by a lag of its own, so long as no drive then ends before it starts. With lags that
/// are greatest where vehicles run short, rides away from there last longer, which counts the empty drive back.
/// </remarks>
internal static class SeatTimeBound
{
    private const int Starts = 100;
    private const int MostRanked = 40_000;
    private const int ShortInRides = 2;

    // Lags pay only where many rides flow one way. They are found from a sample, and each place is compared with all of it.
    private const int LeastForLags = 500;
    private const int StretchesWithLags = 3;
    private const int MostSampled = 400;
    private const int MostDrives = 2_000_000;

    private static readonly int[] LengthsInRides = [0, 1, 2, 4, 8, 16];

    /// <summary>The bound, and the middle of the busiest short stretch: the peak.</summary>
    public static (int Vehicles, int Peak) Of(FleetProblem problem, RunContext run)
    {
        var rides = RidesOf(problem);
        var stretches = Stretches(rides);
        var most = Vehicles(rides, stretches[0]);
        var peak = stretches.Find(stretch => stretch.LengthInRides <= ShortInRides);

        // The busiest stretch need not be the most lopsided, so the next ones that do not overlap it are tried as well.
        stretches.RemoveAll(stretch => stretch.LengthInRides <= ShortInRides || !problem.Times.ObeysTriangleInequality);
        for (var tried = 0; tried < StretchesWithLags && stretches.Count > 0 && run.Deadline is not { HasPassed: true }; tried++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            var (start, length, _) = stretches[0];
            stretches.RemoveAll(other => other.Start < start + length && start < other.Start + other.Length);
            if (Array.FindAll(rides, ride => ride.Meets(start, length)) is { Length: >= LeastForLags } within)
            {
                var near = Array.FindAll(rides, ride => ride.Meets(start - (length / 2), 2 * length));
                var lags = Lags(within, near, problem.Times);
                var lagging = Array.ConvertAll(near, ride => ride.Lagging(lags));
                most = Math.Max(most, Vehicles(lagging, Stretches(lagging)[0]));
            }
        }

        return ((int)Math.Ceiling(most - 1e-6), peak.Start + (peak.Length / 2));
    }

    private static Ride[] RidesOf(FleetProblem problem)
    {
        // A group too small to fill a vehicle wastes the other seats.
        var groupLoads = problem.Requests.AggregateBy(request => request.Group, 0L, (sum, request) => sum + request.Load).ToDictionary();
        return Array.ConvertAll(problem.Requests, request =>
        {
            var (pickup, dropoff) = (request.Pickup, request.Dropoff);
            var drive = problem.Times.ObeysTriangleInequality ? problem.Times.Between(pickup.Place, dropoff.Place) : 0;
            var least = Math.Max(request.MinRide, pickup.Service + drive);
            var share = (double)request.Load / Math.Max(1, Math.Min(problem.Capacity, groupLoads[request.Group]));
            var (inBy, outFrom) = (Math.Min(pickup.Late, dropoff.Late - least), Math.Max(dropoff.Early, pickup.Early + least));
            return new Ride(pickup.Place, dropoff.Place, inBy, outFrom, least, share);
        });
    }

    /// <summary>Stretches all through the day, the busiest first. A sample of the rides is enough to rank them.</summary>
    private static List<Stretch> Stretches(Ride[] rides)
    {
        var sample = Sample(rides, Math.Min(rides.Length, MostRanked));
        Array.Sort(Array.ConvertAll(sample, ride => ride.InBy), sample);
        var typical = sample.Average(ride => ride.Least);
        return [.. Sample(sample, Math.Min(sample.Length, Starts))
            .SelectMany(_ => LengthsInRides, (ride, n) => new Stretch(ride.InBy, (int)Math.Clamp(n * typical, 1, Request.Unlimited / 2), n))
            .OrderByDescending(stretch => Vehicles(sample, stretch))];
    }

    private static Ride[] Sample(Ride[] rides, int count) =>
        count == rides.Length ? [.. rides] : [.. Enumerable.Range(0, count).Select(k => rides[(long)k * rides.Length / count])];

    private static double Vehicles(Ride[] rides, Stretch stretch)
    {
        var (start, length, _) = stretch;
        var needed = 0.0;
        foreach (ref readonly var ride in rides.AsSpan())
        {
            if (ride.Meets(start, length))
            {
                needed += ride.Share * Math.Min(Math.Min(length, ride.Least), Math.Min(ride.OutFrom - start, start + length - ride.InBy));
            }
        }

        return needed / length;
    }

    /// <summary>
    /// The best lags are the dual prices of sending vehicles from drop-offs to pick-ups. Each place gets the least price at which a
    /// vehicle can be had there. By the triangle inequality, no drive then gains more lag than it takes time.
    /// </summary>
    private static Dictionary<int, int> Lags(Ride[] within, Ride[] near, ITravelTimes times)
    {
        int[] places = [.. near.Select(ride => ride.From).Union(near.Select(ride => ride.To))];
        var count = Math.Clamp(MostDrives / places.Length, 1, Math.Min(MostSampled, within.Length / 4));
        var sample = Sample(within, count);
        var flow = new GapFlow(count, count, count);
        Func<int, int, int> drive = (exit, entry) => times.Between(sample[exit].To, sample[entry].From);
        for (var pair = 0; pair < count * count; pair++)
        {
            flow.Add(pair % count, pair / count, drive);
        }

        flow.Solve();
        var prices = flow.Prices().OfExits;
        return places.ToDictionary(place => place, place => sample.Select((ride, k) => prices[k] + times.Between(ride.To, place)).Min());
    }

    private readonly record struct Stretch(int Start, int Length, int LengthInRides);

    /// <param name="From">The place of the pick-up.</param>
    /// <param name="To">That of the drop-off.</param>
    /// <param name="InBy">The latest pick-up.</param>
    /// <param name="OutFrom">The earliest drop-off.</param>
    /// <param name="Least">The least time aboard.</param>
    /// <param name="Share">How much of a vehicle it takes.</param>
    private readonly record struct Ride(int From, int To, int InBy, int OutFrom, int Least, double Share)
    {
        public bool Meets(int start, int length) => OutFrom > start && InBy < start + length;

        public Ride Lagging(Dictionary<int, int> lags) =>
            this with { InBy = InBy - lags[From], OutFrom = OutFrom - lags[To], Least = Least + lags[From] - lags[To] };
    }
}

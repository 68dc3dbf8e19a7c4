using Svor.Model.Demand;
using Svor.Model.Rentals.Search;

namespace Svor.Model.Rentals.Live;

/// <summary>
/// Chooses cars for many requests together. The survey's allocator works on a few promising windows for each request; its routes
/// are then tried on the timetable, and stand only if they do no worse than taking the requests one by one. Books nothing.
/// </summary>
internal static class BatchChoice
{
    private const int WindowsPerRequest = 3;
    private const double WorkPerRequest = 30_000;
    private const double MostWork = 3e6;

    /// <summary>An offer or null for each request. The offers can all be taken together.</summary>
    public static Offer?[] Offers(this Timetable timetable, IReadOnlyList<LiveRequest> requests, RentalPolicy policy, long now)
    {
        LiveRequest[] batch = [.. requests.Select(request => request with { Policy = policy })];
        var oneByOne = Try(timetable, batch, [], now);
        var together = Try(timetable, batch, Allocate(timetable, batch, policy, now), now);
        return Merit(together).CompareTo(Merit(oneByOne)) >= 0 ? together : oneByOne;

        (int, long) Merit(Offer?[] offers) => (
            offers.Count(offer => offer is not null),
            policy == RentalPolicy.EarliestFinish ? 0 : -offers.Sum(offer => offer?.EmptySeconds ?? 0));
    }

    /// <summary>Places the proposed requests in the order given, and then the others wherever they fit.</summary>
    private static Offer?[] Try(Timetable timetable, LiveRequest[] batch, List<Proposal> proposals, long now)
    {
        var offers = new Offer?[batch.Length];
        try
        {
            foreach (var (id, vehicleId, pickup) in proposals)
            {
                var request = batch[id] with { EarliestDeparture = pickup, Policy = RentalPolicy.EarliestFinish };
                Take(id, timetable.Offer(request, now, (vehicle, _) => vehicle == vehicleId));
            }

            foreach (var id in Enumerable.Range(0, batch.Length).Where(id => offers[id] is null))
            {
                Take(id, timetable.Offer(batch[id], now));
            }

            return offers;
        }
        finally
        {
            offers.OfType<Offer>().ToList().ForEach(offer => timetable.Remove(offer.Hold));
        }

        void Take(int id, Offer? offer)
        {
            if ((offers[id] = offer) is not null)
            {
                timetable.Add(offer!.Hold);
            }
        }
    }

    /// <summary>The allocator counts seconds in 32 bits and knows one travel model, so it takes one revision and year at a time.</summary>
    private static List<Proposal> Allocate(Timetable timetable, LiveRequest[] batch, RentalPolicy policy, long now)
    {
        HashSet<(string, DatedWindow)> chosen = [];
        List<(int Request, Offer Alone, List<Offer> Further)> hopeful = [];
        foreach (var (id, request) in batch.Index())
        {
            if (timetable.Offer(request, now) is { } alone)
            {
                List<Offer> further = [];
                while (further.Count < WindowsPerRequest
                    && timetable.Offer(request, now, (vehicle, window) => !chosen.Contains((vehicle, window))) is { } offer)
                {
                    chosen.Add((offer.Hold.VehicleId, offer.Window));
                    further.Add(offer);
                }

                hopeful.Add((id, alone, further));
            }
        }

        List<Proposal> proposals = [];
        var year = 365L * SurveyClock.Day;
        var start = hopeful.Count == 0 ? 0 : hopeful.Min(one => one.Alone.Pickup);
        foreach (var group in hopeful.GroupBy(one => (timetable.FleetOn(one.Alone.Hold.Date).Revision, (one.Alone.Pickup - start) / year)))
        {
            var fleet = timetable.FleetOn(group.First().Alone.Hold.Date);
            var zero = group.Min(one => one.Alone.Pickup) - year;
            int Seconds(long instant) => (int)Math.Clamp(instant - zero, 0, 3 * year);
            int[] ids = [.. group.Select(one => one.Request)];
            Offer[] sources = [.. group.SelectMany(one => one.Further)];
            FreeWindow[] windows = [.. sources.Select(offer => offer.Window).Select(window => new FreeWindow(
                window.Free.Place, Seconds(Math.Max(now, window.Free.Time)), window.Due.Place, Seconds(window.Due.Time)))];
            RentalRequest[] requests = [.. ids.Select(id => batch[id]).Select(request => new RentalRequest(
                request.Origin, request.Destination, new TimeWindow(Seconds(request.EarliestDeparture), Seconds(request.LatestArrival)),
                fleet.RentalSeconds(request), fleet.Settings.Boarding))];
            Prize[] prizes = [.. ids.Select((_, i) => new Prize([i], 1))];
            var problem = new RentalProblem(windows, requests, prizes, requests[0].Origin, fleet.Travel);
            proposals.AddRange(Routes(problem, policy, fleet.Settings.Seed).SelectMany((route, window) => problem
                .Schedule(windows[window], route)
                .Select(rental => new Proposal(ids[rental.Request], sources[window].Hold.VehicleId, zero + rental.Pickup))));
        }

        return proposals;
    }

    private static int[][] Routes(RentalProblem problem, RentalPolicy policy, int seed)
    {
        var routes = problem.ByEarliestFinish(CancellationToken.None);
        if (policy == RentalPolicy.EarliestFinish || routes.All(route => route.Length == 0))
        {
            return routes;
        }

        var random = new SeededRandom((ulong)seed);
        var work = Math.Min(MostWork, WorkPerRequest * problem.Requests.Length);
        var solution = new RentalSolution(problem, routes.Length, routes) { Work = 0 };
        var covered = new CoverageSearch(solution, random).Run(problem.Requests.Length, new WorkBudget(solution, work, new RunContext()));
        solution = new RentalSolution(problem, routes.Length, [.. covered.Select(route => route.Requests)]) { Work = 0 };
        new FleetAndDeadheadSearch(solution, random).CutEmptyDriving(new WorkBudget(solution, work, new RunContext()));
        return [.. solution.Routes.Select(route => route.Requests)];
    }

    private readonly record struct Proposal(int Request, string VehicleId, long Pickup);
}

using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Rentals.Exact;
using Svor.Model.Rentals.Search;
using Svor.Model.Settings;
using Svor.Model.Travel;
using Svor.Model.Travel.TimeOfDay;

namespace Svor.Model.Rentals;

/// <summary>Every vehicle's day once a survey's rental requests are met.</summary>
/// <param name="ClusterVehicles">The owners' itineraries in the order given, with rentals between their stops.</param>
/// <param name="ProviderVehicles">The vehicles added for the other requests, busiest first; under Algorithm 1, as they were added.</param>
internal sealed record RentalAllocation(IReadOnlyList<Itinerary> ClusterVehicles, IReadOnlyList<Itinerary> ProviderVehicles)
{
    /// <summary>Whether no allocation to the owners' vehicles is worth more. Null unless the exact model ran.</summary>
    public bool? Optimal { get; init; }

    /// <summary>The most that the owners' vehicles could serve, in rows or seconds. Null unless the exact model ran.</summary>
    public long? UpperBound { get; init; }

    /// <summary>Offers each request to the owners' free windows, and leaves the rest to the provider.</summary>
    public static RentalAllocation Of(TravelDemand demand, IReadOnlyList<Itinerary> duties, RunContext run)
    {
        var settings = demand.Settings;
        var padding = settings.OnTime is { } share ? Math.Max(0, new Delays(settings.Variability).Quantile(share) - 1) : 0;
        var times = new RentalTimes(demand.Travel, settings.Boarding, padding);
        Party[] renters = [.. demand.Parties.Where(party => !party.Essential)];
        RentalRequest[] requests = [.. renters.Select(times.Request)];
        run.Progress?.Invoke(new StageProgress(Stage.Rentals, 0, requests.Length));

        // Ties go to the first window. With the latest ending first, that one nearly always fits, and the search can stop at it.
        var night = new Night(demand, renters);
        (int Vehicle, int StopsBefore, FreeWindow Window)[] free = [.. duties
            .SelectMany((itinerary, vehicle) => night.WindowsOf(itinerary).Select(gap => (vehicle, gap.StopsBefore, gap.Window)))
            .OrderByDescending(gap => gap.Window.End)];
        var depot = demand.Settings.Depot ?? (requests.Length > 0 ? Depot.Densest(demand.Parties) : default);
        var rows = RowsOf(demand, renters);
        Prize[] prizes = demand.Settings.RentalWeight == RentalWeight.Count
            ? rows
            : [.. requests.Select((request, id) => new Prize([id], request.RideSeconds))];
        var problem = new RentalProblem([.. free.Select(gap => times.Window(gap.Window))], requests, prizes, depot, times.Travel);
        var (routes, bound) = Allocate(problem, settings, run, demand.Survey.Area?.Areas ?? 1);

        // On a driving clock the model leaves some time unused, so its bound says nothing of the true times.
        bound = bound is not null && demand.Travel is TimedTravel ? prizes.Sum(prize => (long)prize.Weight) : bound;
        run.Progress?.Invoke(new StageProgress(Stage.Rentals, requests.Length, requests.Length));

        var rowsFrom = rows.ToLookup(row => row.Requests[0]);
        var provider = demand.Settings.RentalMethod == RentalMethod.EarliestFinish
            ? routes.Provider
            : [.. routes.Provider.OrderByDescending(route => route.Sum(id => rowsFrom[id].Count()))];
        var windowsOf = Enumerable.Range(0, free.Length).ToLookup(window => free[window].Vehicle);
        return new RentalAllocation(
            [.. duties.Select((itinerary, vehicle) => WithRentals(itinerary, windowsOf[vehicle]))],
            [.. provider.SelectMany(route => night.ProviderDays([.. StopsOf(null, route)], depot))])
        {
            Optimal = bound is null ? null : bound == problem.Objective(routes.Owners),
            UpperBound = bound,
        };

        IEnumerable<Stop> StopsOf(FreeWindow? window, int[] route) => times.Stops(window, route.Select(request => renters[request]));

        Itinerary WithRentals(Itinerary itinerary, IEnumerable<int> windows)
        {
            // From the last window back, so that the positions of the earlier ones still hold.
            List<Stop> stops = [.. itinerary.Stops];
            foreach (var window in windows.OrderByDescending(window => free[window].StopsBefore))
            {
                stops.InsertRange(free[window].StopsBefore, StopsOf(free[window].Window, routes.Owners[window]));
            }

            return new Itinerary(stops);
        }
    }

    /// <summary>The routes by the chosen method, with a bound on their worth if that is the exact one.</summary>
    public static (RentalRoutes Routes, long? UpperBound) Allocate(
        RentalProblem problem, RentalSettings settings, RunContext run, int areas = 1)
    {
        var routes = problem.WithProvider(problem.ByEarliestFinish(run.Cancellation), run.Cancellation);
        if (settings.RentalMethod == RentalMethod.EarliestFinish)
        {
            return (routes, null);
        }

        // Totals and files are still to come, so each step leaves some of the time.
        routes = new RentalSearch(problem, settings.Seed, settings.Effort, run.Share(0.3), areas).Improve(routes);
        if (settings.RentalMethod == RentalMethod.Auto)
        {
            return (routes, null);
        }

        var (owners, bound) = ExactRentals.Solve(problem, routes.Owners, settings.Effort, run.Share(0.5));
        if (problem.Objective(owners) > problem.Objective(routes.Owners))
        {
            routes = new RentalSearch(problem, settings.Seed, settings.Effort, run.Share(0.3), areas)
                .CutFleetAndDeadhead(problem.WithProvider(owners, run.Cancellation));
        }

        return (routes, bound);
    }

    /// <summary>As in the summary, a survey row that fills several cars counts only if the owners supply them all.</summary>
    private static Prize[] RowsOf(TravelDemand demand, Party[] renters)
    {
        var requestOf = renters.Index().ToDictionary(renter => renter.Item.Id, renter => renter.Index);
        return [.. demand.Trips
            .Where(trip => !trip.Essential && trip.Seats.Count > 0)
            .Select(trip => trip.Seats.Select(seats => seats.PartyId).Where(requestOf.ContainsKey).Distinct())
            .Select(parties => new Prize([.. parties.Select(party => requestOf[party])], 1))
            .Where(row => row.Requests.Length > 0)];
    }
}

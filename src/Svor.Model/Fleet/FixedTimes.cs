using Svor.Model.Demand;
using Svor.Model.Fleet.Chains;
using Svor.Model.Fleet.Exact;
using Svor.Model.Fleet.Problem;
using Svor.Model.Travel;
using Svor.Model.Travel.TimeOfDay;

namespace Svor.Model.Fleet;

/// <summary>
/// Stands two problems with fixed driving times in for one whose times change through the day, so that the solvers need not know.
/// Routes of the safe one can truly be driven. The relaxed one has all routes that can, so its bounds hold. Under one profile of speeds
/// both are on its driving clock, and differ only by rounding and in how they count boarding and holds. Under periods, each stop is a
/// place of its own, reached in the longest or the shortest time that its window allows.
/// </summary>
/// <param name="exact">The requests on the true clock, with the quickest times.</param>
/// <param name="parties">Whose requests they are.</param>
/// <param name="places">What the requests' places number.</param>
/// <param name="travel">The true times.</param>
internal sealed class FixedTimes(FleetProblem exact, IReadOnlyList<Party> parties, IReadOnlyList<GeoPoint> places, TimedTravel travel)
{
    private const int MostByStopOnRoads = 5000;

    public FleetProblem Safe() => travel switch
    {
        ProfileTravel => OnClock(safe: true),
        PeriodTravel periods when parties.Count > MostByStopOnRoads && places.Count <= DenseProblem.MaxPlacesInCity
            && travel.Skims() is null => InWorstPeriods(periods),
        _ => ByStop(safe: true),
    };

    /// <summary>
    /// A safe problem on the driving clock, in which each pair of places has its worst period. It is slower than times by stop, but
    /// has one table where those would ask the roads about every pair of stops.
    /// </summary>
    public FleetProblem InWorstPeriods(PeriodTravel periods)
    {
        var (ticks, size) = (periods.TicksTable(places), places.Count);
        var times = new FormulaTimes(size, travel.ObeysTriangleInequality, (from, to) => ticks[(from * size) + to]);
        return new FleetProblem([.. exact.Requests.Zip(parties, Converted)], exact.Capacity, times);

        Request Converted(Request request, Party party)
        {
            var drive = times.Between(request.Pickup.Place, request.Dropoff.Place);
            var usual = OnClock(request, party, drive, safe: true);

            // A ride whose window is too short for that starts at once and alone. It then truly ends in time, and sooner than planned.
            var (pickup, dropoff) = (usual.Pickup with { Late = usual.Pickup.Early, Service = usual.Dropoff.Service }, usual.Dropoff);
            var ends = pickup.Early + Math.Max(usual.MinRide, pickup.Service + drive);
            return ends <= dropoff.Late
                ? usual
                : new Request(pickup, dropoff with { Early = ends, Late = ends }, exact.Capacity, request.Group, usual.MinRide);
        }
    }

    /// <summary>Times by stop break the triangle inequality, without which a large problem has no useful bound.</summary>
    public FleetProblem Relaxed() => travel is ProfileTravel ? OnClock(safe: false)
        : parties.Count <= FragmentEnumeration.MostRequests ? ByStop(safe: false)
        : exact with { Times = new ModelTimes(travel.Quickest, places) };

    /// <summary>Rides that are fixed and never shared need no stand-in.</summary>
    public FixedRides? Rides() => FixedRides.Of(exact, travel, places);

    private FleetProblem OnClock(bool safe) => new(
        [
            .. exact.Requests.Zip(parties, (request, party) =>
                OnClock(request, party, travel.InTicks.Seconds(party.Origin, party.Destination), safe)),
        ],
        exact.Capacity,
        new ModelTimes(travel.InTicks, places));

    private Request OnClock(Request request, Party party, int drive, bool safe)
    {
        var clock = travel.Clock;
        var (early, late) = (clock.TickAt(party.Window.Start), clock.TickAt(party.Window.End));
        var (slowest, fastest) = clock.Rates(party.Window.Start, party.Window.End + request.Dropoff.Service);

        // A window that is only just long enough fixes the ride's times, and so needs no tick to spare.
        var service = Math.Min(Ticks(request.Pickup.Service), late - early - drive);
        var hold = request.MinRide == 0 ? 0 : Math.Min(Ticks(request.MinRide), late - early);
        var leastRide = Math.Max(hold, service + drive);
        var maxRide = request.MaxRide >= Request.Unlimited ? Request.Unlimited
            : safe ? Math.Max(leastRide, (int)(slowest * request.MaxRide) - 1)
            : (int)Math.Ceiling(fastest * request.MaxRide) + 1;
        return request with
        {
            Pickup = new Visit(request.Pickup.Place, early, late - leastRide, service),
            Dropoff = new Visit(request.Dropoff.Place, early + leastRide, late, Ticks(request.Dropoff.Service)),
            MinRide = hold,
            MaxRide = maxRide,
        };

        // The clock drops part of a tick at each midnight.
        int Ticks(int seconds)
        {
            var midnights = ((party.Window.End + seconds) / SurveyClock.Day) - (party.Window.Start / SurveyClock.Day);
            return safe ? (int)Math.Ceiling(fastest * seconds) + 1 : Math.Max(0, (int)(slowest * seconds) - midnights);
        }
    }

    private FleetProblem ByStop(bool safe)
    {
        OrderedDictionary<(GeoPoint Place, int First, int Last), int> stops = [];
        Request[] requests = [.. exact.Requests.Zip(parties, (request, party) =>
        {
            var ride = new RideTime(travel, party.Origin, party.Destination, request.Pickup.Service, party.HoldSeconds);
            var (start, end) = (party.Window.Start, party.Window.End);
            var lastPickup = safe ? ride.LatestPickup(end) : end - Math.Max(ride.HoldSeconds, ride.Boarding);
            var firstDropoff = safe ? ride.EarliestDropoff(start) : start + Math.Max(ride.HoldSeconds, ride.Boarding);
            if (safe)
            {
                // The longest direct drive may not fit a window that is only just long enough. Then it starts at once.
                var longest = ride.Boarding + travel.DriveRange(party.Origin, party.Destination, firstDropoff, end).Most;
                (lastPickup, end) = start + longest <= end ? (Math.Min(lastPickup, end - longest), end) : (start, firstDropoff);
            }

            return request with
            {
                Pickup = request.Pickup with { Place = Number(party.Origin, start, lastPickup), Early = start, Late = lastPickup },
                Dropoff = request.Dropoff with { Place = Number(party.Destination, firstDropoff, end), Early = firstDropoff, Late = end },
            };
        })];
        var numbered = stops.Keys.ToArray();
        return new FleetProblem(requests, exact.Capacity, new FormulaTimes(numbered.Length, obeysTriangleInequality: false, Between));

        int Number(GeoPoint place, int first, int last) =>
            stops.TryAdd((place, first, last), stops.Count) ? stops.Count - 1 : stops[(place, first, last)];

        int Between(int from, int to)
        {
            var (origin, (destination, first, last)) = (numbered[from].Place, numbered[to]);
            if (origin == destination)
            {
                return 0;
            }

            // No vehicle drives back in time, so any value serves, and half of all pairs need no look at the periods.
            if (numbered[from].First > last)
            {
                return travel.Seconds(origin, destination);
            }

            var (least, most) = travel.DriveRange(origin, destination, first, last);
            return safe ? most : least;
        }
    }
}

using Svor.Model.Demand;

namespace Svor.Model.Rentals.Live;

/// <summary>Chooses a car for one request, over all the dates that its window touches. Books nothing.</summary>
internal static class CarChoice
{
    /// <summary>A suggestion is no use if it has lapsed by the time the renter takes it up.</summary>
    private const int SecondsToAccept = 60;

    /// <summary>
    /// The best offer by the request's policy, from the windows that are allowed, or null if no car is free. The area at the origin is
    /// asked first, and each of the nearest others only if none before it has a car.
    /// </summary>
    public static Offer? Offer(this Timetable timetable, LiveRequest request, long now, Func<string, DatedWindow, bool>? allows = null) =>
        CalendarsByArea(timetable, request, now)
            .Select(calendars => request.Policy == RentalPolicy.EarliestFinish
                ? Best(calendars, request, now, default(Soonest), allows)
                : Best(calendars, request, now, default(LeastEmpty), allows))
            .FirstOrDefault(offer => offer is not null);

    /// <summary>The same rental at the nearest time, within a day either side of its window, or of now if that has passed.</summary>
    public static Offer? Nearest(this Timetable timetable, LiveRequest request, long now)
    {
        var from = request.EarliestDeparture;
        var ride = timetable.Serving.DropoffOf(request, from) - from;
        var until = Math.Max(from, request.LatestArrival - ride);
        var wide = request with
        {
            EarliestDeparture = from - SurveyClock.Day,
            LatestArrival = Math.Max(until, now) + ride + SurveyClock.Day,
        };
        var calendars = CalendarsByArea(timetable, wide, now + SecondsToAccept).SelectMany(area => area);
        return Best(calendars, wide, now + SecondsToAccept, new Closest(from, until), null);
    }

    /// <summary>The calendars of the request's dates, for the nearest area, the next, and so on. Each is made when it is reached.</summary>
    private static IEnumerable<IEnumerable<RentalCalendar>> CalendarsByArea(Timetable timetable, LiveRequest request, long now)
    {
        var asked =
            from date in timetable.Dates(Math.Max(request.EarliestDeparture, now), request.LatestArrival - 1)
            let fleet = timetable.FleetOn(date)
            where fleet.Bars(request) is null
            from area in fleet.AreasNear(request.Origin).Index()
            group (Area: area.Item, Date: date) by area.Index;
        return asked.Select(rank => rank.Select(one =>
        {
            timetable.Cancellation.ThrowIfCancellationRequested();
            return timetable.Calendars.Of(one.Area, one.Date);
        }));
    }

    private static Offer? Best<T>(
        IEnumerable<RentalCalendar> calendars, LiveRequest request, long now, T preference, Func<string, DatedWindow, bool>? allows)
        where T : struct, IPreference
    {
        (Offer Offer, (long, long) Rank)? best = null;
        foreach (var calendar in calendars)
        {
            if (calendar.Best(request, now, preference, allows) is { } found && (best is null || found.Rank.CompareTo(best.Value.Rank) < 0))
            {
                best = found;
            }
        }

        return best?.Offer;
    }

    private readonly struct LeastEmpty : IPreference
    {
        public (long Pickup, long Cost, long SecondCost) Choose(long first, long last, long emptySeconds) => (first, emptySeconds, first);
    }

    private readonly struct Soonest : IPreference
    {
        public (long Pickup, long Cost, long SecondCost) Choose(long first, long last, long emptySeconds) => (first, first, emptySeconds);
    }

    private readonly struct Closest(long from, long until) : IPreference
    {
        public (long Pickup, long Cost, long SecondCost) Choose(long first, long last, long emptySeconds) =>
            (Math.Max(first, Math.Min(last, from)), Math.Max(0, Math.Max(first - until, from - last)), emptySeconds);
    }
}

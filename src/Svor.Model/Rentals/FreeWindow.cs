using Svor.Model.Fleet;
using Svor.Model.Travel;

namespace Svor.Model.Rentals;

/// <summary>A time in which a vehicle is empty and has only to reach its next duty.</summary>
/// <param name="From">Where the vehicle is when the window opens.</param>
/// <param name="Start">When it may leave there.</param>
/// <param name="To">The next duty's pick-up. Null if there is none.</param>
/// <param name="End">When it has to be there; <see cref="int.MaxValue"/> if there is no next duty.</param>
internal readonly record struct FreeWindow(GeoPoint From, int Start, GeoPoint? To = null, int End = int.MaxValue)
{
    /// <summary>
    /// A vehicle's free windows in time order, each with the number of stops before it. Until its first duty the vehicle waits at that
    /// duty's pick-up, from time zero.
    /// </summary>
    public static IEnumerable<(int StopsBefore, FreeWindow Window)> In(Itinerary itinerary, int boarding)
    {
        var stops = itinerary.Stops;
        if (stops.Count == 0)
        {
            yield break;
        }

        var free = new FreeWindow(stops[0].Place, 0);
        foreach (var (first, last) in itinerary.Fragments())
        {
            yield return (first, free with { To = stops[first].Place, End = stops[first].Time });
            free = new FreeWindow(stops[last].Place, stops[last].Time + boarding);
        }

        yield return (stops.Count, free);
    }

    /// <summary>The earliest pick-up that keeps the rental in its own window and the vehicle on time for its next duty, or null.</summary>
    public int? EarliestPickup(RentalRequest request, ITravelModel travel)
    {
        var pickup = Timing.EarliestStart(Start, travel.Seconds(From, request.Origin), request.EarliestPickup);
        return pickup <= request.LatestPickup && pickup <= LatestPickup(request, travel) ? pickup : null;
    }

    /// <summary>The latest pick-up from which the vehicle, driving straight on, is in time for its owners.</summary>
    public int LatestPickup(RentalRequest request, ITravelModel travel) =>
        Timing.LatestStart(request.LatestPickup, request.BusySeconds, To is { } next ? travel.Seconds(request.Destination, next) : 0, End);

    /// <summary>What is left of the window once the rental is over.</summary>
    public FreeWindow After(RentalRequest request, int pickup) =>
        this with { From = request.Destination, Start = pickup + request.BusySeconds };
}

using Microsoft.AspNetCore.Http;
using Svor.Model.Fleet;
using Svor.Model.Rentals.Live;
using Svor.Model.Settings;
using Svor.Pipeline.Rentals;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Http;

/// <summary>One vehicle's stops on one service date, in driving order.</summary>
internal sealed record VehicleDayView(string VehicleId, DateOnly Date, string Revision, IReadOnlyList<VehicleStopView> Stops);

/// <summary>A stop names the survey's trip if it is an owner's, and otherwise the booking.</summary>
internal sealed record VehicleStopView(StopKind Kind, StopAction? Action, DateTimeOffset Time, double? Lat, double? Lon, string? Zone)
{
    public string? TripId { get; init; }

    public string? RentalId { get; init; }
}

internal enum StopKind
{
    Owner,
    Rental,

    /// <summary>A place that the vehicle passes empty, left over from a cancelled booking.</summary>
    Via,
}

internal sealed class VehicleHandler(PlanStateStore states, RentalDesk desk)
{
    public Task<IResult> GetDayAsync(HttpRequest request) => states.AtDeskAsync(request, async (plan, cancellation) =>
    {
        var (date, id) = (request.QueryDate(), request.RouteValue("id"));
        var (fleet, entries) = await desk.ReadDateAsync(plan, date, entry => entry.Hold?.VehicleId == id, cancellation);
        if (fleet.Find(id) is not { } vehicle)
        {
            var detail = $"The plan has no vehicle {Spelling.Quote(id)} on that date.";
            return new Problem(StatusCodes.Status404NotFound, "vehicle_not_found", detail);
        }

        var owners = OwnerStops(vehicle, date, fleet);
        var isPickup = entries
            .SelectMany(entry => StopsOf(entry, fleet.Clock).Select(stop => stop with { RentalId = entry.Booking.Id }))
            .ToLookup(stop => stop.Action == StopAction.Pickup);

        // The sort is stable, so at one instant a ride ends before the next begins.
        var stops = isPickup[false].Concat(owners).Concat(isPickup[true]).OrderBy(stop => stop.Time);
        return Results.Json(new VehicleDayView(id, date, fleet.Revision, [.. stops]), Exchange.Json);
    });

    private static IEnumerable<VehicleStopView> OwnerStops(LiveVehicle vehicle, DateOnly date, LiveFleet fleet)
    {
        foreach (var (i, time) in vehicle.StopsOn(date, fleet))
        {
            var stop = vehicle.OwnerStops[i];
            yield return View(
                StopKind.Owner, stop.Action, new Waypoint(stop.Place, time), fleet.Clock) with { TripId = vehicle.TripIds[i] };
        }
    }

    private static IEnumerable<VehicleStopView> StopsOf(Entry entry, LocalClock clock)
    {
        var (start, end) = (entry.Hold!.Start, entry.Hold.End);
        if (entry.Cancelled)
        {
            return new[] { start, end }.Distinct().Select(via => View(StopKind.Via, null, via, clock));
        }

        var dropoff = end with { Time = entry.Booking.Dropoff.ToUnixTimeSeconds() };
        return [View(StopKind.Rental, StopAction.Pickup, start, clock), View(StopKind.Rental, StopAction.Dropoff, dropoff, clock)];
    }

    private static VehicleStopView View(StopKind kind, StopAction? action, Waypoint at, LocalClock clock) => at.Place.HasCoordinates
        ? new(kind, action, clock.TimeOf(at.Time), at.Place.Lat, at.Place.Lon, at.Place.Zone)
        : new(kind, action, clock.TimeOf(at.Time), null, null, at.Place.Zone);
}

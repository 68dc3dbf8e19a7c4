using Microsoft.AspNetCore.Http;
using Svor.Model.Fleet;
using Svor.Model.Rentals.Live;
using Svor.Model.Settings;
using Svor.Pipeline.Rentals;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Http;

/// <summary>One vehicle's stops on one service date, in driving order.</summary>
internal sealed record VehicleDayView(
    string VehicleId, DateOnly Date, string Revision, IReadOnlyList<VehicleStopView> Stops, IReadOnlyList<OutageView> Outages);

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

    /// <summary>A place that the vehicle passes empty, left over from a ride that was cancelled or moved.</summary>
    Via,
}

internal sealed class VehicleHandler(PlanStateStore states, RentalDesk desk)
{
    public static Problem NotFound(string id) =>
        new(StatusCodes.Status404NotFound, "vehicle_not_found", $"The plan has no vehicle {Spelling.Quote(id)} on that date.");

    public Task<IResult> GetDayAsync(HttpRequest request) => states.AtDeskAsync(request, async (plan, cancellation) =>
    {
        var id = request.RouteValue("id");
        var day = await desk.ReadDateAsync(plan, request.QueryDate(), entry => entry.Hold?.VehicleId == id, cancellation);
        var (car, duties) = await PendingLoad.RunAsync(() => (day.Fleet.Find(id), day.DutiesOf(id)), cancellation);
        if (car is null && day.Entries.Count == 0)
        {
            return NotFound(id);
        }

        var clock = day.Fleet.Clock;
        var owners = duties.Select(duty => (duty.Start.Time, Ends: duty.Ends, Stops: duty.Stops.Select(stop =>
            View(stop.Rider is null ? StopKind.Via : StopKind.Owner, stop.Action, stop.At, clock) with { TripId = stop.Rider?.TripId })));
        var rentals = day.Entries.Select(entry => (entry.Hold!.Start.Time, Ends: entry.Hold.End.Time, Stops: StopsOf(entry, clock)
            .Select(stop => stop with { RentalId = entry.Booking.Id })));
        var stops = owners.Concat(rentals).OrderBy(spell => (spell.Time, spell.Ends)).SelectMany(spell => spell.Stops);
        var outages = day.Outages.Where(outage => outage.VehicleId == id).Select(outage => OutageView.Of(outage, clock));
        return Results.Json(new VehicleDayView(id, day.Date, day.Fleet.Revision, [.. stops], [.. outages]), Exchange.Json);
    });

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

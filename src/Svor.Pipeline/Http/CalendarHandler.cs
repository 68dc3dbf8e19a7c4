using System.Globalization;
using Ical.Net;
using Ical.Net.CalendarComponents;
using Ical.Net.DataTypes;
using Ical.Net.Serialization;
using Microsoft.AspNetCore.Http;
using Svor.Model.Rentals.Live;
using Svor.Pipeline.Rentals;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Http;

/// <summary>A household's coming trips as an RFC 5545 feed. It has no places, since a calendar's provider keeps a copy.</summary>
internal sealed class CalendarHandler(PlanStateStore states, RentalDesk desk)
{
    private const int Dates = 28;

    public Task<IResult> GetAsync(HttpRequest request) => states.AtDeskAsync(request, async (plan, cancellation) =>
    {
        var id = request.RouteValue("id");
        var (today, now) = await desk.DecideAsync(plan, ledger => (ledger.Serving.Clock.DateOf(ledger.Now), ledger.Now), 1, cancellation);

        // Asked together, the dates share one look at the log.
        var days = await Task.WhenAll(
            Enumerable.Range(0, Dates).Select(ahead => desk.ReadDateAsync(plan, today.AddDays(ahead), _ => false, cancellation)));
        var (events, isKnown) = await PendingLoad.RunAsync(
            () => (
                days.SelectMany(day => day.RidesOf(id), (day, one) => EventOf(plan, day.Date, one.VehicleId, one.Ride, now)).ToList(),
                days.Any(day => day.Fleet.AreaOf(id) is not null)),
            cancellation);
        HouseholdHandler.Require(events.Count > 0 || isKnown, id);

        var calendar = new Ical.Net.Calendar();
        calendar.AddProperty("X-WR-CALNAME", "Svor trips");
        calendar.AddProperty("X-PUBLISHED-TTL", "PT1H");
        events.ForEach(calendar.Events.Add);
        return Results.Text(new CalendarSerializer().SerializeToString(calendar), "text/calendar; charset=utf-8");
    });

    private static CalendarEvent EventOf(string plan, DateOnly date, string vehicleId, Ride ride, long now)
    {
        // The same trip on the same date keeps its UID through changes of car, revision and key.
        var identity = string.Create(CultureInfo.InvariantCulture, $"{plan}/{date:O}/{ride.Rider.HouseholdId}\n{ride.Rider.TripId}");
        var hasCar = vehicleId != CarDay.NoCar;
        return new CalendarEvent
        {
            Uid = new Guid(TextHash.Of(identity).AsSpan(0, 16)).ToString(),
            DtStamp = Utc(now),
            Start = Utc(ride.Pickup.Time),
            End = Utc(Math.Max(ride.Dropoff.Time, ride.Pickup.Time + 1)),
            Summary = hasCar ? $"Trip in car {Printable(vehicleId)}" : "Trip with no car at present",
            Description = string.Create(CultureInfo.InvariantCulture, $"Trip {Printable(ride.Rider.TripId)}, for {ride.Rider.People}."),
            Status = hasCar ? EventStatus.Confirmed : EventStatus.Tentative,
        };
    }

    private static CalDateTime Utc(long instant) => new(DateTimeOffset.FromUnixTimeSeconds(instant).UtcDateTime, CalDateTime.UtcTzId);

    /// <summary>The format has no way to write most control codes.</summary>
    private static string Printable(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));
}

using Svor.Model.Rentals.Live;

namespace Svor.Pipeline.Rentals;

/// <summary>What came of asking to cancel.</summary>
internal enum Cancellation
{
    Cancelled,
    Begun,
    Unknown,
}

/// <summary>Turns requests into changes to a <see cref="Ledger"/>.</summary>
internal static class BookingRules
{
    public static Outcome Book(this Ledger ledger, LiveRequest request) =>
        ledger.Timetable.Offer(request, ledger.Now) is { } offer ? Take(ledger, offer, request) : Refuse(ledger, request);

    /// <summary>The answer that <see cref="Book"/> would give, with nothing changed. The booking's id names nothing.</summary>
    public static Outcome Quote(this Ledger ledger, LiveRequest request) => ledger.Timetable.Offer(request, ledger.Now) is { } offer
        ? new Outcome(BookingOf(ledger, offer, request), null)
        : Refuse(ledger, request);

    public static Outcome[] BookTogether(this Ledger ledger, IReadOnlyList<LiveRequest> requests, RentalPolicy policy)
    {
        // Refusals come last, so that the times they suggest allow for the whole batch.
        Outcome?[] booked = [.. ledger.Timetable.Offers(requests, policy, ledger.Now)
            .Select((offer, i) => offer is null ? null : Take(ledger, offer, requests[i]))];
        return [.. booked.Select((outcome, i) => outcome ?? Refuse(ledger, requests[i]))];
    }

    public static Cancellation Cancel(this Ledger ledger, string id)
    {
        switch (ledger.Find(id))
        {
            case null:
                return Cancellation.Unknown;
            case { Cancelled: false, Hold: { } hold } when hold.Start.Time < ledger.Now:
                return Cancellation.Begun;
            case { Cancelled: false, Hold: { } hold } entry:
                ledger.Put(entry with { Cancelled = true, Hold = ledger.Timetable.RemainderOf(hold, ledger.Now) });
                return Cancellation.Cancelled;
            default:
                return Cancellation.Cancelled;
        }
    }

    private static Outcome Take(Ledger ledger, Offer offer, LiveRequest request)
    {
        foreach (var date in ledger.Timetable.PinsFor(offer.Hold).ToList())
        {
            ledger.Pin(date, ledger.Timetable.FleetOn(date));
        }

        var booking = BookingOf(ledger, offer, request);
        ledger.Put(new Entry(booking, offer.Hold.Date, offer.Hold));
        return new Outcome(booking, null);
    }

    private static Booking BookingOf(Ledger ledger, Offer offer, LiveRequest request)
    {
        var clock = ledger.Timetable.FleetOn(offer.Hold.Date).Clock;
        return new Booking(
            Booking.NewId(offer.Hold.Date), offer.Hold.VehicleId, clock.TimeOf(offer.Pickup), clock.TimeOf(offer.Dropoff),
            request.Origin, request.Destination, request.People);
    }

    // Renters read these, so they say nothing of owners' trips.
    private static Outcome Refuse(Ledger ledger, LiveRequest request)
    {
        var fleet = ledger.Timetable.FleetOn(ledger.Timetable.Serving.Clock.DateOf(request.EarliestDeparture));
        var reason = fleet.RefusalOf(request, ledger.Now);
        var detail = reason switch
        {
            Refusal.PartyTooLarge => $"A car seats {fleet.Settings.Capacity}. Book a car for each part of the party.",
            Refusal.OutsideArea when request.Origin.Zone is not null => "The cars do not drive from the origin to the destination.",
            Refusal.OutsideArea => "The origin or the destination is outside the area that the cars serve. Check lat and lon.",
            Refusal.WindowTooShort =>
                $"The rental takes {Minutes(fleet, request)} minutes, more than its window. Widen the window.",
            Refusal.InThePast => "Too little of the window is still ahead. Ask for a later time.",
            _ => "No car is free that could reach the origin in this window. Try a wider window or another time.",
        };
        var nearest = fleet.Bars(request) is null && ledger.Timetable.Nearest(request, ledger.Now) is { } offer
            ? BookingOf(ledger, offer, request)
            : null;
        return new Outcome(null, new Refused(reason, detail, nearest?.Pickup, nearest?.Dropoff));
    }

    private static long Minutes(LiveFleet fleet, LiveRequest request) =>
        (fleet.DropoffOf(request, request.EarliestDeparture) - request.EarliestDeparture + 59) / 60;
}

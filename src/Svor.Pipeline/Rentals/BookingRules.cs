using Svor.Model.Demand;
using Svor.Model.Rentals.Live;

namespace Svor.Pipeline.Rentals;

/// <summary>What came of asking to cancel.</summary>
internal enum Cancellation
{
    Cancelled,
    Begun,
    Unknown,
}

/// <summary>Turns renters' requests into changes to a <see cref="Ledger"/>.</summary>
internal static class BookingRules
{
    public static Outcome Book(this Ledger ledger, LiveRequest request, string? client = null)
    {
        var outcome = ledger.Quote(request);
        return outcome.Booking is { } booking ? Take(ledger, booking, client) : outcome;
    }

    /// <summary>The answer that <see cref="Book"/> would give, with nothing changed. The booking's id names nothing.</summary>
    public static Outcome Quote(this Ledger ledger, LiveRequest request) => ledger.Timetable.Offer(request, ledger.Now) is { } offer
        ? new Outcome(BookingOf(ledger.Timetable, offer, request), null)
        : Refuse(ledger.Timetable, request, ledger.Now);

    /// <summary>The answers to a batch on a timetable of its own, which is left with the batch's holds.</summary>
    public static Outcome[] QuoteTogether(this Timetable timetable, IReadOnlyList<LiveRequest> requests, RentalPolicy policy, long now)
    {
        // The requests of one area are allocated together, so that few areas are needed at once.
        var areas = requests.Index().GroupBy(one => timetable.Serving.AreasNear(one.Item.Origin).First());
        var outcomes = new Outcome[requests.Count];
        List<int> refused = [];
        foreach (var area in areas)
        {
            foreach (var ((i, request), offer) in area.Zip(timetable.Offers([.. area.Select(one => one.Item)], policy, now)))
            {
                if (offer is null)
                {
                    refused.Add(i);
                    continue;
                }

                timetable.Add(offer.Hold);
                outcomes[i] = new Outcome(BookingOf(timetable, offer, request), null);
            }
        }

        // Refusals come last, so that the times they suggest allow for the whole batch.
        refused.ForEach(i => outcomes[i] = Refuse(timetable, requests[i], now));
        return outcomes;
    }

    /// <summary>Books a batch's quotes. Each that has been overtaken since is decided afresh, once the others are safe.</summary>
    public static Outcome[] BookQuoted(
        this Ledger ledger, IReadOnlyList<LiveRequest> requests, Outcome[] quotes, RentalPolicy policy, string? client)
    {
        Outcome?[] outcomes = [.. quotes];
        foreach (var (i, quote) in quotes.Index().Where(one => one.Item.Booking is not null).OrderBy(one => one.Item.Booking!.Pickup))
        {
            var (booking, date) = (quote.Booking!, Booking.DateOf(quote.Booking!.Id)!.Value);
            var fleet = ledger.Timetable.FleetOn(date);
            var holds = booking.CanBeDrivenBy(fleet) && ledger.Timetable.Fits(booking.HoldOn(date, fleet), ledger.Now);
            outcomes[i] = holds ? Take(ledger, booking, client) : null;
        }

        return [.. outcomes.Select((outcome, i) => outcome ?? ledger.Book(requests[i] with { Policy = policy }, client))];
    }

    /// <summary>A conflict never begins, so it can be cancelled until its drop-off.</summary>
    public static Cancellation Cancel(this Ledger ledger, Entry entry)
    {
        if (entry.Cancelled)
        {
            return Cancellation.Cancelled;
        }

        if ((entry.Hold?.Start ?? entry.Booking.End).Time < ledger.Now)
        {
            return Cancellation.Begun;
        }

        var remainder = entry.Hold is null ? null : ledger.Timetable.RemainderOf(entry.Hold, ledger.Now);
        ledger.Put(entry with { Cancelled = true, Hold = remainder, Booking = entry.Booking with { Conflict = false } });
        new Dispatcher(ledger).Reuse(entry.Booking.VehicleId, entry.Date);
        return Cancellation.Cancelled;
    }

    /// <summary>
    /// Moves the drop-off of a rental that has not ended, but to no sooner than now. A longer rental keeps its car if that has the time,
    /// and otherwise takes another if it has not begun.
    /// </summary>
    public static Outcome EndAt(this Ledger ledger, Entry entry, long dropoff)
    {
        var (timetable, old) = (ledger.Timetable, entry.Booking);
        var fleet = timetable.FleetOn(entry.Date);
        var booking = (old with { Dropoff = fleet.Clock.TimeOf(Math.Max(dropoff, ledger.Now)) })
            .PricedAt(entry.Sale?.HourlyPrice ?? HourlyPrice(fleet));
        if (booking.Dropoff <= booking.Pickup || (booking.Dropoff < old.Dropoff && !booking.CanBeDrivenBy(fleet)))
        {
            return Refuse(Refusal.WindowTooShort, "The car could not be at the destination by then. Give a later dropoff.");
        }

        var hold = booking.HoldOn(entry.Date, fleet);
        var keepsCar = booking.Dropoff <= old.Dropoff || (entry.Hold is { } held
            && timetable.GapsAround(held, held).Any(gap => CoarsePlaces.Of(fleet).Reaches(hold.End, gap.Due)));
        if (!keepsCar)
        {
            // The search is a renter's, so that the answer gives away no more than a quote's would.
            var seconds = (int)(booking.End.Time - booking.Start.Time);
            var request = new LiveRequest(old.Origin, old.Destination, booking.Start.Time, booking.End.Time, seconds, old.Party);
            if (!booking.CanBeDrivenBy(fleet)
                || timetable.Offer(request, ledger.Now, (vehicle, _) => vehicle != entry.Hold?.VehicleId) is not { } offer
                || (entry.Hold is not null && timetable.RemainderOf(entry.Hold, ledger.Now) is not null))
            {
                return Refuse(Refusal.NoCarFree, "The car is needed before then, and no other can take its place. Try an earlier dropoff.");
            }

            booking = booking with { VehicleId = offer.Hold.VehicleId, Conflict = false };
        }

        ledger.Put(entry with { Booking = booking, Hold = booking.Conflict ? null : booking.HoldOn(entry.Date, fleet) });
        var dispatcher = new Dispatcher(ledger);
        dispatcher.Mend(promise => promise.Rental?.Booking.Id == old.Id);
        dispatcher.Reuse(old.VehicleId, entry.Date);
        return new Outcome(ledger.Find(old.Id)!.Booking, null);
    }

    /// <summary>The latest that a rental may end.</summary>
    public static long LatestDropoff(this Booking booking) => Math.Max(booking.End.Time, booking.Start.Time + SurveyClock.Day);

    private static decimal HourlyPrice(LiveFleet fleet) => (decimal)fleet.Settings.RentalPrice;

    private static Outcome Take(Ledger ledger, Booking quote, string? client)
    {
        var date = Booking.DateOf(quote.Id)!.Value;
        var fleet = ledger.Timetable.FleetOn(date);
        var sale = new Sale(client, ledger.At, HourlyPrice(fleet), Math.Round(fleet.Travel.Km(quote.Origin, quote.Destination), 3));
        var booking = quote.PricedAt(sale.HourlyPrice);
        ledger.Put(new Entry(booking, date, booking.HoldOn(date, fleet)) { Sale = sale });
        return new Outcome(booking, null);
    }

    private static Booking BookingOf(Timetable timetable, Offer offer, LiveRequest request)
    {
        var fleet = timetable.FleetOn(offer.Hold.Date);
        var booking = new Booking(
            Booking.NewId(offer.Hold.Date), offer.Hold.VehicleId, fleet.Clock.TimeOf(offer.Pickup), fleet.Clock.TimeOf(offer.Dropoff),
            request.Origin, request.Destination, request.People);
        return booking.PricedAt(HourlyPrice(fleet)) with { Reference = request.Reference };
    }

    private static Outcome Refuse(Refusal reason, string detail) => new(null, new Refused(reason, detail, null, null));

    // Renters read these, so they say nothing of owners' trips.
    private static Outcome Refuse(Timetable timetable, LiveRequest request, long now)
    {
        var fleet = timetable.FleetOn(timetable.DateOf(request.EarliestDeparture));
        var reason = fleet.RefusalOf(request, now);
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
        var nearest = fleet.Bars(request) is null && timetable.Nearest(request, now) is { } offer
            ? BookingOf(timetable, offer, request)
            : null;
        return new Outcome(null, new Refused(reason, detail, nearest?.Pickup, nearest?.Dropoff));
    }

    private static long Minutes(LiveFleet fleet, LiveRequest request) =>
        (fleet.DropoffOf(request, request.EarliestDeparture) - request.EarliestDeparture + 59) / 60;
}

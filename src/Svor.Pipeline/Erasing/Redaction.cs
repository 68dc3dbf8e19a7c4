using Svor.Files.Areas;
using Svor.Model.Fleet;
using Svor.Model.Rentals.Live;
using Svor.Model.Travel;
using Svor.Pipeline.Rentals;

namespace Svor.Pipeline.Erasing;

/// <summary>
/// Takes a household out of stored bookings. Where a car passes by or stands does not say whose place it is, so such a place is kept only
/// if somebody else's ride has it.
/// </summary>
/// <param name="householdId">Whom to take out.</param>
/// <param name="othersPlaces">Those of the <see cref="Unowned"/> places that are still stops in the plan's revisions.</param>
/// <param name="boarding">The seconds that getting out takes.</param>
internal sealed class Redaction(string householdId, IReadOnlySet<GeoPoint> othersPlaces, int boarding)
{
    /// <summary>The places at which cars pass by or stand.</summary>
    public static IEnumerable<GeoPoint> Unowned(IEnumerable<CarDay> days, IEnumerable<Outage> outages) =>
        days.SelectMany(day => day.Duties).SelectMany(duty => duty.Stops).Where(stop => stop.Rider is null).Select(stop => stop.At)
            .Concat(outages.Select(outage => outage.Stands).OfType<Waypoint>())
            .Select(at => at.Place);

    public BookedDate Of(BookedDate date)
    {
        var isOthers = OthersIn(date.Entries, date.Changes);
        return date with
        {
            Days = [.. date.Days.Select(day => Of(day, isOthers))],
            Changes = [.. date.Changes.Where(change => change.HouseholdId != householdId)],
        };
    }

    public Snapshot Of(Snapshot snapshot)
    {
        var all = snapshot.Operations;
        var isOthers = OthersIn(snapshot.Entries, all.Changes);
        var others = all.Changes.FindAll(change => change.HouseholdId != householdId);
        var kept = snapshot.Entries.Select(entry => entry.Booking.Id).Concat(others.Select(change => change.TripId)).ToHashSet();
        return snapshot with
        {
            // A refusal with a quote has a member's places, and does not say which member's. It booked nothing, so it may be asked again.
            Receipts = snapshot.Receipts.FindAll(receipt => receipt.Outcomes.All(
                outcome => outcome.Booking is { } booking ? kept.Contains(booking.Id) : outcome.Refused?.Quote is null)),
            Operations = all with
            {
                Days = all.Days.ConvertAll(day => Of(day, isOthers)),
                Changes = others,
                Outages = all.Outages.ConvertAll(outage => outage.Stands is { } at && !isOthers(at.Place)
                    ? outage with { Stands = at with { Place = RedactedPlan.Blurred(at.Place) } }
                    : outage),
            },
        };
    }

    private Func<GeoPoint, bool> OthersIn(IEnumerable<Entry> entries, IEnumerable<MemberChange> changes)
    {
        var booked = changes.Where(change => change.HouseholdId != householdId).Select(change => change.Added).OfType<Booking>()
            .Concat(entries.Select(entry => entry.Booking))
            .SelectMany(booking => new[] { booking.Origin, booking.Destination }).ToHashSet();
        return place => othersPlaces.Contains(place) || booked.Contains(place);
    }

    private CarDay Of(CarDay day, Func<GeoPoint, bool> isOthers) =>
        day with { Duties = [.. day.Duties.SelectMany(duty => Of(duty, isOthers))] };

    /// <summary>What is left falls apart wherever the car is now empty.</summary>
    private IEnumerable<Duty> Of(Duty duty, Func<GeoPoint, bool> isOthers)
    {
        var stops = duty.Stops.Where(stop => stop.Rider is { } rider ? rider.HouseholdId != householdId : isOthers(stop.At.Place)).ToList();
        var (first, aboard) = (0, 0);
        foreach (var (i, stop) in stops.Index())
        {
            aboard += stop.Action switch { StopAction.Pickup => 1, StopAction.Dropoff => -1, _ => 0 };
            if (aboard == 0)
            {
                yield return new Duty(
                    stops[first..(i + 1)], stop == duty.Stops[^1] ? duty.Ends : stop.At.Time + (stop.Rider is null ? 0 : boarding));
                first = i + 1;
            }
        }
    }
}

using Svor.Model.Rentals.Live;

namespace Svor.Pipeline.Rentals;

/// <summary>What needs a car at settled times: either an owners' duty or a rental.</summary>
internal sealed record Promise(DateOnly Date, Duty? Duty, Entry? Rental = null)
{
    public long Starts => Duty?.Start.Time ?? Rental!.Booking.Start.Time;

    public static Promise Of(Entry rental) => new(rental.Date, null, rental);

    /// <summary>All that no car can drive at present, or could at the time.</summary>
    public static List<Promise> ConflictsIn(Ledger ledger) =>
    [
        .. ledger.DutiesWithoutCar.SelectMany(day => day.Duties, (day, duty) => new Promise(day.Date, duty)),
        .. ledger.RentalsWithoutCar.Select(Of),
    ];

    public Hold HoldOf(string vehicleId, LiveFleet fleet) =>
        Duty?.HoldOn(vehicleId, Date) ?? Rental!.Booking.HoldOn(Date, fleet) with { VehicleId = vehicleId };
}

/// <summary>A promise changes cars. Null is no car.</summary>
internal sealed record Move(Promise Promise, string? From, string? To);

using Svor.Model.Travel;

namespace Svor.Model.Rentals.Live;

/// <summary>Someone asks for a car. Times are instants, as <see cref="LocalClock"/> counts them.</summary>
internal sealed record LiveRequest(
    GeoPoint Origin, GeoPoint Destination, long EarliestDeparture, long LatestArrival, int DurationSeconds = 0, int People = 1)
{
    public RentalPolicy Policy { get; init; }

    /// <summary>The renter's own words for it.</summary>
    public string? Reference { get; init; }
}

/// <summary>Which of the cars that could meet a request gets it.</summary>
internal enum RentalPolicy
{
    LeastEmptyDriving,
    EarliestFinish,
}

/// <summary>Why a request gets no car.</summary>
internal enum Refusal
{
    PartyTooLarge,
    OutsideArea,
    WindowTooShort,
    InThePast,
    NoCarFree,
}

/// <summary>A way to meet a request.</summary>
/// <param name="Hold">What it would take of the vehicle's time.</param>
/// <param name="Dropoff">When the renter arrives. The hold also covers getting out.</param>
/// <param name="EmptySeconds">The empty driving that it adds; negative where it replaces some.</param>
/// <param name="Window">The free window that it lies in.</param>
internal sealed record Offer(Hold Hold, long Dropoff, long EmptySeconds, DatedWindow Window)
{
    public long Pickup => Hold.Start.Time;
}

using Svor.Model.Travel;
using Svor.Pipeline.Rentals;

namespace Svor.Pipeline.Http;

/// <summary>The booking that a request would get, which has no id because nothing is booked.</summary>
internal sealed record QuoteView(
    string VehicleId, DateTimeOffset Pickup, DateTimeOffset Dropoff, GeoPoint Origin, GeoPoint Destination, int Party, decimal? Price)
{
    public static QuoteView Of(Booking offer) =>
        new(offer.VehicleId, offer.Pickup, offer.Dropoff, offer.Origin, offer.Destination, offer.Party, offer.Price);
}

/// <summary>The answers to a batch, in the order of its requests.</summary>
internal sealed record BatchView(int Booked, int Refused, IReadOnlyList<BatchItemView> Items);

/// <summary>What a request would have been told alone: 201 with a booking, or 409 with a problem.</summary>
internal sealed record BatchItemView(int Status, Booking? Booking, Problem? Problem);

/// <summary>Some of a date's bookings, by pick-up.</summary>
internal sealed record RentalPageView(IReadOnlyList<Booking> Items, string? NextLink);

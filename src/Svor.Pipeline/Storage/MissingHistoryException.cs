namespace Svor.Pipeline.Storage;

/// <summary>Bookings that were confirmed are gone from storage, so their cars would look free.</summary>
internal sealed class MissingHistoryException() : Exception(
    "Stored bookings are missing, so nothing can be booked. The operator must restore the blob container 'rentals' as it was, "
    + "and not make it anew, which ends the chance to restore it.");

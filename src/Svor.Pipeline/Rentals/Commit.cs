using System.Text.Json.Serialization;
using Svor.Model.Rentals.Live;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Rentals;

/// <summary>A booking as it now stands. A later entry with the same id replaces an earlier one.</summary>
/// <param name="Booking">As its renter sees it.</param>
/// <param name="Date">The service date of its pick-up.</param>
/// <param name="Hold">
/// What it takes of its vehicle's time, which is nothing while it is a conflict. Once it is cancelled, what the vehicle must still drive.
/// </param>
/// <param name="Cancelled">Whether it is.</param>
internal sealed record Entry(Booking Booking, DateOnly Date, Hold? Hold, bool Cancelled = false)
{
    /// <summary>Null in format 1.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public Sale? Sale { get; init; }

    [JsonIgnore]
    public bool IsConflict => !Cancelled && Hold is null;
}

/// <summary>What a statement needs of a rental besides its times and its price.</summary>
/// <param name="Client">A hash that stands for the key that booked it. Null where none was sent.</param>
/// <param name="At">When it was booked.</param>
/// <param name="HourlyPrice">As it was then. It also prices a later change.</param>
/// <param name="Km">The direct drive.</param>
internal sealed record Sale(string? Client, DateTimeOffset At, decimal HourlyPrice, double Km);

/// <summary>A household adds a trip on a date or, with nothing added, drops one. It holds for every revision of that date.</summary>
internal sealed record MemberChange(DateOnly Date, string HouseholdId, string TripId, DateTimeOffset At, Booking? Added = null)
{
    /// <summary>The trip id that drops all of the plan's trips.</summary>
    public const string WholeDate = "";
}

/// <summary>A revision holds from this date on. Unless it is the first, it clears those dates' pins and changed duties.</summary>
internal sealed record Era(string Revision, DateOnly From);

/// <summary>Format 1 held a date to the revision of its first booking.</summary>
internal sealed record Pin(DateOnly Date, string Revision);

/// <summary>Why a request got no car, in words for the renter, and the nearest rental that could be had.</summary>
internal sealed record Refused(Refusal Reason, string Detail, DateTimeOffset? NearestPickup, DateTimeOffset? NearestDropoff)
{
    /// <summary>For a member, the rental that would do instead.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public Booking? Quote { get; init; }
}

/// <summary>The answer to one request: exactly one of the two.</summary>
internal sealed record Outcome(Booking? Booking, Refused? Refused);

/// <summary>The first answer under an idempotency key, with a hash of what was asked.</summary>
internal sealed record Receipt(string Key, string Fingerprint, DateTimeOffset At, IReadOnlyList<Outcome> Outcomes);

/// <summary>What format 2 adds to a commit or a snapshot. Each item replaces any earlier one with its key.</summary>
internal sealed record Operations(List<Era> Eras, List<CarDay> Days, List<MemberChange> Changes, List<Outage> Outages)
{
    /// <summary>The format of all that the desk stores. Format 1 would take a car that has changed its duties to be free.</summary>
    public const int Format = 2;

    public static Operations None => new([], [], [], []);
}

/// <summary>Changes that are stored together or not at all. By its id a writer knows its own commit when it reads it back.</summary>
internal sealed record Commit(Guid Id, DateTimeOffset At, List<Pin> Pins, List<Entry> Entries, List<Receipt> Receipts) : StoredDocument
{
    /// <summary>Whether the log goes on in the next segment.</summary>
    public bool EndsSegment { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public Operations? Operations { get; init; }

    /// <summary>Whether it was too large for the log, and its contents are in a blob that is named after it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsApart { get; init; }
}

/// <summary>All that the segments before this one come to, less lapsed receipts and the dates that have been archived.</summary>
internal sealed record Snapshot(int Segment, DateOnly ArchivedBefore, List<Pin> Pins, List<Entry> Entries, List<Receipt> Receipts)
    : StoredDocument
{
    public Operations Operations { get; init; } = Operations.None;
}

/// <summary>A date's revision and all that departs from it, in no set order.</summary>
internal sealed record BookedDate(string Revision, IReadOnlyList<Entry> Entries) : StoredDocument
{
    public IReadOnlyList<CarDay> Days { get; init; } = [];

    public IReadOnlyList<MemberChange> Changes { get; init; } = [];
}

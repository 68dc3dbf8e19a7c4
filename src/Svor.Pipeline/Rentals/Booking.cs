using System.Globalization;
using System.Security.Cryptography;
using System.Text.Json.Serialization;
using Svor.Model.Rentals.Live;
using Svor.Model.Travel;

namespace Svor.Pipeline.Rentals;

/// <summary>
/// A confirmed rental, or a trip that a member has added, as stored and as shown. Its times carry the plan's offset, and nobody but its
/// renter moves them.
/// </summary>
internal sealed record Booking(
    string Id, string VehicleId, DateTimeOffset Pickup, DateTimeOffset Dropoff, GeoPoint Origin, GeoPoint Destination, int Party)
{
    private const string DateFormat = "yyyyMMdd";

    /// <summary>Null for a member's trip, and for a rental stored in format 1.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public decimal? Price { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public string? Reference { get; init; }

    /// <summary>Whether no car can drive it at present. <see cref="VehicleId"/> is then the last that could.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Conflict { get; init; }

    [JsonIgnore]
    public Waypoint Start => new(Origin, Pickup.ToUnixTimeSeconds());

    [JsonIgnore]
    public Waypoint End => new(Destination, Dropoff.ToUnixTimeSeconds());

    /// <summary>An id starts with its service date, which says where it is archived, and cannot be guessed from others.</summary>
    public static string NewId(DateOnly date) =>
        $"{date.ToString(DateFormat, CultureInfo.InvariantCulture)}-{RandomNumberGenerator.GetHexString(24, lowercase: true)}";

    public static DateOnly? DateOf(string id) =>
        DateOnly.TryParseExact(id.Split('-')[0], DateFormat, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) ? date : null;

    public bool CanBeDrivenBy(LiveFleet fleet) => fleet.Carries(Start, End, Party);

    public Hold HoldOn(DateOnly date, LiveFleet fleet) =>
        new(VehicleId, date, Start, End with { Time = End.Time + fleet.Settings.Boarding });

    /// <summary>With the price of its time from pick-up to drop-off.</summary>
    public Booking PricedAt(decimal hourly) =>
        this with { Price = Math.Round((End.Time - Start.Time) * hourly / TimeSpan.SecondsPerHour, 2, MidpointRounding.AwayFromZero) };
}

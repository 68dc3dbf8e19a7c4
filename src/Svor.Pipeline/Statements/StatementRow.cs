using System.Globalization;
using Svor.Files.Tables.Csv;
using Svor.Pipeline.Rentals;

namespace Svor.Pipeline.Statements;

internal enum RowKind
{
    Household,
    Provider,
    Client,
    Rental,
}

internal enum RentalFate
{
    Charged,
    Cancelled,
    NotDriven,
}

/// <summary>A row of a month's statement. Money is in whole cents, and null where it does not apply to the kind.</summary>
internal sealed record StatementRow(RowKind Kind, string? Id)
{
    private const string Cents = "0.00";

    public static CsvLayout<StatementRow> Layout => new CsvLayout<StatementRow>()
        .Word<RowKind>("kind", row => row.Kind)
        .Text("id", row => row.Id)
        .Text("client", row => row.Client)
        .Whole("rides", row => row.Use.Rides)
        .Number("hours", row => (decimal)row.Use.Seconds / TimeSpan.SecondsPerHour, "0.###")
        .Number("km", row => row.Use.Km, "0.###")
        .Whole("not_driven", row => row.Use.NotDriven)
        .Number("vehicle_share", row => row.VehicleShare, Cents)
        .Number("km_share", row => row.KmShare, Cents)
        .Number("income", row => row.Income, Cents)
        .Number("rentals_paid", row => row.RentalsPaid, Cents)
        .Number("due", row => row.Due, Cents)
        .Word("status", row => row.Fate)
        .Text("pickup", row => TextOf(row.Booking?.Pickup))
        .Text("dropoff", row => TextOf(row.Booking?.Dropoff))
        .Number("price", row => row.Booking?.Price, Cents)
        .Text("reference", row => row.Booking?.Reference);

    /// <summary>Of a client or a rental: the client's name if it is known, and otherwise its hash.</summary>
    public string? Client { get; init; }

    /// <summary>Of a household, or of a rental's car.</summary>
    public string? Area { get; init; }

    public Use Use { get; init; }

    public decimal? VehicleShare { get; init; }

    public decimal? KmShare { get; init; }

    public decimal? Income { get; init; }

    public decimal? RentalsPaid { get; init; }

    public RentalFate? Fate { get; init; }

    /// <summary>A rental, with the price that is charged for it.</summary>
    public Booking? Booking { get; init; }

    /// <summary>What it owes, or if negative is owed. A rental's price is in its client's row already.</summary>
    public decimal? Due => Kind == RowKind.Rental ? null : (VehicleShare ?? 0) + (KmShare ?? 0) + (RentalsPaid ?? 0) - (Income ?? 0);

    private static string? TextOf(DateTimeOffset? time) => time?.ToString("yyyy-MM-dd'T'HH:mm:sszzz", CultureInfo.InvariantCulture);
}

/// <summary>Rides that had a car, with their time and direct distance, and how many had none.</summary>
internal readonly record struct Use(int Rides, long Seconds, decimal Km, int NotDriven)
{
    public static Use Missed => new(0, 0, 0, 1);

    public static Use operator +(Use a, Use b) => new(a.Rides + b.Rides, a.Seconds + b.Seconds, a.Km + b.Km, a.NotDriven + b.NotDriven);
}

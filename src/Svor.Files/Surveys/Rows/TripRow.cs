using Svor.Files.Mappings;
using Svor.Model.Demand;

namespace Svor.Files.Surveys.Rows;

/// <summary>A trip, with what its row says that only the reading needs.</summary>
internal readonly record struct TripRow(Trip Trip, int Number)
{
    /// <summary>What the day column holds.</summary>
    public string? Day { get; init; }

    /// <summary>The date that was written with the departure.</summary>
    public DateOnly? Date { get; init; }

    /// <summary>From zero, where several days are planned in turn.</summary>
    public int PlanDay { get; init; }

    /// <summary>Where a diary's place comes in its person's day.</summary>
    public int? Order { get; init; }

    /// <summary>The row that gives the origin, if another does.</summary>
    public int? OriginNumber { get; init; }

    public bool HasId { get; init; }

    /// <summary>Whether the party is 0 or, in a ride request, empty.</summary>
    public bool LacksParty { get; init; }

    public Code<Purpose>? OriginPurpose { get; init; }

    public Code<Purpose>? Purpose { get; init; }

    public Code<Mode>? Mode { get; init; }

    /// <summary>The id of a trip whose row gives none.</summary>
    public static string NameOf(int number) => $"row{number}";
}

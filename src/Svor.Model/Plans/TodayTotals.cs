using System.Text.Json.Serialization;

namespace Svor.Model.Plans;

/// <summary>The survey's day for the households and trips that a plan serves, and no others: what the plan is compared with.</summary>
/// <param name="Households">Those with a served trip.</param>
/// <param name="Cars">The cars that they own. Null where the survey does not say.</param>
/// <param name="CarsDriven">
/// For each of them, the lesser of its cars and its members who drove a served trip. Null without car counts or without modes.
/// </param>
/// <param name="Km">
/// The direct drives that put a car on the road: each driver's, and once a party for a taxi or an unknown mode.
/// </param>
public sealed record TodayTotals(int Households, int? Cars, int? CarsDriven, double Km)
{
    /// <summary>The served households whose cars the survey does not give.</summary>
    [JsonInclude]
    internal int UnknownCars { get; init; }

    /// <summary>The served trips whose mode the survey does not give.</summary>
    [JsonInclude]
    internal int UnknownModes { get; init; }

    /// <summary>The most cars that stand away from home between their driver's trips. Null unless the drivers are named.</summary>
    [JsonInclude]
    internal int? ParkedAway { get; init; }

    [JsonInclude]
    internal double Kwh { get; init; }

    [JsonInclude]
    internal double Co2Kg { get; init; }
}

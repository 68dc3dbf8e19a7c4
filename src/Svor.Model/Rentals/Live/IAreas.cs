using Svor.Model.Travel;

namespace Svor.Model.Rentals.Live;

/// <summary>
/// A revision's areas, which need not be in memory. What has to be read first either comes whole or ends in an exception, so no answer
/// depends on which of them are. Thread-safe.
/// </summary>
internal interface IAreas
{
    /// <summary>In the order of the plan's files.</summary>
    IReadOnlyList<string> Ids { get; }

    LiveArea Load(string areaId);

    /// <summary>All of them, from the one at a place outwards. Reads nothing.</summary>
    IEnumerable<string> Nearest(GeoPoint place);

    /// <summary>The only one that could have a vehicle, or null. Reads nothing.</summary>
    string? OfVehicle(string vehicleId);

    /// <summary>Those that could have a household, which is seldom more than one. Loads none of them.</summary>
    IEnumerable<string> OfHousehold(string householdId);
}

/// <summary>A plan in one piece, which is all in memory.</summary>
internal sealed class OneArea(LiveArea area) : IAreas
{
    public IReadOnlyList<string> Ids { get; } = [LiveArea.Whole];

    public LiveArea Load(string areaId) => area;

    public IEnumerable<string> Nearest(GeoPoint place) => Ids;

    public string? OfVehicle(string vehicleId) => LiveArea.Whole;

    public IEnumerable<string> OfHousehold(string householdId) => Ids;
}

using Svor.Model.Demand;

namespace Svor.Files.Mappings;

/// <summary>What a MATSim plans file does not say about itself.</summary>
internal sealed record MatsimOptions
{
    /// <summary>Meanings of activity types, which come before the built-in ones. Case and spacing do not matter.</summary>
    public IReadOnlyDictionary<string, Purpose> Purposes { get; init; } = new Dictionary<string, Purpose>();

    /// <summary>Meanings of leg modes, likewise.</summary>
    public IReadOnlyDictionary<string, Mode> Modes { get; init; } = new Dictionary<string, Mode>();

    /// <summary>The person attribute that names the household. By default householdId or hhId, in any spelling.</summary>
    public string? HouseholdAttribute { get; init; }

    /// <summary>A regular expression that finds the household in the person id: its first group, or else all that it matches.</summary>
    public string? HouseholdPattern { get; init; }
}

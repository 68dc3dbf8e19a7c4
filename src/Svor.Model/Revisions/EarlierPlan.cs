using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Settings;

namespace Svor.Model.Revisions;

/// <summary>A vehicle of a cluster, with its owners' stops alone.</summary>
internal sealed record OwnedVehicle(string Id, string ClusterId, Itinerary Itinerary);

/// <summary>What tells a party from others in any revision of a survey, whatever its rows are called.</summary>
internal readonly record struct PartyKey(Party Party)
{
    public Party Party { get; } = Party with { Id = 0 };
}

/// <summary>The plan that a new one follows, so that those who live with it keep their clusters and cars.</summary>
/// <param name="Settings">As it used them.</param>
/// <param name="Households">Each with the cluster that it joined, if any.</param>
/// <param name="Parties">By the ids that the stops have.</param>
/// <param name="Vehicles">Those of the clusters.</param>
/// <param name="Fit">The driving times that were fitted to its survey, if any were.</param>
internal sealed record EarlierPlan(
    PlanSettings Settings,
    IReadOnlyList<Household> Households,
    IReadOnlyList<Party> Parties,
    IReadOnlyList<OwnedVehicle> Vehicles,
    KeptFit? Fit)
{
    private readonly Dictionary<string, Household> byId = Households.ToDictionary(household => household.Id, StringComparer.Ordinal);

    /// <summary>The cluster that a household was in, unless it has moved house since.</summary>
    public string? ClusterOf(Household household) =>
        byId.TryGetValue(household.Id, out var before) && before.Home == household.Home ? before.ClusterId : null;

    /// <summary>Whether a survey is a revision of this one's: half the households of the smaller are in both, at the same homes.</summary>
    public bool Precedes(Survey survey) =>
        IsRevision(survey, Households.Count, household => byId.TryGetValue(household.Id, out var before) && before.Home == household.Home);

    /// <summary>The same test, given how many households the earlier plan has, and which of the survey's it has at the same home.</summary>
    public static bool IsRevision(Survey survey, int earlier, Func<Household, bool> isKept) =>
        !survey.IsRequests && 2L * survey.Households.Count(isKept) >= Math.Max(1, Math.Min(survey.Households.Count, earlier));

    /// <summary>
    /// The survey with this plan's fitted times. Fitting again would move every window by a few seconds, and leave no trip untouched.
    /// </summary>
    public Survey Steadied(Survey survey, PlanSettings settings) =>
        settings.Recluster || settings.Detour != Settings.Detour ? survey : survey with { KeptFit = Fit };
}

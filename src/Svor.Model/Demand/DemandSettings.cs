using Svor.Model.Settings;

namespace Svor.Model.Demand;

/// <summary>
/// All the settings that parties and their windows depend on. Each means what it does in <see cref="PlanSettings"/>, and a single
/// operator makes every trip essential.
/// </summary>
internal sealed record DemandSettings(
    IReadOnlyList<Mode> Modes,
    IReadOnlyList<Purpose> Essential,
    bool IsAllEssential,
    double Slack,
    int Capacity,
    int Boarding,
    TravelKind? Travel,
    double? Speed,
    double Detour)
{
    public static implicit operator DemandSettings(PlanSettings all) => new(
        all.Modes, all.Essential, all.Clustering == ClusteringMethod.Single, all.Slack, all.Capacity, all.Boarding,
        all.Travel, all.Speed, all.Detour);
}

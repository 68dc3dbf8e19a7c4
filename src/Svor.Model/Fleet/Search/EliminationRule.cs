namespace Svor.Model.Fleet.Search;

/// <summary>How <see cref="RouteElimination"/> treats the unserved.</summary>
/// <param name="MostRetried">How many of them a step tries to place.</param>
/// <param name="EveryAbsenceCounts">Whether a step counts an absence for each of them.</param>
/// <param name="TargetAbsences">The absences that it counts, besides, for the one that it made room for.</param>
/// <param name="RidePrice">What a request is worth from the start, for each second of its ride.</param>
internal sealed record EliminationRule(int MostRetried, bool EveryAbsenceCounts, int TargetAbsences, double RidePrice)
{
    /// <summary>For the requests of one closed route.</summary>
    public static EliminationRule Few { get; } = new(MostRetried: 30, EveryAbsenceCounts: true, TargetAbsences: 0, RidePrice: 0);

    /// <summary>For those of many, where there is no time to learn from absences that long rides are the hard ones.</summary>
    public static EliminationRule Many { get; } = new(MostRetried: 4, EveryAbsenceCounts: false, TargetAbsences: 2, RidePrice: 6);
}

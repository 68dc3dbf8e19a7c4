namespace Svor.Model.Demand;

/// <summary>What keeps the ids of one area's plan apart from those of the other areas of its survey.</summary>
/// <param name="Id">Such as <c>a7</c>.</param>
/// <param name="FirstParty">What its parties' numbers count from in the files.</param>
/// <param name="Areas">How many the survey has.</param>
internal sealed record AreaTag(string Id, int FirstParty, int Areas)
{
    /// <summary>Whether the whole survey has weights. Every area's tables have the same columns.</summary>
    public bool IsWeighted { get; init; }

    /// <summary>Whether every place of the whole survey has coordinates.</summary>
    public bool IsMapped { get; init; }

    public static string IdOf(int position) => FormattableString.Invariant($"a{position + 1}");
}

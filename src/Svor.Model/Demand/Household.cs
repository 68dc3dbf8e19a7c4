using Svor.Model.Travel;

namespace Svor.Model.Demand;

/// <summary>A surveyed household.</summary>
/// <param name="Id">Unique within the survey.</param>
/// <param name="Home">Null where the survey has no place for it.</param>
/// <param name="Vehicles">Cars owned today, if the survey says.</param>
/// <param name="ClusterId">The cluster to join under <see cref="Settings.ClusteringMethod.Given"/> clustering.</param>
public sealed record Household(string Id, GeoPoint? Home, int? Vehicles = null, string? ClusterId = null)
{
    // More households than any region has.
    internal const double MostWeight = 1e8;

    /// <summary>
    /// How many of the region's households it stands for, from zero to 100 million. Null in an unweighted survey; where others have
    /// a weight, null counts as zero.
    /// </summary>
    public double? Weight
    {
        get;
        init => field = value is null or (>= 0 and <= MostWeight)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "A weight lies between zero and 100 million.");
    }
}

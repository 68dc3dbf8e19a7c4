using Svor.Model.Settings;
using static System.FormattableString;

namespace Svor.Model.Clustering;

/// <summary>What the settings demand of every cluster.</summary>
/// <param name="MaxHouseholds">The most households in one.</param>
/// <param name="RadiusKm">
/// The greatest distance between two of its homes, if there is one. A household with no home then stays alone.
/// </param>
/// <param name="Count">How many clusters there must be, if that is set.</param>
internal sealed record ClusterLimits(int MaxHouseholds, double? RadiusKm, int? Count)
{
    private const double DefaultRadiusKm = 1;

    /// <summary>A count takes the place of the default radius and the default size, but not of those that were given.</summary>
    public static ClusterLimits Of(ClusterSettings settings) => settings.Clustering switch
    {
        ClusteringMethod.Household => new(1, null, null),
        ClusteringMethod.Given or ClusteringMethod.Single => new(int.MaxValue, null, null),
        ClusteringMethod.Residence when settings.Clusters is null =>
            new(settings.MaxHouseholds ?? int.MaxValue, settings.Radius ?? DefaultRadiusKm, null),
        _ => new(settings.MaxHouseholds ?? int.MaxValue, settings.Radius, settings.Clusters),
    };

    /// <summary>The limits for this many households with essential trips.</summary>
    /// <exception cref="InputException">The count of clusters cannot be had.</exception>
    public static ClusterLimits For(ClusterSettings settings, int members)
    {
        var limits = Of(settings);
        if (settings.Clusters is not { } count)
        {
            return limits;
        }

        if (settings.Clustering is not (ClusteringMethod.Residence or ClusteringMethod.Overlap or ClusteringMethod.Savings))
        {
            throw new InputException(
                "--clusters works only with residence, overlap and savings clustering. Leave it out, or choose one with --clustering.");
        }

        if (count > members)
        {
            throw new InputException(Invariant(
                $"--clusters is {count}, more than the households with an essential trip, which number {members}. Ask for fewer."));
        }

        if ((long)count * limits.MaxHouseholds < members)
        {
            throw new InputException(
                Invariant($"--clusters {count} with --max-households {limits.MaxHouseholds} cannot hold the {members} households ")
                + "with an essential trip. Raise either, or leave one out.");
        }

        // Homes fall into groups of uneven size, which get some room. The other criteria would draw everyone into one.
        var shares = settings.Clustering == ClusteringMethod.Residence ? 2 : 1;
        return limits with { MaxHouseholds = Math.Min(limits.MaxHouseholds, ((shares * members) + count - 1) / count) };
    }
}

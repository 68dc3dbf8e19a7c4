using Svor.Model.Settings;
using Svor.Model.Travel.Roads;

namespace Svor.Files.Travel.Roads;

/// <summary>Holds links' lengths against the straight lines between their nodes, which shows what unit they are in.</summary>
internal static class LinkLengths
{
    // No road is shorter than a straight line, but sketch networks place their nodes loosely.
    private const double LeastRatio = 0.8;
    private const double UsualRatio = 1.15;
    private const double MostRatio = 3;

    /// <summary>The unit in which lengths as written come nearest to fitting the map.</summary>
    public static DistanceUnit LikelyUnit(IReadOnlyList<RoadNode> nodes, IReadOnlyList<RoadLink> links) => Ratio(nodes, links) is { } ratio
        ? Enum.GetValues<DistanceUnit>().MinBy(unit => Math.Abs(Math.Log(ratio * unit.InKm() / UsualRatio)))
        : DistanceUnit.Km;

    /// <summary>A warning, if the lengths do not fit the map.</summary>
    public static string? Doubt(RoadNetwork network, string file) => Ratio(network.Nodes, network.Links) is { } ratio
        && ratio is < LeastRatio or > MostRatio
        ? FormattableString.Invariant($"{file}: the links are {ratio:#,0.####} times as long as the straight lines ") +
            "between their nodes. Check the unit of length (distanceUnit) and the coordinate system (networkCrs)."
        : null;

    private static double? Ratio(IReadOnlyList<RoadNode> nodes, IReadOnlyList<RoadLink> links)
    {
        var (km, straight) = (0.0, 0.0);
        foreach (var link in links)
        {
            if (nodes[link.From].Place is { } from && nodes[link.To].Place is { } to)
            {
                km += link.Km;
                straight += from.MetresTo(to) / 1000;
            }
        }

        return km > 0 && straight > 0 ? km / straight : null;
    }
}

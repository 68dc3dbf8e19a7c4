using NetTopologySuite.Algorithm;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using NetTopologySuite.Triangulate;
using Svor.Model.Demand;
using Svor.Model.Travel;

namespace Svor.Model.Clustering;

/// <summary>The places that are nearer to one cluster's centre than to any other's.</summary>
/// <param name="ClusterId">Whose it is.</param>
/// <param name="Centre">The mean of its homes.</param>
/// <param name="Ring">
/// Convex, closed and counter-clockwise. Longitudes stay within ±180, so they jump where it crosses the date line.
/// </param>
internal sealed record ClusterArea(string ClusterId, GeoPoint Centre, IReadOnlyList<GeoPoint> Ring);

/// <summary>The Voronoi cells of the clusters' centres (Figure 4 of the paper), cut off a little beyond the outermost homes.</summary>
internal static class ClusterAreas
{
    private const double LeastMarginMetres = 500;
    private const double MarginOfExtent = 0.03;
    private const double NeighbourlyMetres = 5;

    /// <summary>
    /// An area for each cluster whose cell holds one of its homes, in the clusters' order. The centre of homes that lie apart can fall
    /// among other clusters' homes, and its cell then says nothing about the cluster. Clusters with one centre have the same ring.
    /// </summary>
    /// <param name="clusters">Whose cells they are.</param>
    /// <param name="households">Their members, and others whose homes the cells are to cover.</param>
    /// <param name="hasNeighbours">Whether other homes lie all round, so that the cells must end at the outermost of these.</param>
    public static IReadOnlyList<ClusterArea> Of(
        IReadOnlyList<Cluster> clusters, IReadOnlyList<Household> households, bool hasNeighbours = false)
    {
        var byId = households.ToDictionary(household => household.Id, StringComparer.Ordinal);
        var centres = new ClusterCentres(
            clusters.SelectMany(cluster => cluster.HouseholdIds, (cluster, id) => byId[id] with { ClusterId = cluster.Id }));
        if (centres.All.Count == 0)
        {
            return [];
        }

        var hull = Hull([.. households.Select(household => household.Home).OfType<GeoPoint>().Select(centres.Map.Project)]);
        var margin = hasNeighbours ? NeighbourlyMetres : Math.Max(LeastMarginMetres, MarginOfExtent * hull.EnvelopeInternal.Diameter);
        var outline = hull.Buffer(margin, quadrantSegments: 4);
        var cells = Cells([.. centres.All.Select(centre => centre.Site).Distinct()], outline)
            .ToDictionary(cell => cell.Site, cell => cell.Shape);
        var members = clusters.ToDictionary(cluster => cluster.Id, cluster => cluster.HouseholdIds, StringComparer.Ordinal);
        return [.. centres.All.Where(HoldsAHome)
            .Select(centre => new ClusterArea(centre.ClusterId, centre.Place, Ring(cells[centre.Site], centres.Map)))];

        bool HoldsAHome(ClusterCentre centre) => members[centre.ClusterId].Select(id => byId[id].Home).OfType<GeoPoint>()
            .Any(home => SimplePointInAreaLocator.IsContained(centres.Map.Project(home), cells[centre.Site]));
    }

    private static IEnumerable<(Coordinate Site, Geometry Shape)> Cells(Coordinate[] sites, Geometry outline)
    {
        var diagram = new VoronoiDiagramBuilder { ClipEnvelope = outline.EnvelopeInternal };
        diagram.SetSites(sites);
        var inside = PreparedGeometryFactory.Prepare(outline);
        foreach (var cell in diagram.GetSubdivision().GetVoronoiCellPolygons(outline.Factory))
        {
            // Where four centres lie on a circle, rounding can twist a cell's corner. Its hull is sound.
            var shape = Hull(cell.Coordinates);
            yield return ((Coordinate)cell.UserData,
                inside.ContainsProperly(shape) ? shape : Hull(shape.Intersection(outline).Coordinates));
        }
    }

    private static Geometry Hull(Coordinate[] points) => new ConvexHull(points, GeometryFactory.Default).GetConvexHull();

    private static GeoPoint[] Ring(Geometry shape, FlatMap map) =>
        [.. (Orientation.IsCCW(shape.Coordinates) ? shape.Coordinates : shape.Reverse().Coordinates).Select(map.Place)];
}

using NetTopologySuite.Geometries;
using Svor.Model.Areas;
using Svor.Model.Clustering;
using Svor.Model.Demand;
using Svor.Model.Travel;
using Svor.Model.Travel.Skims;

namespace Svor.Model.Populations;

/// <summary>A point that is being drawn, at or beside a site: one of the survey's distinct places, by its position among them.</summary>
internal readonly record struct Spot(int Site, PlanePoint At);

/// <summary>
/// Where a population's places can be. If a survey's places are coarse, such as the centres of zones, they are the only ones, unless
/// polygons show the zones. If they are fine, so is any point among their nearest neighbours. Thread-safe.
/// </summary>
internal sealed class Terrain
{
    private const int MostTries = 8;

    private readonly GeoPoint[] sites;
    private readonly Dictionary<GeoPoint, int> siteOf;
    private readonly PlanePoint[] points;
    private readonly PlaneTree tree;
    private readonly double[] reaches;
    private readonly int[] homeSites;
    private readonly PlaneTree homeTree;
    private readonly ZoneArea?[] areas;
    private readonly HashSet<ZoneArea> areasWithOneSite;
    private readonly FlatMap? map;
    private readonly SkimData? skims;

    /// <param name="survey">With no flawed trip.</param>
    /// <param name="skims">Null unless travel is by skims.</param>
    public Terrain(Survey survey, SkimData? skims)
    {
        this.skims = skims;
        sites = [.. survey.Places().Distinct()];
        siteOf = sites.Index().ToDictionary(site => site.Item, site => site.Index);
        map = sites.All(site => site.HasCoordinates) ? new FlatMap(sites) : null;
        points = map is null ? SkimMap.Of(sites, skims!) : [.. sites.Select(map.Project).Select(at => new PlanePoint(at.X, at.Y))];
        tree = new PlaneTree(points);
        reaches = tree.Reaches();
        homeSites = [.. survey.Households.Select(household => household.Home).OfType<GeoPoint>().Select(home => siteOf[home]).Distinct()];
        homeTree = new PlaneTree([.. homeSites.Select(site => points[site])]);
        areas = ZoneArea.Of(sites, map is null ? [] : survey.Outlines);
        areasWithOneSite = [.. areas.OfType<ZoneArea>().CountBy(area => area).Where(area => area.Value == 1).Select(area => area.Key)];
        IsCoarse = map is null || 2 * areasWithOneSite.Count > sites.Length || AreHomesShared(survey);
    }

    public bool IsCoarse { get; }

    public bool HasPolygons => areas.Any(area => area is not null);

    /// <summary>To six decimals, which is about a tenth of a metre.</summary>
    public static GeoPoint Rounded(double lat, double lon) => new(Math.Round(lat, 6), Math.Round(lon, 6));

    /// <summary>One of the survey's own places.</summary>
    public Spot SpotOf(GeoPoint place) => AtSite(siteOf[place]);

    /// <summary>Cuts spots into compact cells with equal numbers of them, or into as many as there are spots.</summary>
    /// <returns>The positions of each cell's spots.</returns>
    public List<int[]> Cells(IReadOnlyList<Spot> spots, int count)
    {
        var cellOf = HomeAreas.Split(
            [.. spots.Select(spot => (GeoPoint?)SiteOf(spot))], [.. spots.Select(_ => 1.0)], Math.Min(count, spots.Count), skims);
        return [.. Enumerable.Range(0, spots.Count).GroupBy(spot => cellOf[spot]).OrderBy(cell => cell.Key).Select(cell => cell.ToArray())];
    }

    public GeoPoint SiteOf(Spot spot) => sites[spot.Site];

    /// <summary>Where a place lies, be it the survey's or drawn.</summary>
    public PlanePoint PointOf(GeoPoint place) => map?.Project(place) is { } at ? new PlanePoint(at.X, at.Y) : points[siteOf[place]];

    /// <summary>Metres by the skims if there are any, and infinite where they have no way. Otherwise in a straight line.</summary>
    public double Metres(Spot from, Spot to)
    {
        if (skims is null || from.Site == to.Site)
        {
            return (to.At - from.At).Length;
        }

        var (origin, destination) = (sites[from.Site], sites[to.Site]);
        return Math.Max(skims.Seconds(origin, destination), skims.Seconds(destination, origin)) < ITravelModel.Unreachable
            ? 1000 * skims.Km(origin, destination)
            : double.PositiveInfinity;
    }

    /// <summary>A spot within some metres of a site. Coarse places in polygons stay, so that each zone keeps its totals.</summary>
    public Spot Around(Spot site, double metres, bool isHome, SeededRandom random)
    {
        if (metres == 0 || (IsCoarse && areas[site.Site] is not null))
        {
            return site;
        }

        if (IsCoarse)
        {
            var target = site.At + (metres * PlanePoint.InDisc(random));
            return AtSite(isHome ? homeSites[homeTree.Nearest(target)] : tree.Nearest(target));
        }

        return Scattered(site, metres, random);
    }

    /// <summary>The target itself if a place can be there, or else a spot at the nearest site.</summary>
    public Spot Near(PlanePoint target, SeededRandom random)
    {
        var site = AtSite(tree.Nearest(target));
        return IsCoarse ? site
            : (target - site.At).Length <= reaches[site.Site] && IsInItsZone(site with { At = target }) ? site with { At = target }
            : Scattered(site, reaches[site.Site], random);
    }

    /// <summary>The place to write for a spot. A site that stands for a whole polygon becomes any point in it.</summary>
    public GeoPoint Place(Spot spot, SeededRandom random)
    {
        var site = sites[spot.Site];
        if (IsCoarse && areas[spot.Site] is { } area)
        {
            var inside = areasWithOneSite.Contains(area) ? area.Draw(random) : PlaceAt(Scattered(spot, reaches[spot.Site], random));
            return (inside ?? site) with { Zone = site.Zone };
        }

        return PlaceAt(spot);
    }

    /// <summary>Whether most homes, or most places where there are no homes, are also some other household's.</summary>
    private static bool AreHomesShared(Survey survey)
    {
        var homes = survey.Households.Select(household => (Place: household.Home, household.Id)).Where(use => use.Place is not null)
            .ToList();
        var ends =
            survey.Trips.SelectMany(trip => new[] { trip.Origin, trip.Destination }, (trip, end) => (Place: end, Id: trip.HouseholdId));
        var uses = homes.Concat(ends.Where(use => use.Place is not null)).Distinct().ToList();
        var users = uses.CountBy(use => use.Place!.Value).ToDictionary();
        var judged = homes.Count > 0 ? homes : uses;
        return 2 * judged.Count(use => users[use.Place!.Value] > 1) > judged.Count;
    }

    private Spot AtSite(int site) => new(site, points[site]);

    private Spot Scattered(Spot site, double metres, SeededRandom random)
    {
        for (var tries = 0; tries < MostTries; tries++)
        {
            var spot = site with { At = site.At + (metres * PlanePoint.InDisc(random)) };
            if (IsInItsZone(spot))
            {
                return spot;
            }

            metres /= 2;
        }

        return site;
    }

    private bool IsInItsZone(Spot spot) => areas[spot.Site]?.Holds(PlaceAt(spot)) ?? true;

    private GeoPoint PlaceAt(Spot spot)
    {
        if (spot.At == points[spot.Site])
        {
            return sites[spot.Site];
        }

        var place = map!.Place(new Coordinate(spot.At.X, spot.At.Y));
        return Rounded(place.Lat, place.Lon) with { Zone = sites[spot.Site].Zone };
    }
}

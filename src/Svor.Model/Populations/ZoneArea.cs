using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using Svor.Model.Demand;
using Svor.Model.Travel;

namespace Svor.Model.Populations;

/// <summary>A zone's polygon, to draw places inside. Thread-safe.</summary>
internal sealed class ZoneArea
{
    private const int MostTries = 1000;

    private readonly Envelope box;
    private readonly IndexedPointInAreaLocator locator;

    private ZoneArea(ZoneOutline outline)
    {
        Zone = outline.Zone;
        box = outline.Shape.EnvelopeInternal;
        locator = new IndexedPointInAreaLocator(outline.Shape);

        // Its index is built at the first question, which must not come from several threads.
        locator.Locate(box.Centre);
    }

    public string Zone { get; }

    /// <summary>For each place the area of the zone that it names, or else of one that it lies in. Null where there is none.</summary>
    public static ZoneArea?[] Of(GeoPoint[] places, IReadOnlyList<ZoneOutline> outlines)
    {
        ZoneArea[] areas = [.. outlines.Select(outline => new ZoneArea(outline))];
        var named = areas.ToDictionary(area => area.Zone, StringComparer.Ordinal);
        var index = new STRtree<ZoneArea>();
        Array.ForEach(areas, area => index.Insert(area.box, area));
        return Array.ConvertAll(places, place => areas.Length == 0 || !place.HasCoordinates
            ? null
            : named.GetValueOrDefault(place.Zone ?? "")
                ?? index.Query(new Envelope(new Coordinate(place.Lon, place.Lat))).FirstOrDefault(area => area.Holds(place)));
    }

    public bool Holds(GeoPoint place) => locator.Locate(new Coordinate(place.Lon, place.Lat)) == Location.Interior;

    /// <summary>An even draw. Null if the polygon fills too little of its box for one to be found.</summary>
    public GeoPoint? Draw(SeededRandom random)
    {
        for (var tries = 0; tries < MostTries; tries++)
        {
            var place = Terrain.Rounded(box.MinY + (random.NextDouble() * box.Height), box.MinX + (random.NextDouble() * box.Width));
            if (Holds(place))
            {
                return place;
            }
        }

        return null;
    }
}

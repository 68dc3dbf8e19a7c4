using NetTopologySuite.Geometries;
using Svor.Files.Reports;
using Svor.Model.Demand;
using Svor.Model.Travel;
using Svor.Model.Travel.Roads;

namespace Svor.Files.Tests.Reports;

public sealed class BackdropTests
{
    private static readonly Survey Village = new([new("h", new GeoPoint(0, 0))], []);

    [Fact]
    public void Two_way_links_become_one_line_for_each_road_through_a_crossing()
    {
        var backdrop = Backdrop.Of(Crossroads());

        Assert.Equal(["0,-0.01 0,0.01"], backdrop.MainRoads.Select(Text));
        Assert.Equal(["-0.02,0 0.02,0"], backdrop.OtherRoads.Select(Text));
    }

    [Fact]
    public void Where_room_is_short_the_road_that_carries_most_is_kept_whole()
    {
        var backdrop = Backdrop.Of(Crossroads(), mostPoints: 3);

        Assert.Equal(["0,-0.01 0,0.01"], backdrop.MainRoads.Concat(backdrop.OtherRoads).Select(Text));
    }

    [Fact]
    public void A_shared_border_is_drawn_once_and_a_far_zone_not_at_all()
    {
        var backdrop = Backdrop.Of(Village with { Outlines = [Square("a", 0), Square("b", 0.01), Square("far", 3)] });

        // Seven sides of 1,112 metres.
        Assert.Equal(7 * 1112, backdrop.Borders.Sum(line => line.Zip(line.Skip(1), (a, b) => a.MetresTo(b)).Sum()), 2.0);
    }

    [Fact]
    public void An_outline_is_simplified_to_fit_and_keeps_its_shape()
    {
        var circle = new Point(0, 0).Buffer(0.02, quadrantSegments: 500);

        var border = Assert.Single(Backdrop.Of(Village with { Outlines = [new("round", circle)] }, mostPoints: 20).Borders);

        Assert.InRange(border.Length, 9, 20);
        Assert.Equal(border[0], border[^1]);
        Assert.All(border, corner => Assert.Equal(2224, corner.MetresTo(new GeoPoint(0, 0)), 1.0));
    }

    /// <summary>A hundredth of a degree each way, on the equator.</summary>
    internal static ZoneOutline Square(string zone, double west) =>
        new(zone, GeometryFactory.Default.ToGeometry(new Envelope(west, west + 0.01, 0, 0.01)));

    /// <summary>A wide road from west to east crosses a longer lane. A centroid and a far road are not to be drawn.</summary>
    private static Survey Crossroads()
    {
        RoadNode[] nodes =
        [
            new("middle", new(0, 0)), new("west", new(0, -0.01)), new("east", new(0, 0.01)), new("south", new(-0.02, 0)),
            new("north", new(0.02, 0)), new("centroid", new(0.01, 0.01), AllowsThrough: false),
            new("far", new(3, 3)), new("off", new(3, 4)),
        ];
        RoadLink[] links =
        [
            new(0, 1, 1, 60, 3000), new(0, 2, 1, 60, 3000), new(0, 3, 2, 60, 500), new(0, 4, 2, 60, 500),
            new(0, 5, 1, 60), new(6, 7, 1, 60),
        ];
        var back = links.Select(link => link with { From = link.To, To = link.From });
        return Village with { Travel = new RoadData(new RoadNetwork(nodes, [.. links, .. back])) };
    }

    private static string Text(GeoPoint[] line) =>
        string.Join(' ', line.Select(point => FormattableString.Invariant($"{point.Lat:0.####},{point.Lon:0.####}")));
}

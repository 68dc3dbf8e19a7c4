using Svor.Model.Clustering;
using Svor.Model.Demand;
using Svor.Model.Travel;

namespace Svor.Model.Tests.Clustering;

[Trait("Category", "Slow")]
public class ClusterAreasTests
{
    [Theory]
    [InlineData("scattered", 1, 20)]
    [InlineData("scattered", 2, 20)]
    [InlineData("scattered", 300, 20)]
    [InlineData("scattered", 50, 179.95)]
    [InlineData("row", 30, 20)]
    [InlineData("diagonal", 30, 20)]
    [InlineData("grid", 100, 20)]
    [InlineData("grid", 20_000, 20)]
    [InlineData("coinciding", 9, 20)]
    public void A_place_lies_in_the_closed_counter_clockwise_ring_of_its_nearest_cluster(string layout, int count, double west)
    {
        var random = new SeededRandom(1);
        var side = (int)Math.Sqrt(count);
        GeoPoint At(double north, double east) => new(60 + (north / 10), Math.IEEERemainder(west + (east / 10), 360));
        Household[] households = [.. Enumerable.Range(0, count).Select(i => new Household($"h{i}", ClusterId: $"c{i}", Home: layout switch
        {
            "row" => At(0, i / 30.0),
            "diagonal" => At(i / 30.0, i / 30.0),
            "grid" => At(Math.Floor((double)i / side) / side, (double)(i % side) / side),
            "coinciding" => At(i % 2, 0),
            _ => At(random.NextDouble(), random.NextDouble()),
        }))];

        var areas = Areas(households).ToDictionary(area => area.ClusterId);
        var centres = new ClusterCentres(households);

        Assert.Equal(count, areas.Count);
        Assert.All(areas.Values, area => Assert.True(area.Ring[0] == area.Ring[^1] && Holds(area, area.Centre)));
        for (var i = 0; i < 100; i++)
        {
            var home = households[random.Next(count)].Home!.Value;
            var place =
                new GeoPoint(home.Lat + (random.NextDouble() / 400), Math.IEEERemainder(home.Lon + (random.NextDouble() / 400), 360));
            var nearest = centres.Nearest(place)!;
            Assert.True(Holds(areas[nearest.ClusterId], place));
            Assert.InRange(nearest.Place.MetresTo(place), 0, 1 + households.Min(household => household.Home!.Value.MetresTo(place)));
        }
    }

    [Fact]
    public void Two_areas_meet_halfway_between_the_means_of_their_homes()
    {
        var areas = Areas([new("a", new(0, 0), null, "west"), new("b", new(0, 0.02), null, "west"), new("c", new(0, 0.05), null, "east")]);

        Assert.Equal(0.01, areas[0].Centre.Lon, 9);
        Assert.Equal(0.03, areas[0].Ring.Max(corner => corner.Lon), 5);
        Assert.Equal(0.03, areas[1].Ring.Min(corner => corner.Lon), 5);
    }

    [Fact]
    public void A_cluster_whose_cell_holds_none_of_its_homes_has_no_area()
    {
        // The centre of "apart" is at 0.05, and each of its homes is nearer to a neighbour. The neighbours do not take over its cell.
        var areas = Areas(
        [
            new("a", new(0, 0), null, "apart"), new("b", new(0, 0.1), null, "apart"),
            new("c", new(0, 0.01), null, "west"), new("d", new(0, 0.09), null, "east"),
        ]);

        Assert.Equal(["west", "east"], areas.Select(area => area.ClusterId));
        Assert.Equal(0.03, areas[0].Ring.Max(corner => corner.Lon), 5);
    }

    [Fact]
    public void A_cluster_without_homes_has_no_area_and_is_never_the_nearest()
    {
        Household[] households = [new("a", null, null, "c1")];
        Assert.Empty(Areas(households));
        Assert.Null(new ClusterCentres(households).Nearest(new GeoPoint(0, 0)));
    }

    [Fact]
    public void Of_clusters_with_one_centre_a_newcomer_joins_the_smallest()
    {
        var home = new GeoPoint(10.1, 20.3);
        var centres = new ClusterCentres([new("a", home, null, "c1"), new("b", home, null, "c1"), new("c", home, null, "c2")]);
        Assert.Equal("c2", centres.Nearest(new GeoPoint(10, 20))?.ClusterId);
    }

    private static IReadOnlyList<ClusterArea> Areas(Household[] households) => ClusterAreas.Of(
        [.. households.GroupBy(
            household => household.ClusterId!).Select(group => new Cluster(group.Key, [.. group.Select(h => h.Id)], []))],
        households);

    private static bool Holds(ClusterArea area, GeoPoint place)
    {
        var corners = area.Ring.Select(corner => (X: Math.IEEERemainder(corner.Lon - place.Lon, 360), Y: corner.Lat - place.Lat)).ToList();
        return corners.Zip(corners.Skip(1), (a, b) => (a.X * b.Y) - (a.Y * b.X)).All(turn => turn > -1e-13);
    }
}

using Svor.Model.Settings;
using Svor.Model.Travel;
using Svor.Model.Travel.Roads;

namespace Svor.Model.Tests.Travel.Roads;

[Trait("Category", "Slow")]
public sealed class RoadTravelTests
{
    // Ten metres a second off the roads. A thousandth of a degree is 111.195 m.
    private static readonly PlanSettings Settings = new() { Speed = 36, Detour = 1 };

    /// <summary>A one-way ring 0 → 1 → 2 → 0 along the equator, and node 3, which cannot be left.</summary>
    private static readonly RoadNetwork Ring = new(
        [.. Enumerable.Range(0, 4).Select(node => new RoadNode($"{node}", East(node * 0.01)))],
        [new(0, 1, 1.2, 60), new(1, 2, 1.3, 70.5), new(2, 0, 2.5, 200), new(2, 3, 1.2, 60)]);

    [Fact]
    public void OneWayLinksAreDrivenOneWay()
    {
        var travel = new RoadData(Ring).ModelFor(Settings);
        Assert.Equal((60, 1.2), (travel.Seconds(East(0), East(0.01)), travel.Km(East(0), East(0.01))));
        Assert.Equal((271, 3.8), (travel.Seconds(East(0.01), East(0)), travel.Km(East(0.01), East(0))));
    }

    [Fact]
    public void AccessLegsAreAddedAtBothEnds()
    {
        var travel = new RoadData(Ring).ModelFor(Settings with { Detour = 2 });
        Assert.Equal(127, travel.Seconds(East(-0.001), East(0.012)));
        Assert.Equal(1.2 + (6 * 0.111195), travel.Km(East(-0.001), East(0.012)), 5);
    }

    [Fact]
    public void PlacesThatShareANodeAreJoinedDirectly()
    {
        var travel = new RoadData(Ring).ModelFor(Settings);
        Assert.Equal(12, travel.Seconds(East(-0.1), East(-0.101)));
        Assert.Equal((0, 0.0), (travel.Seconds(East(-0.1), East(-0.1)), travel.Km(East(-0.1), East(-0.1))));
    }

    [Fact]
    public void NoPlaceSnapsToADeadEnd()
    {
        var access = new RoadData(Ring).Access(East(0.03));
        Assert.Equal((2, 1112), (access.Node, Math.Round(access.Metres)));
    }

    [Fact]
    public void ANetworkWithNoRoundTripOrNoCoordinatesIsRefused()
    {
        static string Refusal(RoadNetwork network) =>
            Assert.Throws<InputException>(() => new RoadData(network).ModelFor(Settings)).Message;
        Assert.Contains("both directions", Refusal(Ring with { Links = [Ring.Links[0]] }));
        Assert.Contains("networkNodes", Refusal(Ring with { Nodes = [.. Ring.Nodes.Select(node => node with { Place = null })] }));
    }

    [Fact]
    public void EndlessLinksDoNotOverflow()
    {
        var travel = new RoadData(Ring).WithLinkSeconds([.. Ring.Links.Select(_ => double.PositiveInfinity)]).ModelFor(Settings);
        Assert.InRange(travel.Seconds(East(0), East(0.02)), 99 * 86_400, 100 * 86_400);
    }

    [Theory]
    [InlineData(12, 0)]
    [InlineData(90, 0)]
    [InlineData(90, 15)]
    public void TimesAndDistancesAreThoseOfDijkstra(int nodes, int centroids)
    {
        for (var seed = 1UL; seed <= 12; seed++)
        {
            AssertAsDijkstra(new RoadData(RandomRoads.Network(seed, nodes, centroids)));
        }
    }

    [Fact]
    public void NewLinkTimesGiveNewPaths()
    {
        var (roads, random) = (new RoadData(RandomRoads.Network(1, 150, centroids: 5)), new SeededRandom(2));
        double[] seconds = [.. roads.Network.Links.Select(_ => random.Next(400) / 4.0)];
        var congested = roads.WithLinkSeconds(seconds);
        Assert.Equal(seconds, congested.Network.Links.Select(link => link.Seconds));
        AssertAsDijkstra(congested);
        AssertAsDijkstra(roads);
    }

    [Fact]
    public void StoredRoadsComeBackTheSame()
    {
        var roads = new RoadData(RandomRoads.Network(3, 100, centroids: 5), "town.xml");
        var copy = RoadData.Read(new BinaryReader(new MemoryStream(Bytes(roads))));
        Assert.Equal(roads.Network.Nodes, copy.Network.Nodes);
        Assert.Equal(roads.Network.Links, copy.Network.Links);
        Assert.Equal(Bytes(roads), Bytes(copy));
        AssertAsDijkstra(copy);
    }

    [Fact]
    public void PlacesSnapToTheNearestNodeOfTheLargestPart()
    {
        var (network, random) = (RandomRoads.Network(4, 120), new SeededRandom(5));
        var all = Enumerable.Range(0, 120).ToList();
        var paths = all.ConvertAll(node => RandomRoads.Dijkstra(network, node));
        var part = all.Select(a => all.FindAll(b => double.IsFinite(paths[a][b].Seconds + paths[b][a].Seconds)))
            .MaxBy(found => found.Count)!;
        var roads = new RoadData(network);
        Assert.InRange(part.Count, 60, 119);
        Assert.Equal(part.Count, roads.Map.NodesUsed);
        Assert.All(
            all.Select(_ => RandomRoads.Place(random)),
            place => Assert.Equal(part.MinBy(node => place.MetresTo(network.Nodes[node].Place!.Value)), roads.Access(place).Node));
    }

    [Fact]
    public void TablesMatchSingleQueriesAndKeepTheTriangleInequality()
    {
        var (network, random) = (RandomRoads.Network(6, 30), new SeededRandom(7));
        var travel = new RoadData(network).ModelFor(Settings);
        List<GeoPoint> places =
            [.. Enumerable.Range(0, 60).Select(_ => RandomRoads.Place(random)), .. network.Nodes.Select(node => node.Place!.Value)];
        places.Add(places[0]);
        var (table, size, all) = (travel.SecondsTable(places), places.Count, Enumerable.Range(0, places.Count));
        Assert.Equal(places.SelectMany(from => places.Select(to => travel.Seconds(from, to))), table);
        Assert.True(travel.ObeysTriangleInequality);
        Assert.Empty(
            from a in all
            from b in all
            from c in all
            where table[(a * size) + c] > table[(a * size) + b] + table[(b * size) + c]
            select a);
    }

    [Fact]
    public void NoPathPassesThroughACentroid()
    {
        RoadLink[] links = [new(0, 1, 1, 10), new(1, 2, 1, 10), new(0, 2, 5, 100)];
        var network = new RoadNetwork(
            [.. Ring.Nodes.Select(node => node with { AllowsThrough = node.Id != "1" })],
            [.. links, .. links.Select(link => link with { From = link.To, To = link.From })]);
        var travel = new RoadData(network).ModelFor(Settings);
        Assert.Equal([0, 10, 100, 10, 0, 10, 100, 10, 0], travel.SecondsTable([East(0), East(0.01), East(0.02)]));
        Assert.False(travel.ObeysTriangleInequality);
    }

    [Fact]
    public void ACentroidMayJoinTheRoadsByWayOfAOneWayRamp()
    {
        var network = new RoadNetwork(
            [.. Ring.Nodes.Select(node => node with { AllowsThrough = node.Id != "0" })],
            [new(0, 1, 1, 10), new(1, 2, 1, 20), new(2, 3, 1, 40), new(3, 2, 1, 40), new(3, 0, 3, 80)]);
        Assert.Equal([0, 70, 80, 0], new RoadData(network).ModelFor(Settings).SecondsTable([East(0), East(0.03)]));
    }

    [Fact]
    public void LabelsThatAreDroppedWhileThreadsAskChangeNoAnswer()
    {
        var (network, random) = (RandomRoads.Network(8, 200), new SeededRandom(9));
        var roads = new RoadData(network);
        var labels = new HubLabels(Contraction.Of(roads.Map.Vertices, roads.Map.Arcs(network.Links)), mostHubsKept: 100);
        var (travel, first) = (new RoadTravel(roads.Map, labels, 36, 1), labels.From(0));
        GeoPoint[] places = [.. Enumerable.Range(0, 50).Select(_ => RandomRoads.Place(random))];
        var rows = places.AsParallel().AsOrdered().WithDegreeOfParallelism(4)
            .SelectMany(from => places.Select(to => travel.Seconds(from, to)));
        Assert.Equal(roads.ModelFor(Settings).SecondsTable(places), rows.ToArray());
        Assert.NotSame(first, labels.From(0));
    }

    private static GeoPoint East(double degrees) => new(0, degrees);

    private static byte[] Bytes(RoadData roads)
    {
        using var stream = new MemoryStream();
        roads.Write(new BinaryWriter(stream));
        return stream.ToArray();
    }

    private static void AssertAsDijkstra(RoadData roads)
    {
        var travel = roads.ModelFor(Settings);
        var used = roads.Network.Nodes.Select((node, number) => (Number: number, Place: node.Place!.Value))
            .Where(node => roads.Access(node.Place).Node == node.Number).ToList();
        Assert.Equal(roads.Map.NodesUsed, used.Count);
        foreach (var from in used)
        {
            var best = RandomRoads.Dijkstra(roads.Network, from.Number);
            Assert.Equal(
                used.Select(to => (Math.Ceiling(best[to.Number].Seconds), best[to.Number].Metres)),
                used.Select(to => ((double)travel.Seconds(from.Place, to.Place), Math.Round(travel.Km(from.Place, to.Place) * 1000))));
        }
    }
}

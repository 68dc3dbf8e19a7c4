using System.Text.Json;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using Svor.Files.Reports;
using Svor.Model;
using Svor.Model.Plans;
using Svor.Model.Samples;
using Svor.Model.Settings;

namespace Svor.Files.Tests.Reports;

public sealed class PlanGeoJsonTests
{
    [Fact]
    public void A_street_has_the_features_worked_out_by_hand_with_longitude_first()
    {
        var features = Features(Examples.Street);

        Assert.Equal(["area", "path", "path", "home", "home", "home", "home", "depot"], features.Select(Kind));
        Assert.Equal(
            """{"kind":"path","vehicle_id":"p1","cluster_id":null,"loaded_km":1.112,"empty_km":3.336}""",
            features[2].GetProperty("properties").GetRawText());
        Assert.Equal(
            """{"type":"LineString","coordinates":[[0,0],[0.01,0],[0.02,0],[0,0]]}""", features[2].GetProperty("geometry").GetRawText());
        Assert.Equal(
            """{"kind":"home","household_id":"ann","cluster_id":"c1","vehicles":2}""", features[3].GetProperty("properties").GetRawText());
        Assert.Equal("""{"type":"Point","coordinates":[0.05,0]}""", features[5].GetProperty("geometry").GetRawText());
    }

    [Fact]
    public void A_vehicle_that_stays_in_one_place_has_no_path()
    {
        var plan = Examples.Of([new("h", Examples.East(0), 1)], Examples.Ride("t", "h", 0, 0, 8));

        Assert.Single(plan.Vehicles);
        Assert.Equal(["area", "home"], Features(plan).Select(Kind));
    }

    [Theory]
    [InlineData(ClusteringMethod.Residence)]
    [InlineData(ClusteringMethod.Overlap)]
    [InlineData(ClusteringMethod.Savings)]
    public void Every_area_holds_a_home_of_its_cluster(ClusteringMethod clustering)
    {
        var plan = Planner.Plan(SyntheticSurvey.Generate(40, 1), new PlanSettings { Clustering = clustering }, new RunContext());
        var features = Features(plan).Where(feature => Kind(feature) != "depot").ToLookup(feature => Kind(feature)!, feature => (
            Cluster: feature.GetProperty("properties").GetProperty("cluster_id").GetString(),
            Coordinates: feature.GetProperty("geometry").GetProperty("coordinates")));

        Assert.NotEmpty(features["area"]);
        Assert.All(features["area"], area =>
        {
            Coordinate[] ring = [.. area.Coordinates[0].EnumerateArray().Select(Corner)];
            Assert.Contains(
                features["home"], home => home.Cluster == area.Cluster && PointLocation.IsInRing(Corner(home.Coordinates), ring));
        });

        static Coordinate Corner(JsonElement position) => new(position[0].GetDouble(), position[1].GetDouble());
    }

    [Fact]
    public void Every_cluster_has_a_valid_ring_that_is_closed_and_runs_counter_clockwise()
    {
        JsonElement[] areas = [.. Features(Examples.Synthetic).Where(feature => Kind(feature) == "area")];

        Assert.Equal(Examples.Synthetic.Clusters.Count, areas.Length);
        Assert.All(areas, area =>
        {
            var ring = Assert.Single(area.GetProperty("geometry").GetProperty("coordinates").Deserialize<double[][][]>()!);
            Coordinate[] corners = [.. ring.Select(position => new Coordinate(position[0], position[1]))];
            Assert.Equal(ring[0], ring[^1]);
            Assert.True(Orientation.IsCCW(corners));
            Assert.True(new Polygon(new LinearRing(corners)).IsValid);
        });
    }

    private static string? Kind(JsonElement feature) => feature.GetProperty("properties").GetProperty("kind").GetString();

    private static JsonElement[] Features(Plan plan)
    {
        var collection = JsonSerializer.Deserialize<JsonElement>(Examples.Text(PlanGeoJson.Of(plan)));
        Assert.Equal("FeatureCollection", collection.GetProperty("type").GetString());
        return [.. collection.GetProperty("features").EnumerateArray()];
    }
}

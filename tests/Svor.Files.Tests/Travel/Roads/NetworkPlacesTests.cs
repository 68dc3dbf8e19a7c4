using Svor.Model.Demand;
using Svor.Model.Travel.Roads;

namespace Svor.Files.Tests.Travel.Roads;

public sealed class NetworkPlacesTests
{
    private const string Network = """
        <network><nodes><node id="a" x="400000" y="5700000"/><node id="b" x="403000" y="5700000"/></nodes><links>
        <link id="1" from="a" to="b" length="3000" freespeed="14"/><link id="2" from="b" to="a" length="3000" freespeed="14"/>
        <link id="path" from="a" to="b" length="3000" freespeed="1" modes="walk"/></links></network>
        """;

    [Theory]
    [InlineData("link='1'", "mapping.json", """{"crs": "EPSG:32633"}""", 3000)]
    [InlineData("link='path'", "settings.json", """{"networkCrs": "EPSG:32633"}""", 3000)]
    [InlineData("link='1'", "mapping.json", """{"crs": "local"}""", 3000)]
    [InlineData("link='1' facility='shop'", "settings.json", """{"networkCrs": "EPSG:32633"}""", 2000)]
    [InlineData("facility='stall'", "mapping.json", """{"crs": "EPSG:32633"}""", 3000)]
    public void A_MATSim_activity_is_placed_by_its_facility_or_its_link(string work, string file, string crs, double metres)
    {
        var trip = Scenario(work).Put(file, crs).ReadSurvey().Survey.Trips.Single();
        Assert.Equal(metres, Metres(trip), 20.0);
    }

    [Fact]
    public void A_link_that_the_network_lacks_is_shown_beside_its_twin() => Assert.Contains(
        "'01' is not '1'", Scenario("link='01'").Put("mapping.json", """{"crs": "EPSG:32633"}""").ReadSurvey().Survey.Trips[0].Flaw!.Text);

    [Fact]
    public void MATSim_taxi_rides_with_no_homes_are_requests()
    {
        var town = Scenario("link='1'").Put("mapping.json", """{"crs": "local"}""");
        Assert.False(town.ReadSurvey().Survey.IsRequests);
        town.Put("plans.xml", town.Text("plans.xml").Replace("home", "dummy").Replace("car", "drt"));
        Assert.True(town.ReadSurvey().Survey.IsRequests);
    }

    [Fact]
    public void FleetPys_nodes_stand_in_for_zones()
    {
        var survey = MemoryFolder.Of(("demand.csv", "rq_time,start,end,request_id\n30000,0,1,0\n"), ("crs.info", "EPSG:32632"))
            .Put("nodes.csv", "node_index,is_stop_only,pos_x,pos_y\n0,False,696000,5331000\n1,False,697000,5331000\n2,True,697000,5e6\n")
            .Put("edges.csv", "from_node,to_node,distance,travel_time\n0,1,1200,90.5\n1,0,1100,80\n").ReadSurvey().Survey;
        var network = ((RoadData)survey.Travel!).Network;
        Assert.Equal([new(0, 1, 1.2, 90.5), new(1, 0, 1.1, 80)], network.Links);
        Assert.Equal([true, true, false], network.Nodes.Select(node => node.AllowsThrough));
        Assert.Equal(1000, Metres(survey.Trips[0]), 5.0);
    }

    [Fact]
    public void Other_networks_nodes_stand_in_only_for_columns_of_nodes()
    {
        var town = ByNodes().Put("node.csv", "node_id,x_coord,y_coord\n0,9,48\n1,9,48.01\n")
            .Put("link.csv", "from_node_id,to_node_id,directed,length,free_speed\n0,1,0,1200,30\n");
        Assert.Contains("Places are given as zones", town.Refusal());
        town.Put("households.csv", town.Text("households.csv").Replace("zone", "node"))
            .Put("trips.csv", town.Text("trips.csv").Replace("zone", "node"))
            .Put("mapping.json", """
                {"households": {"columns": {"home_zone": "home_node"}},
                 "trips": {"columns": {"origin_zone": "origin_node", "dest_zone": "dest_node"}}}
                """);
        Assert.Equal(1112, Metres(town.ReadSurvey().Survey.Trips[0]), 5.0);
    }

    private static double Metres(Trip trip) => trip.Origin!.Value.MetresTo(trip.Destination!.Value);

    private static MemoryFolder ByNodes() => MemoryFolder.Of(
        ("households.csv", "household_id,home_zone\nh1,0\n"),
        ("trips.csv", "household_id,origin_zone,dest_zone,depart,purpose\nh1,0,1,08:00,work\n"));

    private static MemoryFolder Scenario(string work) => MemoryFolder.Of(
        ("network.xml", Network),
        ("facilities.xml", "<facilities><facility id='shop' x='402000' y='5700000'/><facility id='stall' linkId='1'/></facilities>"),
        ("plans.xml", "<population><person id='p'><plan><act type='home' link='2' end_time='08:00:00'/><leg mode='car'/>" +
            $"<act type='work' {work}/></plan></person></population>"));
}

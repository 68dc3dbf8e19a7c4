using Svor.Files.Projections;
using Svor.Files.Storage;
using Svor.Files.Surveys;
using Svor.Files.Travel;
using Svor.Files.Travel.Roads;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Settings;
using Svor.Model.Travel;
using Svor.Model.Travel.Roads;

namespace Svor.Files.Tests.Travel.Roads;

public sealed class NetworkReaderTests
{
    private const string Matsim = """
        <!DOCTYPE network SYSTEM "absent.dtd">
        <network><attributes><attribute name="coordinateReferenceSystem">EPSG:4326</attribute></attributes>
        <nodes><node id="a" x="0" y="0"/><node id="b" x="0.01" y="0"/></nodes>
        <links capperiod="12:00:00">
        <link id="1" from="a" to="b" length="1200" freespeed="20" capacity="12000" modes="bus, car"/>
        <link id="2" from="b" to="a" length="1500" freespeed="10"/>
        <link id="3" from="b" to="a" length="1100" freespeed="50" modes="rail,cargo"/>
        </links></network>
        """;

    private const string Tntp = """
        <NUMBER OF NODES> 3
        <FIRST THRU NODE> 2
        <NUMBER OF LINKS> 2
        <END OF METADATA>
        ~ init_node term_node capacity length free_flow_time b power ;
        1 2 900 4000 1.5 0.2 3 0 0 1 ;
        2 3 800 4000 2 0.15 4;
        """;

    private const string Points = """
        {"features": [{"properties": {"id": 1}, "geometry": {"coordinates": [0, 0]}}, {"id": "2", "geometry": {"coordinates": [0.01, 0]}}]}
        """;

    private readonly SurveyNotes notes = new();

    private string Said => string.Join('\n', notes.All.Select(note => $"{note.Kind}: {note.Text}"));

    [Fact]
    public void MATSim_gives_its_car_links_with_hourly_capacities()
    {
        Assert.Equal([new(0, 1, 1.2, 60, 1000), new(1, 0, 1.5, 150)], Read(Town("network.xml")).Links);
        Assert.Contains("Ignored: network.xml: 1 link closed to cars", Said);
    }

    [Fact]
    public void The_crs_is_the_settings_or_else_the_files_or_else_the_surveys()
    {
        var (zone31, metres) = (Projection.Parse("EPSG:32631"), Matsim.Replace("x=\"0\"", "x=\"500000\"").Replace("0.01", "501100"));
        Assert.Equal(3, Read(Only(metres), new PlanSettings { NetworkCrs = "EPSG:32631" }).Nodes[0].Place!.Value.Lon, 6);
        Assert.Equal(3, Read(Only(metres.Replace("EPSG:4326", "Atlantis")), surveys: zone31).Nodes[0].Place!.Value.Lon, 6);
        Assert.Equal(0, Read(Only(Matsim), surveys: zone31).Nodes[0].Place!.Value.Lon);

        static MemoryFolder Only(string xml) => MemoryFolder.Of(("net.xml", xml));
    }

    [Fact]
    public void TNTP_keeps_centroids_and_delays_and_takes_stated_units()
    {
        var stated = new PlanSettings { TimeUnit = TimeUnit.Seconds, DistanceUnit = DistanceUnit.Metres };
        Assert.Contains("9,600 km/h", Assert.Throws<InputException>(() => Read(Town("t_net.tntp"), stated)).Message);
        var network = Read(Town("t_net.tntp").Put("t_net.tntp", Tntp.Replace("1.5", "300").Replace(" 2 0.15", " 400 0.15")), stated);
        Assert.Equal([new(0, 1, 4, 300, 900, 0.2, 3), new(1, 2, 4, 400, 800)], network.Links);
        Assert.Equal([new("1", new GeoPoint(0, 0), false), new("2", new GeoPoint(0, 0.01)), new("3", null)], network.Nodes);
        Assert.Contains("Warning: t_net.tntp: the links are 3.5973 times as long", Said);
    }

    [Fact]
    public void A_TNTP_link_too_long_in_the_guessed_unit_is_refused_with_its_line() => Assert.Contains(
        "t_net.tntp, line 2, column length: it is over 20000 km",
        Assert.Throws<InputException>(() => Read(Town("t_net.tntp").Put("t_net.tntp", "1 2 800 1.2 2\n2 3 800 30000 2\n"))).Message);

    [Fact]
    public void TNTP_lengths_are_in_the_unit_that_fits_the_map()
    {
        var link = Read(MemoryFolder.Of(("T_net.tntp", Tntp), ("t_nodes.geojson", Points))).Links[0];
        Assert.Equal((1.2192, 90), (Math.Round(link.Km, 6), link.Seconds));
        Assert.Contains("lengths are in feet", Said);
    }

    [Fact]
    public void GMNS_gives_car_links_both_ways_where_undirected()
    {
        Assert.Equal([new(0, 1, 1.2, 72, 1800), new(1, 0, 1.2, 72, 1800), new(1, 0, 1.5, 180)], Read(Town("link.csv")).Links);
        Assert.Contains("Warning: link.csv: 1 link with no free_speed, driven at 30 km/h", Said);
    }

    [Fact]
    public void GMNS_takes_units_from_its_config_and_uses_from_its_groups()
    {
        var town = Town("link.csv").Put("config.csv", "long_length,speed,crs\nfoot,mph,4326\n")
            .Put("node.csv", "node_id,x_coord,y_coord\n1,0,0\n2,0.003,0\n")
            .Put("use_group.csv", "use_group,uses\nwheels,\"bike,motor\"\nmotor,sov\n");
        var links = Read(town.Put("link.csv", town.Text("link.csv").Replace("walk", "wheels"))).Links;
        Assert.Equal(4, links.Count);
        Assert.Equal(1200 / 88.0, links[0].Seconds, 6);
    }

    [Theory]
    [InlineData("network.xml", "to=\"b\"", "to=\"c\"", "network.xml, line 5, attribute to: 'c' is not among the nodes")]
    [InlineData("network.xml", "1500", "1,5", "line 6, attribute length: '1,5' is not a number")]
    [InlineData("network.xml", "id=\"b\"", "id=\"a\"", "line 3, attribute id: 'a' is the id of an earlier node")]
    [InlineData("network.xml", "</links></network>", "", "not well-formed")]
    [InlineData("network.xml", "EPSG:4326", "", "does not name its coordinate system. Set networkCrs")]
    [InlineData("network.xml", "0.01", "400000", "line 3: x 400000 and y 0 are no place in EPSG:4326")]
    [InlineData("t_net.tntp", "1.5", "-1", "t_net.tntp, line 6, column free_flow_time: '-1'")]
    [InlineData("t_net.tntp", "2 3 800 4000 2 0.15 4;", "", "has 1 link, but <NUMBER OF LINKS> is 2")]
    [InlineData("t_net.tntp", " 2 0.15 4;", "", "line 7: column free_flow_time is missing")]
    [InlineData("link.csv", "2.0,1", "7,1", "link.csv, row 3, column from_node_id: '7' is not among the nodes")]
    [InlineData("link.csv", "false", "both", "row 2, column directed: 'both'")]
    [InlineData("link.csv", "to_node_id", "b", "column to_node_id is missing")]
    public void A_flaw_is_refused_with_its_place(string file, string sound, string flawed, string message)
    {
        var town = Town(file).Put(file, Town(file).Text(file).Replace(sound, flawed));
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(town)).Message);
    }

    [Fact]
    public void One_network_is_found_by_name()
    {
        Assert.Equal("Net.xml.gz", NetworkReader.Find(["link.csv", "Net.xml.gz", "plans.xml"]));
        Assert.Throws<InputException>(() => NetworkReader.Find(["link.csv", "node.csv", "network.xml"]));
    }

    [Fact]
    public void Far_places_are_counted_and_a_survey_elsewhere_is_refused()
    {
        var roads = new RoadData(Read(Town("network.xml")), "network.xml");
        void Check(params double[] lats) =>
            RoadCoverage.Check(roads, new Survey([.. lats.Select((lat, i) => new Household($"h{i}", new GeoPoint(lat, 0)))], []), notes);

        Check(0, 0.008);
        Assert.DoesNotContain("Warning", Said);
        Check(0, 0.01, 1);
        Assert.Contains("2 of 3 places are far from any road", Said);
        Assert.Contains("up to 111.2 km (household 'h2')", Said);
        Assert.Contains("different regions", Assert.Throws<InputException>(() => Check(0, 1, 2)).Message);
    }

    private static MemoryFolder Town(string file) => file switch
    {
        "network.xml" => MemoryFolder.Of((file, Matsim)),
        "t_net.tntp" => MemoryFolder.Of((file, Tntp), ("t_node.tntp", "Node X Y ;\r\n1 0 0 ;\r\n2 0.01 0 ;\r\n")),
        _ => MemoryFolder.Of(("node.csv", "node_id,x_coord,y_coord\n1,0,0\n2,0.01,0\n"), (file, """
            from_node_id,to_node_id,directed,length,free_speed,lanes,capacity,allowed_uses
            1,2,false,1200,60,2,900,bike;auto
            2.0,1,1,1500,,,,
            1,2,1,1100,5,,,walk
            """)),
    };

    private RoadNetwork Read(MemoryFolder folder, PlanSettings? settings = null, Projection? surveys = null)
    {
        using var source = SurveySource.FromZip(new MemoryStream(folder.Zip()));
        using var files = new TravelFiles(source);
        settings = (settings ?? new PlanSettings()) with { Network = NetworkReader.Find(files.Names) };
        return NetworkReader.Read(files, settings, notes, surveys).Network;
    }
}

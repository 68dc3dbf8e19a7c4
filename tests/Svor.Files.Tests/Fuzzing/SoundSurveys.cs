namespace Svor.Files.Tests.Fuzzing;

/// <summary>One small invented survey with each kind of file that a survey may hold.</summary>
internal static class SoundSurveys
{
    public const string Wkt = """
        PROJCS["UTM 31N",GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],
        UNIT["degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["latitude_of_origin",0],
        PARAMETER["central_meridian",3],PARAMETER["scale_factor",0.9996],PARAMETER["false_easting",500000],
        PARAMETER["false_northing",0],UNIT["metre",1]]
        """;

    private const string Households = "household_id,home_lat,home_lon,vehicles\nh1,10,20,1\nh2,10,20.01,2\n";

    private const string Trips = """
        trip_id,household_id,person_id,origin_lat,origin_lon,dest_lat,dest_lon,depart,arrive,purpose,mode,party
        1,h1,p1,10,20,10,20.01,07:30,07:40,work,taxi,1
        2,h1,p1,10,20.01,10,20,5:30 PM,17:45:10,home,taxi,2
        3,h2,p2,10,20.01,10,20,2030-03-04 08:00,2030-03-04 08:10,"work",walk,1
        """;

    private const string Mapping = """
        {"trips": {"file": "trips.csv", "delimiter": ",", "encoding": "utf-8", "headerRow": 1, "decimal": ".",
        "columns": {"trip_id": ["household_id", "trip_id"], "depart": "depart"}, "drop": {"mode": ["walk"]}},
        "timeFormat": "hhmm", "spreadMinutes": 10, "purposes": {"1": "work"}, "modes": {"2": "taxi"}}
        """;

    private const string Plans = """
        <population><attributes><attribute name="coordinateReferenceSystem">EPSG:25832</attribute></attributes>
        <person id="1"><attributes><attribute name="householdId">1</attribute></attributes><plan selected="yes">
        <activity type="home" x="691928" y="5335080" end_time="07:30:00"/>
        <leg mode="car" dep_time="07:31:00" trav_time="00:10:00"><route trav_time="00:10:00">1 2</route></leg>
        <activity type="work" x="692928" y="5335080" max_dur="08:00:00"/>
        <leg mode="ride"/>
        <activity type="home" x="691928" y="5335080"/>
        </plan></person></population>
        """;

    private const string Network = """
        <network><attributes><attribute name="coordinateReferenceSystem">EPSG:4326</attribute></attributes><nodes>
        <node id="a" x="20" y="10"/>
        <node id="b" x="20.01" y="10"/>
        </nodes><links capperiod="01:00:00">
        <link id="1" from="a" to="b" length="1200" freespeed="20" capacity="1200" modes="car"/>
        <link id="2" from="b" to="a" length="1300" freespeed="10"/>
        </links></network>
        """;

    private const string Tntp = """
        <NUMBER OF ZONES> 2
        <NUMBER OF NODES> 2
        <FIRST THRU NODE> 1
        <NUMBER OF LINKS> 2
        <END OF METADATA>
        ~ init_node term_node capacity length free_flow_time b power ;
        1 2 900 1.2 1.5 0.2 3 0 0 1 ;
        2 1 800 1.2 2 0.15 4;
        """;

    private const string Outlines = """
        {"type": "FeatureCollection", "features": [
        {"type": "Feature", "properties": {"zone_id": 1}, "geometry": {"type": "Polygon", "coordinates":
        [[[20, 10], [20.01, 10], [20.01, 10.01], [20, 10]]]}},
        {"type": "Feature", "properties": {"zone_id": 2}, "geometry": {"type": "MultiPolygon", "coordinates":
        [[[[20.1, 10], [20.11, 10], [20.11, 10.01], [20.1, 10]]]]}}]}
        """;

    public static MemoryFolder With(string file) => file switch
    {
        "plans.xml" => MemoryFolder.Of((file, Plans)),
        "mapping.json" => Plain().Put(file, Mapping),
        "settings.json" => Plain().Put(file, """{"speed": 21, "travel": "straight_line", "seed": 3}"""),
        "network.xml" => Plain().Put(file, Network),
        "t_net.tntp" or "t_node.tntp" => Plain().Put("t_net.tntp", Tntp).Put("t_node.tntp", "Node X Y ;\n1 20 10 ;\n2 20.01 10 ;\n"),
        "link.csv" or "node.csv" or "config.csv" => Plain()
            .Put("node.csv", "node_id,x_coord,y_coord\n1,20,10\n2,20.01,10\n")
            .Put("link.csv", "from_node_id,to_node_id,directed,length,free_speed,lanes,capacity\n1,2,false,1.2,60,2,900\n2,1,1,1.3,50,,\n")
            .Put("config.csv", "long_length,speed,crs\nkm,kph,4326\n"),
        "link_tod.csv" or "time_set_definitions.csv" => With("link.csv")
            .Put("link.csv", "link_id,from_node_id,to_node_id,directed,length,free_speed\n1,1,2,false,1.2,60\n")
            .Put("link_tod.csv", "link_id,time_day,timeday_id,free_speed\n1,01111100_0700_0930,,20\n1,,night,70\n")
            .Put("time_set_definitions.csv", "timeday_id,wednesday,start_time,end_time\nnight,1,22:00,05:00\n"),
        "speeds.csv" => Plain().Put(file, "from,speed\n00:00,50\n07:00,22.5\n09:30,35\n"),
        "periods.csv" => Zoned()
            .Put(file, "origin,destination,minutes_AM,minutes_PM,km\n1,1,1,1,0.5\n1,2,5,7,3\n2,1,6,4,3\n2,2,1,1,0.5\n")
            .Put("settings.json", """{"skims": "periods.csv"}"""),
        "days.csv" => MemoryFolder.Of(
            ("households.csv", Households),
            ("mapping.json", """{"day": "each", "trips": {"file": "days.csv"}}"""),
            (file, "household_id,day,origin_lat,origin_lon,dest_lat,dest_lon,depart,arrive,purpose\n"
                + "h1,2030-05-06,10,20,10,20.01,07:30,07:40,work\nh1,2030-05-07,10,20.01,10,20,01:30,01:40,home\n")),
        "zones.csv" => Zoned().Put(file, "zone_id,lat,lon\n1,10,20\n2,10,20.01\n"),
        "zones.geojson" => Zoned().Put(file, Outlines),
        "skims.csv" => Zoned().Put(file, "origin,destination,minutes,km\n1,1,1,0.5\n1,2,5,3\n2,1,6,3\n2,2,1,0.5\n"),
        _ => Plain(),
    };

    private static MemoryFolder Plain() => MemoryFolder.Of(("households.csv", Households), ("trips.csv", Trips));

    private static MemoryFolder Zoned() => MemoryFolder.Of(
        ("households.csv", "household_id,home_zone\nh1,1\n"),
        ("trips.csv", "household_id,origin_zone,dest_zone,depart,purpose\nh1,1,2,08:00,work\nh1,2,1,17:00,home\n"));
}

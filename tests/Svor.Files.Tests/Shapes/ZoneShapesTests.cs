using System.Text;
using NetTopologySuite.Features;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using NetTopologySuite.IO.Esri;
using Svor.Files.Projections;
using Svor.Files.Surveys;
using Svor.Model;
using Svor.Model.Travel;
using static System.FormattableString;

namespace Svor.Files.Tests.Shapes;

[Trait("Category", "Slow")]
public sealed class ZoneShapesTests
{
    private static readonly GeoPoint West = new(40.705, -73.995);
    private static readonly GeoPoint East = new(40.705, -73.895);

    [Theory]
    [InlineData("zones.geojson", "{}")]
    [InlineData("areas.geojson", "{}")]
    [InlineData("a.json", """{"zones": {"file": "a.json"}}""")]
    [InlineData("a.geojson", """{"zones": {"file": "a", "columns": {"zone_id": "Zone_ID"}}}""")]
    public void GeoJSON_gives_a_point_and_an_outline_for_each_zone(string file, string mapping)
    {
        var layer = Layer(Square("'zone_id': 1", -74), Square("'zone_id': 2.0", -73.9));
        var input = Town().Put(file, layer).Put("mapping.json", mapping).ReadSurvey();
        Assert.Equal((West, East), Ends(input));
        Assert.Equal(["1", "2"], input.Survey.Outlines.Select(outline => outline.Zone));
        Assert.DoesNotContain(input.Notes, note => note.Kind >= NoteKind.Ignored);
    }

    [Theory]
    [InlineData("[[[0,0],[9,0],[9,9],[0,9],[0,0]],[[1,1],[8,1],[8,8],[1,8],[1,1]]]", 32)]
    [InlineData("[[[0,0],[3,0],[3,3],[0,3],[0,0]]],[[[8,8],[6,8],[6,6],[8,6],[8,8]]]", 13)]
    [InlineData("[[[0,0],[4,4],[4,0],[0,4],[0,0]]]", 8)]
    [InlineData("[[[0,0],[4,0],[4,4],[0,4]]]", 16)]
    public void The_point_is_inside_despite_holes_islands_and_broken_rings(string polygons, double area)
    {
        var feature = $"{{'properties': {{'zone': 1}}, 'geometry': {{'type': 'MultiPolygon', 'coordinates': [{polygons}]}}}}";
        var survey = Town("1", "1").Put("zones.geojson", Layer(feature)).ReadSurvey().Survey;
        var (shape, home) = (Assert.Single(survey.Outlines).Shape, survey.Households[0].Home!.Value);
        Assert.Equal(area, shape.Area, 9);
        Assert.True(shape.IsValid && shape.Contains(new Point(home.Lon, home.Lat)));
    }

    [Fact]
    public void Features_with_one_id_are_one_zone_and_one_without_a_shape_is_reported()
    {
        var layer = Layer(Square("'taz': 1", -74), Square("'taz': 2", -73.9), Square("'taz': 2", -73.89), "{'properties': {'taz': 3}}");
        var input = Town().Put("zones.geojson", layer).ReadSurvey();
        Assert.Equal(new GeoPoint(40.705, -73.89), Ends(input).To);
        Assert.Contains(input.Notes, note => note.Kind == NoteKind.Warning && note.Text.Contains("feature 4, has no polygon"));
    }

    [Theory]
    [InlineData("1", "2", "'OBJECTID': 2, 'LocationID': 1", "'OBJECTID': 1, 'LocationID': 2")]
    [InlineData("1", "2", "'ID': 2, 'Zona': 1", "'ID': 1, 'Zona': 2")]
    [InlineData("6037000100", "6037000200", "'STATEFP': '06', 'GEOID20': '06037000100'", "'STATEFP': '06', 'GEOID20': '06037000200'")]
    [InlineData("Quay", "Hill", "'zone_id': 1, 'name': 'Quay'", "'zone_id': 2, 'name': 'Hill'")]
    public void The_id_is_the_property_that_the_trips_use(string from, string to, string west, string east) =>
        Assert.Equal((West, East), Ends(Town(from, to).Put("zones.geojson", Layer(Square(west, -74), Square(east, -73.9))).ReadSurvey()));

    [Theory]
    [InlineData("'a': 1, 'b': 2", "'a': 2, 'b': 1", "'a' and 'b' could each be the zone's id")]
    [InlineData("'taz': 101", "'taz': 102", "no property holds the zones in use, such as '1'. It has taz '101'")]
    public void An_id_in_doubt_stops_the_run(string west, string east, string message) =>
        Assert.Contains(message, Town().Put("zones.geojson", Layer(Square(west, -74), Square(east, -73.9))).Refusal());

    [Fact]
    public void Taxi_records_find_their_zones()
    {
        var town = MemoryFolder.Of(
            ("yellow.csv", "tpep_pickup_datetime,PULocationID,DOLocationID\n2024-03-05 08:00:00,7,9\n"),
            ("boroughs.geojson", Layer(Square("'OBJECTID': 1, 'code': 7", -74), Square("'OBJECTID': 2, 'code': 9", -73.9))));
        Assert.Equal((West, East), Ends(town.ReadSurvey()));
    }

    [Fact]
    public void Projected_GeoJSON_takes_its_own_system_or_the_mappings()
    {
        var layer = Layer(Square("'zone': 1", 499_500, 4_000_000, 1000), Square("'zone': 2", 502_000, 4_000_000, 1000));
        var own = layer.Insert(1, """ "crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::32618"}}, """);
        Assert.Equal(-75, Ends(Town().Put("zones.geojson", own).ReadSurvey()).From.Lon, 5);
        Assert.Contains("its coordinates are not degrees", Town().Put("zones.geojson", layer).Refusal());
        var mapped = Town().Put("zones.geojson", layer).Put("mapping.json", """{"crs": "EPSG:32619"}""");
        Assert.Equal(-69, Ends(mapped.ReadSurvey()).From.Lon, 5);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_shapefile_is_read_with_its_prj_and_cpg(bool zipped)
    {
        var town = Town("Юг", "Север");
        foreach (var (name, bytes) in zipped ? new MemoryFolder { ["areas.zip"] = Districts().Zip("gis/") } : Districts())
        {
            town[name] = bytes;
        }

        var input = town.ReadSurvey();
        Assert.Equal(-75, Ends(input).From.Lon, 5);
        Assert.Equal(3001, Ends(input).From.MetresTo(Ends(input).To), 15.0);
        Assert.DoesNotContain(input.Notes, note => note.Kind >= NoteKind.Ignored);
    }

    [Theory]
    [InlineData("areas.prj", "has no .prj file")]
    [InlineData("areas.DBF", "has no .dbf file")]
    public void A_missing_part_is_named(string part, string message)
    {
        var town = Town("Юг", "Север", Districts());
        town.Remove(part);
        Assert.Contains(message, town.Refusal());
    }

    [Fact]
    public void A_damaged_file_gives_zones_or_a_refusal()
    {
        var random = new Random(12);
        for (var round = 0; round < 300; round++)
        {
            var town = round % 3 == 2
                ? Town().Put("zones.geojson", Layer(Square("'zone': 1", -74), Square("'zone': 2", -73.9)))
                : Town("Юг", "Север", Districts());
            var bytes = town[(round % 3) switch { 0 => "areas.shp", 1 => "areas.DBF", _ => "zones.geojson" }];
            bytes[random.Next(bytes.Length)] = round % 3 == 2 ? bytes[random.Next(bytes.Length)] : (byte)random.Next(256);
            var failure = Record.Exception(town.ReadSurvey);
            Assert.True(failure is null or InputException, $"Round {round}: {failure}");
        }
    }

    [Fact]
    public void Shapes_that_only_the_map_needs_do_not_stop_the_run()
    {
        var input = Town().Put("zones.csv", "zone_id,lat,lon\n1,40.705,-73.995\n2,40.705,-73.895\n").Put("zones.geojson", "{").ReadSurvey();
        Assert.Equal((West, East), Ends(input));
        Assert.Contains(input.Notes, note => note.Text.StartsWith("The zones' shapes are not used", StringComparison.Ordinal));
    }

    private static (GeoPoint From, GeoPoint To) Ends(SurveyInput input) =>
        (input.Survey.Trips[0].Origin!.Value, input.Survey.Trips[0].Destination!.Value);

    internal static MemoryFolder Town(string from = "1", string to = "2", MemoryFolder? beside = null) => (beside ?? [])
        .Put("households.csv", $"household_id,home_zone\nh1,{from}\n")
        .Put("trips.csv", $"household_id,origin_zone,dest_zone,depart,purpose\nh1,{from},{to},08:00,work\n");

    private static string Layer(params string[] features) =>
        $"{{'type': 'FeatureCollection', 'features': [{string.Join(',', features)}]}}".Replace('\'', '"');

    private static string Square(string properties, double x, double y = 40.7, double side = 0.01) =>
        $"{{'type': 'Feature', 'properties': {{{properties}}}, 'geometry': {{'type': 'Polygon', 'coordinates': " +
        Invariant($"[[[{x},{y}],[{x + side},{y}],[{x + side},{y + side}],[{x},{y + side}],[{x},{y}]]]") + "}}";

    internal static MemoryFolder Districts()
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using MemoryStream shp = new(), shx = new(), dbf = new();
        Feature[] districts = [District("Юг", 4_000_000), District("Север", 4_003_000)];
        Shapefile.WriteAllFeatures(districts, shp, shx, dbf, null, null, Encoding.GetEncoding(1251));
        var folder = new MemoryFolder { ["areas.shp"] = shp.ToArray(), ["areas.shx"] = shx.ToArray(), ["areas.DBF"] = dbf.ToArray() };
        // The byte in which a .dbf may name its code page.
        folder["areas.DBF"][29] = 0;
        return folder.Put("areas.prj", EpsgCodes.Wkt(32618)!).Put("areas.cpg", "ANSI 1251");

        static Feature District(string name, int y) => new(
            new WKTReader().Read($"POLYGON((499500 {y}, 499500 {y + 900}, 500500 {y + 900}, 500500 {y}, 499500 {y}))"),
            new AttributesTable { { "name", name } });
    }
}

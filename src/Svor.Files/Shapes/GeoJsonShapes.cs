using System.Text.Json;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Converters;
using Svor.Model;
using Svor.Model.Demand;

namespace Svor.Files.Shapes;

/// <summary>Reads a GeoJSON FeatureCollection, with the crs member that the format had before RFC 7946.</summary>
internal static class GeoJsonShapes
{
    private static readonly JsonSerializerOptions Geometries = new() { Converters = { new GeoJsonConverterFactory(new RingCloser()) } };

    /// <exception cref="InputException">The file is not a collection of features.</exception>
    public static ShapeLayer Read(Stream stream, string file)
    {
        var root = JsonFile.Read(stream, file, Limits.HeldBytes);
        if (Member(root, "features") is not { ValueKind: JsonValueKind.Array } features)
        {
            throw new InputException(Member(root, "arcs") is null
                ? $"{file} has no \"features\". Give a GeoJSON FeatureCollection with a polygon for each zone."
                : $"{file} is TopoJSON, which Svor does not read. Save it as GeoJSON or as a shapefile.");
        }

        return new ShapeLayer(
            file,
            [.. features.EnumerateArray().Select((feature, index) => new ShapeFeature(index + 1, Shape(feature), Properties(feature)))],
            Member(Member(Member(root, "crs"), "properties"), "name")?.ToString());
    }

    /// <summary>Writes zones so that they read back by their usual name, with the property zone_id.</summary>
    public static void Write(Stream stream, IEnumerable<ZoneOutline> zones)
    {
        using var json = new Utf8JsonWriter(stream);
        json.WriteStartObject();
        json.WriteString("type", "FeatureCollection");
        json.WriteStartArray("features");
        foreach (var zone in zones)
        {
            json.WriteStartObject();
            json.WriteString("type", "Feature");
            json.WriteStartObject("properties");
            json.WriteString("zone_id", zone.Zone);
            json.WriteEndObject();
            json.WritePropertyName("geometry");
            JsonSerializer.Serialize(json, zone.Shape, Geometries);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static Geometry? Shape(JsonElement feature)
    {
        try
        {
            return Member(feature, "geometry")?.Deserialize<Geometry>(Geometries);
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // The converter fails with many types of exception. The caller reports the features that have no shape.
            return null;
        }
    }

    private static Dictionary<string, string> Properties(JsonElement feature)
    {
        Dictionary<string, string> found = new(StringComparer.OrdinalIgnoreCase);
        if (Member(feature, "properties") is { ValueKind: JsonValueKind.Object } properties)
        {
            foreach (var property in properties.EnumerateObject())
            {
                Add(property.Name, property.Value);
            }
        }

        Add("id", Member(feature, "id"));
        return found;

        void Add(string name, JsonElement? value)
        {
            if (value is { ValueKind: not (JsonValueKind.Object or JsonValueKind.Array) } plain
                && plain.ToString().Trim() is { Length: > 0 } text)
            {
                found.TryAdd(name, text);
            }
        }
    }

    private static JsonElement? Member(JsonElement? parent, string name) =>
        parent is { ValueKind: JsonValueKind.Object } found && found.TryGetProperty(name, out var value) ? value : null;

    /// <summary>Files made by hand often leave out a ring's last corner, which repeats the first.</summary>
    private sealed class RingCloser : GeometryFactory
    {
        public override LinearRing CreateLinearRing(CoordinateSequence coordinates) =>
            base.CreateLinearRing(coordinates is null ? null : CoordinateSequences.EnsureValidRing(CoordinateSequenceFactory, coordinates));
    }
}

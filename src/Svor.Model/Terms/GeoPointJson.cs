using System.Text.Json;
using System.Text.Json.Serialization;

namespace Svor.Model.Travel;

/// <summary>A place as an object with those of lat, lon and zone that it has.</summary>
internal sealed class GeoPointJson : JsonConverter<GeoPoint>
{
    public static void Write(Utf8JsonWriter json, GeoPoint place)
    {
        json.WriteStartObject();
        if (place.HasCoordinates)
        {
            json.WriteNumber("lat", place.Lat);
            json.WriteNumber("lon", place.Lon);
        }

        if (place.Zone is not null)
        {
            json.WriteString("zone", place.Zone);
        }

        json.WriteEndObject();
    }

    public override GeoPoint Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var json = JsonElement.ParseValue(ref reader);
        GeoPoint? point = json.TryGetProperty("lat", out var lat) ? new(lat.GetDouble(), json.GetProperty("lon").GetDouble()) : null;
        return json.TryGetProperty("zone", out var zone) && zone.GetString() is { } id
            ? GeoPoint.InZone(id, point)
            : point ?? throw new JsonException("A place needs lat and lon, or a zone.");
    }

    public override void Write(Utf8JsonWriter writer, GeoPoint value, JsonSerializerOptions options) => Write(writer, value);
}

using System.Text.Json;
using System.Text.Json.Serialization;

namespace Svor.Pipeline.Planning;

/// <summary>What a run fans out over: batches of clusters or, for a large survey, areas. With neither, nothing is left to do.</summary>
[JsonConverter(typeof(Converter))]
internal sealed record RunShape(int Batches, int Areas)
{
    /// <summary>Batches alone are a bare number, as they are in the histories of the first release.</summary>
    private sealed class Converter : JsonConverter<RunShape>
    {
        public override RunShape Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.TokenType == JsonTokenType.Number
                ? new RunShape(reader.GetInt32(), 0)
                : new RunShape(0, JsonElement.ParseValue(ref reader).GetProperty("areas").GetInt32());

        public override void Write(Utf8JsonWriter writer, RunShape value, JsonSerializerOptions options) =>
            writer.WriteRawValue(value.Areas == 0 ? $"{value.Batches}" : $$"""{"areas":{{value.Areas}}}""");
    }
}

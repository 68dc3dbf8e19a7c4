using System.Text.Json;
using System.Text.Json.Serialization;

namespace Svor.Pipeline.Planning;

/// <summary>What a run fans out over: batches of clusters or, for a large survey, areas. With neither, nothing is left to do.</summary>
[JsonConverter(typeof(Converter))]
internal sealed record RunShape(int Batches, int Areas)
{
    /// <summary>The batches of areas that a take-up study plans beside the survey's clusters.</summary>
    public int TakeUp { get; init; }

    /// <summary>Batches alone are a bare number, as they are in the histories of the first release.</summary>
    private sealed class Converter : JsonConverter<RunShape>
    {
        public override RunShape Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var json = JsonElement.ParseValue(ref reader);
            return json.ValueKind == JsonValueKind.Number
                ? new RunShape(json.GetInt32(), 0)
                : new RunShape(Count("batches"), Count("areas")) { TakeUp = Count("takeUp") };

            int Count(string key) => json.TryGetProperty(key, out var count) ? count.GetInt32() : 0;
        }

        public override void Write(Utf8JsonWriter writer, RunShape value, JsonSerializerOptions options) =>
            writer.WriteRawValue(value is { Areas: 0, TakeUp: 0 }
                ? $"{value.Batches}"
                : $$"""{"batches":{{value.Batches}},"areas":{{value.Areas}},"takeUp":{{value.TakeUp}}}""");
    }
}

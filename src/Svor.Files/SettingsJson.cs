using System.Collections;
using System.Text.Json;
using Svor.Model;
using Svor.Model.Settings;
using Svor.Model.Studies;
using Svor.Model.Travel;

namespace Svor.Files;

/// <summary>Settings as JSON: a survey's settings.json, and the same object within a plan's summary.json.</summary>
internal static class SettingsJson
{
    public const string FileName = "settings.json";

    private static readonly string[] Keys =
        [.. SettingCatalogue.All.Select(setting => setting.Key), "threads", "miles", "study", "vary", "title", "synthetic", "stress",
            "takeUp"];

    /// <exception cref="InputException">With every unknown key and bad value.</exception>
    public static (PlanSettings Settings, HostOptions Host) Read(Stream stream) => Read(JsonFile.Read(stream, FileName), FileName);

    /// <summary>Reads an object that messages call <paramref name="source"/>. A key that is absent or null keeps its default.</summary>
    public static (PlanSettings Settings, HostOptions Host) Read(JsonElement json, string source)
    {
        if (json.ValueKind != JsonValueKind.Object)
        {
            throw new InputException($$"""{{source}} must hold one object, such as {"speed": 25, "maxHouseholds": 4}.""");
        }

        var (settings, host) = (new PlanSettings(), new HostOptions());
        var seen = new HashSet<string>(StringComparer.Ordinal);
        var problems = new List<string>();
        foreach (var entry in json.EnumerateObject())
        {
            try
            {
                var where = $"{source}: {Spelling.Quote(entry.Name)}";
                if (!seen.Add(entry.Name))
                {
                    throw new InputException($"{where} is given twice. Keep one.");
                }

                if (SettingCatalogue.All.FirstOrDefault(setting => setting.Key == entry.Name) is { } setting)
                {
                    settings = setting.Apply(settings, TextOf(entry.Value, setting), where);
                    host = entry is { Name: "timeZone", Value.ValueKind: JsonValueKind.String } ? host with { HasTimeZone = true } : host;
                }
                else
                {
                    host = Apply(host, entry, where);
                }
            }
            catch (InputException problem)
            {
                problems.AddRange(problem.Problems);
            }
        }

        return problems.Count == 0 ? (settings, host) : throw new InputException(problems);
    }

    /// <summary>Writes every setting, as one object.</summary>
    public static void Write(Utf8JsonWriter json, PlanSettings settings)
    {
        json.WriteStartObject();
        foreach (var setting in SettingCatalogue.All)
        {
            json.WritePropertyName(setting.Key);
            WriteValue(json, setting.ValueIn(settings));
        }

        json.WriteEndObject();
    }

    private static HostOptions Apply(HostOptions host, JsonProperty entry, string where) => (entry.Name, entry.Value.ValueKind) switch
    {
        ("threads" or "miles" or "study" or "vary" or "title" or "synthetic", JsonValueKind.Null) => host,
        ("threads", JsonValueKind.Number) when entry.Value.TryGetInt32(out var threads) && threads is >= 1 and <= HostOptions.MaxThreads =>
            host with { Threads = threads },
        ("threads", _) => throw new InputException($"{where} must be a whole number from 1 to {HostOptions.MaxThreads}."),
        ("miles", JsonValueKind.True or JsonValueKind.False) => host with { Miles = entry.Value.GetBoolean() },
        ("study", JsonValueKind.True or JsonValueKind.False) => host with { Study = entry.Value.GetBoolean() },
        ("stress", _) => host with { Stress = StressRequest.Read(entry.Value, where) },
        ("takeUp", _) => host with { TakeUp = TakeUpRequest.Read(entry.Value, where) },
        ("vary", _) => host with { Vary = Variations(entry.Value, where) },
        ("title", JsonValueKind.String) => host with { Title = HostOptions.ParseTitle(entry.Value.GetString()!, where) },
        ("title", _) => throw new InputException($"{where} must be text in double quotes."),
        ("synthetic", JsonValueKind.True or JsonValueKind.False) => host with { Synthetic = entry.Value.GetBoolean() },
        ("miles" or "study" or "synthetic", _) => throw new InputException($"{where} must be true or false."),
        _ => throw new InputException($"{where} is not a setting. {Spelling.Suggest(entry.Name, Keys)}"),
    };

    /// <summary>An object with a list of values for each setting, or what would be typed after the flag, once or in a list.</summary>
    private static Variation[] Variations(JsonElement vary, string where) => vary.ValueKind switch
    {
        JsonValueKind.String => [Variation.Parse(vary.GetString()!, where)],
        JsonValueKind.Array => [.. vary.EnumerateArray().SelectMany(item => Variations(item, where))],
        JsonValueKind.Object when vary.EnumerateObject().All(entry => entry.Value.ValueKind == JsonValueKind.Array) =>
            [.. vary.EnumerateObject().Select(entry => Listed(Variation.Named(entry.Name, where), entry.Value, where))],
        _ => throw new InputException($$"""{{where}} must give a list of values for each setting, such as {"slack": [0, 5, 10]}."""),
    };

    private static Variation Listed(Setting setting, JsonElement values, string where) =>
        Variation.Of(setting, [.. values.EnumerateArray().Select(value => TextOf(value, setting))], where);

    /// <summary>A JSON value as it would be typed after a flag, so that both are read by the same code.</summary>
    private static string? TextOf(JsonElement value, Setting setting) => value.ValueKind switch
    {
        JsonValueKind.Null => null,
        JsonValueKind.String => value.GetString(),
        JsonValueKind.Array when setting.IsList || setting.Type == typeof(GeoPoint) =>
            string.Join(',', value.EnumerateArray().Select(item => TextOf(item, setting))),
        JsonValueKind.Object when setting.Type == typeof(GeoPoint) && value.GetPropertyCount() == 2
            && value.TryGetProperty("lat", out var lat) && value.TryGetProperty("lon", out var lon) => $"{lat},{lon}",
        JsonValueKind.Object when setting.Type == typeof(GeoPoint) && value.TryGetProperty("zone", out var zone) =>
            (value.TryGetProperty("lat", out var lat) && value.TryGetProperty("lon", out var lon) ? $"{lat},{lon}," : "")
            + $"{SettingText.ZonePrefix}{zone}",
        _ => value.GetRawText(),
    };

    public static void WriteValue(Utf8JsonWriter json, object? value)
    {
        switch (value)
        {
            case null:
                json.WriteNullValue();
                break;
            case bool truth:
                json.WriteBooleanValue(truth);
                break;
            case int whole:
                json.WriteNumberValue(whole);
                break;
            case double number:
                json.WriteNumberValue(number);
                break;
            case GeoPoint place:
                GeoPointJson.Write(json, place);
                break;
            case IEnumerable list and not string:
                json.WriteStartArray();
                foreach (var word in SettingText.Words(list))
                {
                    json.WriteStringValue(word);
                }

                json.WriteEndArray();
                break;
            default:
                json.WriteStringValue(SettingText.Format(value));
                break;
        }
    }
}

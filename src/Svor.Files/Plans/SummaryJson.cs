using System.Text.Json;
using System.Text.Json.Serialization;
using Svor.Files.Reports.Digests;
using Svor.Files.Storage;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Plans;
using Svor.Model.Settings;

namespace Svor.Files.Plans;

/// <summary>summary.json: the version of the plan folder's format, the settings as used, and the totals.</summary>
internal static partial class SummaryJson
{
    public const string Name = "summary.json";
    public const int FormatVersion = 1;
    public const string WithoutHomeKey = "householdsWithoutHome";

    public const string AreasKey = "areas";
    private const string DaysKey = "days";
    private const string CurveKey = "providerCurve";

    public static PlanFile Of(PlanDigest plan) =>
        new(Name, "application/json", stream => JsonFile.Write(stream, json => Write(json, plan)));

    public static void Write(Utf8JsonWriter json, PlanDigest plan)
    {
        json.WriteStartObject();
        json.WriteNumber("formatVersion", FormatVersion);
        json.WritePropertyName("settings");
        SettingsJson.Write(json, plan.Settings);
        json.WriteString("speedSource", Spelling.Of(plan.SpeedSource));
        json.WriteNumber(DaysKey, plan.Settings.Days);
        json.WriteNumber(WithoutHomeKey, plan.Tally.Coverage.WithoutHome);
        json.WriteNumber("shiftedTrips", plan.Tally.Coverage.LateStarts);
        if (plan.Areas.Count > 0)
        {
            json.WriteNumber(AreasKey, plan.Areas.Count);
        }

        foreach (var total in JsonSerializer.SerializeToElement(plan.Summary, Totals.Default.PlanSummary).EnumerateObject())
        {
            total.WriteTo(json);
        }

        if (plan is { RentalsOptimal: { } optimal, RentalsUpperBound: { } bound })
        {
            json.WriteBoolean("rentalsOptimal", optimal);
            json.WriteNumber("rentalsUpperBound", bound);
        }

        CongestionFiles.WriteSummary(json, plan.Congestion);
        json.WriteStartArray(CurveKey);
        plan.Tally.ProviderCurve.ToList().ForEach(json.WriteNumberValue);
        json.WriteEndArray();
        json.WriteEndObject();
    }

    /// <summary>Null unless the summary has a provider's curve of whole numbers.</summary>
    public static IReadOnlyList<int>? Curve(JsonElement json) =>
        json.TryGetProperty(CurveKey, out var curve) && curve.ValueKind == JsonValueKind.Array
        && curve.EnumerateArray().All(count => count.ValueKind == JsonValueKind.Number && count.TryGetInt32(out _))
            ? [.. curve.EnumerateArray().Select(count => count.GetInt32())]
            : null;

    /// <summary>As stated, where <see cref="Distances.Total"/> would work it out.</summary>
    public static double? TotalKm(JsonElement json) =>
        json.GetProperty("km").TryGetProperty("total", out var total) && total.ValueKind == JsonValueKind.Number ? total.GetDouble() : null;

    /// <summary>Given, unless it says otherwise.</summary>
    public static SpeedSource SpeedSourceOf(JsonElement json) => Enum.GetValues<SpeedSource>().FirstOrDefault(source =>
        json.TryGetProperty("speedSource", out var stated) && stated.ValueKind == JsonValueKind.String
            && stated.ValueEquals(Spelling.Of(source)));

    /// <summary>Null if the JSON is not a plan's summary.</summary>
    public static int? VersionOf(JsonElement json) => Count(json, "formatVersion") is >= 1 and var version ? version : null;

    /// <summary>After how many days the plan repeats.</summary>
    public static int Days(JsonElement json) => Math.Clamp(Count(json, DaysKey) ?? 1, 1, 366);

    /// <summary>Null unless the key holds a whole number.</summary>
    public static int? Count(JsonElement json, string key) =>
        json.ValueKind == JsonValueKind.Object && json.TryGetProperty(key, out var value)
        && value.ValueKind == JsonValueKind.Number && value.TryGetInt32(out var count) ? count : null;

    /// <exception cref="InputException">It is damaged, or from a later Svor.</exception>
    public static (PlanSettings Settings, PlanSummary Summary) Read(JsonElement json)
    {
        var settings = SettingsOf(json);
        try
        {
            return (settings, json.Deserialize(Totals.Default.PlanSummary)!);
        }
        catch (JsonException damage)
        {
            var where = damage.Path is null or "$" ? "" : $" at {Spelling.Quote(damage.Path.TrimStart('$', '.'))}";
            throw new InputException($"{Name}: a total is missing or not a number{where}.");
        }
    }

    /// <summary>The settings as used, without the totals.</summary>
    /// <exception cref="InputException">They are damaged, or from a later Svor.</exception>
    public static PlanSettings SettingsOf(JsonElement json)
    {
        RefuseNewer(json);
        if (VersionOf(json) is null || !json.TryGetProperty("settings", out var used))
        {
            throw new InputException($"{Name} is not a plan's summary: it needs formatVersion and settings.");
        }

        var settings = SettingsJson.Read(used, $"{Name}, settings").Settings with { Days = Days(json) };
        return settings.Speed is null ? throw new InputException($"{Name}, settings: the speed that was used is missing.") : settings;
    }

    /// <exception cref="InputException">The plan's format is later than this Svor's.</exception>
    private static void RefuseNewer(JsonElement json)
    {
        if (VersionOf(json) is > FormatVersion and var version)
        {
            throw new InputException(
                $"{Name}: the plan has format version {version}, newer than this Svor's {FormatVersion}. Update Svor to read it.")
            {
                IsNewerFormat = true,
            };
        }
    }

    /// <summary>Distances go to the metre: beyond that, systems differ in their trigonometry.</summary>
    private sealed class ThreeDecimals : JsonConverter<double>
    {
        public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => reader.GetDouble();

        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options) =>
            writer.WriteNumberValue(Math.Round(value, 3));
    }

    [JsonSourceGenerationOptions(
        PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters = [typeof(ThreeDecimals)])]
    [JsonSerializable(typeof(PlanSummary))]
    private sealed partial class Totals : JsonSerializerContext;
}

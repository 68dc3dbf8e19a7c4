using System.Text.Json;
using System.Text.Json.Nodes;
using Svor.Files.Projections;
using Svor.Files.Storage;
using Svor.Files.Tables;
using Svor.Files.Tables.Times;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Settings;

namespace Svor.Files.Mappings;

/// <summary>Reads a mapping file, over the preset that it names. One <see cref="InputException"/> lists all that is wrong.</summary>
internal static class MappingJson
{
    public const string FileName = "mapping.json";
    public const int FormatVersion = 1;

    /// <summary>The survey's own mapping.json, or else the empty mapping.</summary>
    public static Mapping Of(SurveySource source)
    {
        using var stream = source.Has(FileName) ? source.Open(FileName) : null;
        return stream is null ? Read(new JsonObject(), FileName) : Read(stream, FileName);
    }

    public static Mapping Read(Stream stream, string name)
    {
        var json = JsonFile.Read(stream, name);
        return json.ValueKind != JsonValueKind.Object
            ? throw new InputException($$"""{{name}} must hold one object, such as {"formatVersion": 1, "preset": "daysim"}.""")
            : RepeatedKey(json) is { } key ? throw new InputException($"{name}: {Spelling.Quote(key)} is given twice. Keep one.")
            : Read(JsonObject.Create(json)!, name);
    }

    public static Mapping Read(JsonObject json, string name)
    {
        var problems = new List<string>();
        var own = new MappingObject(json, name, "", problems);
        if (own.Whole("formatVersion", 1, int.MaxValue) > FormatVersion)
        {
            throw new InputException($"{name}: this version of Svor reads formatVersion {FormatVersion} only. Use a newer Svor.");
        }

        var top = new MappingObject(Merge(Preset(own), json), name, "", problems);
        _ = (top["formatVersion"], top["preset"]);
        var (households, trips, zones) = TableMappingJson.Read(top);
        var (purposes, modes) = (Codes<Purpose>(top), Codes<Mode>(top));
        var matsim = top.Object("matsim", """{"file": "plans.xml.gz"}""");
        var mapping = new Mapping(json, households, trips, zones)
        {
            Purposes = purposes,
            Modes = modes,
            TimeFormat = top.Word<TimeFormat>("timeFormat") ?? TimeFormat.Auto,
            Periods = Periods.Read(top, "periods"),
            FallbackPeriods = Periods.Read(top, "fallbackPeriods"),
            IgnoresOffsets = top.Word<OffsetUse>("offsets") == OffsetUse.Ignore,
            Party = top.Word<PartyMeaning>("party"),
            Crosswalk = CrosswalkSource.Read(top),
            Projection = top.Parsed("crs", Projection.Parse),
            Day = top.Text("day"),
            SpreadMinutes = top.Whole("spreadMinutes", 0, 24 * 60),
            MatsimFile = matsim.Text("file"),
            Matsim = new MatsimOptions
            {
                Purposes = purposes,
                Modes = modes,
                HouseholdAttribute = matsim.Text("householdAttribute"),
                HouseholdPattern = matsim.Text("householdPattern"),
            },
        };
        matsim.RejectOthers();
        top.RejectOthers(key => key is "columns" or "keep" or "drop" or "rows" ? "Put it inside \"trips\" or \"households\"."
            : SettingCatalogue.All.Any(setting => setting.Key == key) ? "It belongs in settings.json." : null);
        return problems.Count == 0 ? mapping : throw new InputException([.. problems.Distinct()]);
    }

    private static JsonObject Preset(MappingObject own)
    {
        var name = own.Text("preset");
        var preset = name is null ? [] : Presets.Find(name);
        if (preset is null)
        {
            own.Reject("preset", $"cannot be {Spelling.Quote(name)}. {Spelling.Suggest(name!, Presets.Names)}");
        }

        return preset ?? [];
    }

    /// <summary>Objects merge key by key, and any other value replaces the one beneath it.</summary>
    private static JsonObject Merge(JsonObject beneath, JsonObject above)
    {
        foreach (var (key, value) in above)
        {
            if ((beneath[key], value) is (JsonObject inner, JsonObject over))
            {
                Merge(inner, over);
            }
            else
            {
                beneath[key] = value?.DeepClone();
            }
        }

        return beneath;
    }

    private static Dictionary<string, T> Codes<T>(MappingObject top)
        where T : struct, Enum
    {
        var word = Vocabulary.Words(typeof(T))[1];
        var list = top.Object(CodeList<T>.Key, $$"""{"1": "{{word}}", "2": "{{word}}"}""");
        var meanings = new Dictionary<string, T>(StringComparer.Ordinal);
        foreach (var code in list.Keys)
        {
            if (list[code] is JsonArray or JsonValue && list[code]!.GetValueKind() != JsonValueKind.String)
            {
                list.Reject(code, $$"""must be one of Svor's words. Your code comes first, as in {"1": "{{word}}", "2": "{{word}}"}.""");
            }
            else if (list.Word<T>(code) is { } meaning)
            {
                meanings[CellValue.Key(code)] = meaning;
            }
        }

        return meanings;
    }

    private static string? RepeatedKey(JsonElement json) => json.ValueKind switch
    {
        JsonValueKind.Array => json.EnumerateArray().Select(RepeatedKey).FirstOrDefault(key => key is not null),
        JsonValueKind.Object => json.EnumerateObject().CountBy(entry => entry.Name).FirstOrDefault(key => key.Value > 1).Key
            ?? json.EnumerateObject().Select(entry => RepeatedKey(entry.Value)).FirstOrDefault(key => key is not null),
        _ => null,
    };
}

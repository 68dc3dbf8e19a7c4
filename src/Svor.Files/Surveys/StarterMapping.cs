using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Svor.Files.Mappings;
using Svor.Files.Storage;
using Svor.Files.Surveys.Columns;
using Svor.Files.Tables;
using Svor.Model.Settings;

namespace Svor.Files.Surveys;

/// <summary>
/// A mapping for the user to finish: the present one, with the files, columns and codes that were found, and "" for what is open.
/// It guesses more boldly than reading does, since the user sees each guess before it is used.
/// </summary>
internal sealed class StarterMapping
{
    private const int MostCodes = 200;
    private const string Id = "(id|no|num|number|key)";

    private static readonly (string Part, string Pattern)[] Hints =
    [
        ("household", "hh|hous|fam|samp"), ("person", "per"), ("trip", "trip"), ("id", $"^{Id}|{Id}$"), ("vehicles", "veh|car|auto"),
        ("home", "home|hh|hous|res|dom"), ("origin", "orig|from|start|^o"), ("dest", "dest|^to|to$|end|^d"),
        ("lat", "lat|y$"), ("lon", "lon|lng|x$"), ("x", "x$|east"), ("y", "y$|north"), ("zone", "zon|taz|tract"),
        ("depart", "dep|leav|(start|strt).*(time|tm)|salida|saida|abfahrt"), ("arrive", "arr|end.*(time|tm)|llegada|cheg|ankunft"),
        ("purpose", "purp|why|moti[vf]|activ|reason|propos|zweck"), ("mode", "mod[eo]|trans|verkehrsm"),
    ];

    /// <summary>The ways to give a place, the best first.</summary>
    private static readonly string[][] PlaceForms = [["lat", "lon"], ["x", "y"], ["zone"]];

    /// <summary>
    /// Fields, and the prefixes of places. The narrower come first, and so take their columns out of the way of the wider ones.
    /// </summary>
    private static readonly Dictionary<string, string[]> Guessed = new()
    {
        ["households"] = ["household_id", "home_", "vehicles"],
        ["trips"] = ["household_id", "person_id", "origin_", "dest_", "origin_purpose", "purpose", "mode", "depart", "arrive"],
        ["zones"] = ["zone_id", ""],
    };

    private readonly JsonObject json;
    private readonly List<string> guesses = [];

    private StarterMapping(SurveySource source, Mapping present)
    {
        json = present.Json.DeepClone().AsObject();
        if (json.Count == 0 && LikelyFiles.FittingPreset(source) is { } fitting)
        {
            json = fitting;
            guesses.Add($"The files fit the preset {json["preset"]}.");
        }

        json.Remove("formatVersion");
        json.Insert(0, "formatVersion", MappingJson.FormatVersion);
        var tables = new SurveyTables(source, Mapping);
        if (tables.Matsim is { } plans)
        {
            Part(json, "matsim")["file"] = plans;
            Part(json, "matsim").TryAdd("householdPattern", "");
            json.TryAdd("crs", "");
        }
        else
        {
            var trips = GuessFile("trips", tables.Trips, source);
            Part(json, "households")["file"] = GuessFile("households", tables.OwnHouseholds, source) ?? trips ?? "";
            Part(json, "trips")["file"] = trips ?? "";
            if (tables.Zones is null && GuessFile("zones", null, source) is { } zones)
            {
                Part(json, "zones")["file"] = zones;
            }
        }

        var glance = SurveyProfile.Glance(source, Mapping);
        foreach (var table in glance.Tables)
        {
            GuessColumns(table, ValuesOf(table, source));
        }

        Profile = SurveyProfile.Of(source, Mapping);
        var before = guesses.Count;
        List(Profile.Codes.Purposes);
        List(Profile.Codes.Modes);
        Profile = guesses.Count > before ? SurveyProfile.Of(source, Mapping) : Profile;
        if (present.Day is not null)
        {
            json["day"] = present.Day;
        }
    }

    /// <summary>What the starter makes of the survey.</summary>
    public SurveyProfile Profile { get; }

    public IReadOnlyList<string> Guesses => guesses;

    private Mapping Mapping => MappingJson.Read(json, MappingJson.FileName);

    public static StarterMapping For(SurveySource source, Mapping present) => new(source, present);

    public void Write(Stream stream) => JsonFile.Write(stream, writer => json.WriteTo(writer));

    private static JsonObject Part(JsonObject parent, string key) => (parent[key] ??= new JsonObject()).AsObject();

    private static bool Resembles(string name, string pattern) =>
        Regex.IsMatch(NameWords.Fold(name), pattern, RegexOptions.NonBacktracking);

    /// <summary>The columns whose values fit a field, and whose names translate it or, failing that, hint at it.</summary>
    private static List<string> Candidates(string field, List<string> free, ValueFit values)
    {
        var fitting = free.FindAll(name => values.Fits(name, field));

        // Degrees are often called x and y. In a table of households, a bare coordinate or zone is the home's.
        string[] names = [field, field.Replace("lat", "y", StringComparison.Ordinal).Replace("lon", "x", StringComparison.Ordinal)];
        var translated = fitting.FindAll(name => names.Any(one => Lookalikes.Translates(name, one)
            || (field.StartsWith("home_", StringComparison.Ordinal) && Lookalikes.Translates($"home {name}", one))));
        var patterns = Hints.Where(hint => field.Split('_').Contains(hint.Part)).Select(hint => hint.Pattern).ToList();
        return translated.Count > 0 ? translated : fitting.FindAll(name => patterns.TrueForAll(pattern => Resembles(name, pattern)));
    }

    private string? GuessFile(string key, string? found, SurveySource source)
    {
        if (found is null && (found = LikelyFiles.Of(source, key)) is not null)
        {
            guesses.Add($"The {key} are in {Spelling.Quote(found)}.");
        }

        return found;
    }

    private ValueFit ValuesOf(TableProfile profile, SurveySource source)
    {
        var mapping = Mapping;
        var tables = new SurveyTables(source, mapping);
        using var table = profile.Key switch
        {
            "trips" => tables.Open(tables.Trips!, mapping.Trips),
            "zones" => tables.Open(tables.Zones!, mapping.Zones),
            _ => tables.Open(tables.Households!, mapping.Households),
        };
        return new ValueFit(table);
    }

    private void GuessColumns(TableProfile table, ValueFit values)
    {
        var columns = Part(Part(json, table.Key), "columns");
        foreach (var column in table.Columns.Where(column => columns[column.Field] is not JsonObject))
        {
            columns[column.Field] = column.Names is [var name] ? name : new JsonArray([.. column.Names.Select(part => (JsonNode)part)]);
        }

        var free = table.Unused.ToList();
        var isDiary = table.Key == "trips" && Mapping.Trips.Rows == RowKind.Places;
        foreach (var field in Guessed[table.Key].Where(field => !isDiary || !field.StartsWith("origin_", StringComparison.Ordinal)))
        {
            if (field is "" or [.., '_'])
            {
                GuessPlace(isDiary ? "place_" : field);
            }
            else if (table.Missing.Contains(field)
                || (field is not ("depart" or "purpose") && !columns.ContainsKey(field) && !columns.ContainsKey($"{field}_hour")))
            {
                Guess(field);
            }
        }

        if (table.Key == "households" && !IsFound("weight") && !IsFound("sample_rate") && !columns.ContainsKey("weight"))
        {
            var id = columns["household_id"]?.ToString() ?? "";
            var alike = WeightNames.Likely(free.Where(name => values.Fits(name, "weight")), id);
            if (alike.Count > 0)
            {
                Choose("weight", alike);
            }
        }

        foreach (var field in table.Missing.Where(field => !Field.IsPart(field)))
        {
            columns.TryAdd(field, "");
        }

        void GuessPlace(string prefix)
        {
            var forms = PlaceForms.Select(form => Array.ConvertAll(form, part => prefix + part))
                .Where(form => form is not ["zone"]).ToList();
            var form = forms.Find(form => form.Any(IsFound))
                ?? forms.Find(form => form.All(field => Candidates(field, free, values).Count > 0));
            if (form is null)
            {
                guesses.Add($"{table.File} seems to have no places: no column has both the name and the values of {prefix}lat and " +
                    $"{prefix}lon{(prefix == "" ? "" : $", or {prefix}zone")}.");
            }

            Array.ForEach([.. (form ?? forms[0]).Where(field => !IsFound(field))], Guess);
            if (form == forms[1] && json.TryAdd("crs", ""))
            {
                guesses.Add("The coordinates are not degrees, so crs must name their system, as in EPSG:32719.");
            }
        }

        bool IsFound(string field) => table.Columns.Any(column => column.Field == field);

        void Guess(string field) => Choose(field, Candidates(field, free, values));

        void Choose(string field, List<string> alike)
        {
            columns[field] = alike is [var only] ? only : "";
            if (alike.Count > 0)
            {
                var names = Wording.List([.. alike.Select(name => Spelling.Quote(name))]);
                guesses.Add($"{table.File}: {field} {(alike.Count == 1 ? "is" : "is left open; it may be one of")} {names}.");
                free.RemoveAll(name => alike.Count == 1 && name == alike[0]);
            }
        }
    }

    private void List<T>(CodeList<T> codes)
        where T : struct, Enum
    {
        List<string> translated = [];
        foreach (var code in CellValue.InOrder(codes.Counted.Take(MostCodes), code => code.Text))
        {
            var word = (code.Meaning ?? CodeWords.Guess<T>(code.Text)) is { } meaning ? Spelling.Of(meaning) : "";
            Part(json, CodeList<T>.Key)[code.Text] = word;
            if (code.Meaning is null && word != "")
            {
                translated.Add($"{Spelling.Quote(code.Text)} is {word}");
            }
        }

        if (translated.Count > 0)
        {
            guesses.Add($"Among the {CodeList<T>.Key}, {string.Join(", ", translated)}.");
        }
    }
}

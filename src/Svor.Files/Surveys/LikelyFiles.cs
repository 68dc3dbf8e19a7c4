using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Svor.Files.Mappings;
using Svor.Files.Storage;
using Svor.Files.Tables;

namespace Svor.Files.Surveys;

/// <summary>Guesses which files hold a survey's tables, and which preset they follow. For advice only: reading guesses no file.</summary>
internal static class LikelyFiles
{
    private static readonly Dictionary<string, string> Patterns = new()
    {
        ["households"] = "hh|hous|fam|hogar|vivienda|domicil|menage|haushalt",
        ["trips"] = "trip|travel|place|diar|journey|viaje|viage|deplac|desplaz|desloc|trajet|wege",
        ["zones"] = "zon[aei]|centroid|bezirk",
    };

    /// <summary>The one table whose name suggests the key, such as <c>trips</c>, or null.</summary>
    public static string? Of(SurveySource source, string key)
    {
        List<string> tables = [.. SurveyTables.All(source)];
        return tables.FindAll(name => Lookalikes.MeantFile(name, [$"{key}.csv"]) is not null) is [var named] ? named
            : tables.FindAll(name => Regex.IsMatch(NameWords.Fold(name), Patterns[key], RegexOptions.NonBacktracking)) is [var only] ? only
            : null;
    }

    /// <summary>A mapping of a preset that finds all that it needs, with the files' names if they are not its own. Or null.</summary>
    public static JsonObject? FittingPreset(SurveySource source)
    {
        List<JsonObject> mappings = [.. Presets.Names.Select(name => new JsonObject { ["preset"] = name })];
        if (Of(source, "trips") is { } trips)
        {
            mappings.AddRange(Presets.Names.Select(name => new JsonObject
            {
                ["preset"] = name,
                ["households"] = new JsonObject { ["file"] = Of(source, "households") ?? trips },
                ["trips"] = new JsonObject { ["file"] = trips },
            }));
        }

        return mappings.Find(json => SurveyProfile.Glance(source, MappingJson.Read(json, MappingJson.FileName)) is
        { IsRequests: false, HasTables: true } profile && profile.Tables.All(table => table.Fits || table.Key == "zones"));
    }
}

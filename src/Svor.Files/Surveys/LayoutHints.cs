using Svor.Files.Mappings;
using Svor.Files.Storage;
using Svor.Model;

namespace Svor.Files.Surveys;

/// <summary>The next step for a survey whose files or columns were not found.</summary>
internal static class LayoutHints
{
    /// <summary>Nothing, if the survey's layout is not what is wrong with it.</summary>
    public static IEnumerable<string> For(SurveySource source, Mapping mapping)
    {
        var profile = SurveyProfile.Glance(source, mapping);
        var tables = profile.Tables;
        if (profile.HasTables && tables.All(table => table.Fits))
        {
            yield break;
        }

        if (SurveyTables.All(source).Any(name => IsNhts(source, name)))
        {
            yield return "These look like NHTS tables. The NHTS public files have no places for homes or trips, so no fleet can be " +
                "planned from them. An add-on sample with coordinates can be read with a mapping.";
        }
        else if (mapping.Json.All(entry => entry.Key == "preset") && LikelyFiles.FittingPreset(source) is { } json)
        {
            var preset = json["preset"]!.ToString();
            yield return json.Count == 1
                ? $$"""The files fit a preset. Use --mapping {{preset}}, or put {"preset": "{{preset}}"} in mapping.json."""
                : $"The columns fit the preset {preset}. Put {json.ToJsonString()} in mapping.json.";
        }
        else if (tables.Count == 0 ? SurveyTables.All(source).Any() : tables.Any(table => table.Missing.Count > 0))
        {
            yield return "For a survey in another layout, svor check SURVEY --write-mapping FILE writes a mapping to fill in.";
        }
    }

    private static bool IsNhts(SurveySource source, string name)
    {
        try
        {
            using var table = source.OpenTable(name);
            return table.Header.Has("HOUSEID") && table.Header.Has("STRTTIME");
        }
        catch (InputException)
        {
            return false;
        }
    }
}

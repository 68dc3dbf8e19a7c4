using Svor.Files.Storage;
using Svor.Model;
using Svor.Model.Settings;

namespace Svor.Files.Mappings;

/// <summary>The mapping that a survey is read by: the one that the user names, or else its own.</summary>
internal static class MappingChoice
{
    /// <param name="source">The survey.</param>
    /// <param name="name">A mapping file's path or a preset's name.</param>
    /// <param name="day">The day to read, in place of the mapping's.</param>
    /// <param name="where">What messages call the place in which the name was given.</param>
    public static Mapping For(SurveySource source, string? name, string? day, string where)
    {
        var mapping = name is null ? MappingJson.Of(source) : Named(name, where);
        return mapping with { Day = day ?? mapping.Day };
    }

    private static Mapping Named(string name, string where)
    {
        if (File.Exists(name))
        {
            return InputFile.Read(name, (stream, file) => MappingJson.Read(stream, file));
        }

        return Presets.Find(name) is { } preset
            ? MappingJson.Read(preset, name)
            : throw new InputException(
                $"{where}: {Spelling.Quote(name)} is neither a file nor a preset. {Spelling.Suggest(name, Presets.Names)}");
    }
}

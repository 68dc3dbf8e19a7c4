using System.IO.Compression;
using Svor.Model;
using Svor.Model.Settings;

namespace Svor.Files.Storage;

/// <summary>Finds the survey in a zip. Zipping a folder puts its files a level down, and macOS adds a shadow of each.</summary>
internal static class SurveyZip
{
    /// <summary>Named from the uppermost folder that has a mapping or a table of trips; failing that, any table; or any file.</summary>
    public static List<StoredFile> Files(ZipArchive archive)
    {
        var entries = (
            from entry in archive.Entries
            let parts = entry.FullName.Split('/', '\\')
            where parts[^1].Length > 0 && !FileNames.IsLitter(parts[^1]) && !parts.Contains("__MACOSX") && !parts.Contains("..")
            let folder = string.Concat(parts[..^1].Where(part => part is not ("" or ".")).Select(part => $"{part}/"))
            select (Folder: folder, Name: parts[^1], Entry: entry)).ToList();
        var folders = entries
            .GroupBy(entry => (Rank(entry.Name), entry.Folder.Count('/')), entry => entry.Folder)
            .MinBy(level => level.Key)?.Distinct().ToList() ?? [""];
        if (folders is not [var root])
        {
            throw new InputException(
                $"The zip holds surveys in {Spelling.Quote(folders[0])} and {Spelling.Quote(folders[1])}. Zip only one.");
        }

        var inside = entries.ToLookup(entry => entry.Folder.StartsWith(root, StringComparison.Ordinal));
        if (inside[false].Any(entry => entry.Name.ToLowerInvariant() is SettingsJson.FileName))
        {
            throw new InputException($"The zip's {SettingsJson.FileName} is not beside its tables. Move it into {Spelling.Quote(root)}.");
        }

        return [.. inside[true].Select(entry => new StoredFile(entry.Folder[root.Length..] + entry.Name, entry.Entry))];
    }

    private static int Rank(string name) =>
        name.ToLowerInvariant() is "mapping.json" || (FileNames.MayBeTable(name) && FileNames.Stem(name).ToLowerInvariant() is "trips") ? 0
        : FileNames.IsSurelyTable(name) || FileNames.Ending(name) == ".xml" ? 1
        : 2;
}

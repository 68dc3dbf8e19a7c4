using Svor.Files.Mappings;
using Svor.Files.Storage;
using Svor.Model;
using Svor.Model.Settings;

namespace Svor.Files.Shapes;

/// <summary>Finds and opens a survey's files of shapes: GeoJSON, a shapefile, or a zip that holds one.</summary>
internal static class ShapeFiles
{
    private static readonly string[] ZoneWords = ["zone", "zona", "zoni", "taz", "tract", "bezirk"];
    private static readonly string[] Parts = [".shp", ".dbf", ".shx", ".prj", ".cpg", ".sbn", ".sbx", ".qix"];

    /// <summary>The file of shapes that a mapping names, with or without its ending.</summary>
    public static string? Named(SurveySource source, string? name) => name is null ? null : (
        from choice in Alternatives.Of(name).Prepend(name)
        from ending in source.FindTable(choice) is null ? (string[])[".geojson", ".shp", ".zip"] : [""]
        let file = choice + ending
        where FileNames.Ending(file) is ".geojson" or ".json" or ".shp" or ".zip" && source.Has(file)
        select file).FirstOrDefault();

    /// <summary>The files that are zones by their names or, if there are none, the others that hold shapes.</summary>
    public static (List<string> Files, bool ByName) Likely(SurveySource source)
    {
        List<string> all =
        [
            .. source.Names.Where(name => FileNames.Ending(name) switch
            {
                ".shp" => true,
                ".geojson" => name != "plan.geojson" && !name.Contains("node", StringComparison.OrdinalIgnoreCase),
                ".json" => SoundsLikeZones(name) && !name.Contains("mapping", StringComparison.OrdinalIgnoreCase),
                ".zip" => !source.Has($"{FileNames.Stem(name)}.shp") && HoldsShapes(source, name),
                _ => false,
            }),
        ];
        var exact = all.FindAll(name => FileNames.Stem(name).Equals("zones", StringComparison.OrdinalIgnoreCase));
        return (exact.Count > 0 ? exact : all.FindAll(SoundsLikeZones)) is { Count: > 0 } named ? (named, true) : (all, false);
    }

    /// <summary>The file, and the other parts if it is a shapefile.</summary>
    public static IEnumerable<string> PartsOf(string file) =>
        FileNames.Ending(file) == ".shp" ? Parts.Select(ending => Path.ChangeExtension(file, ending)) : [file];

    /// <exception cref="InputException">The file is damaged or incomplete.</exception>
    public static ShapeLayer Read(SurveySource source, string file, string? encoding)
    {
        if (FileNames.Ending(file) != ".zip")
        {
            return Read(file, name => source.Has(name) ? source.Open(name) : null, encoding);
        }

        return InZip(source, file, held => held.FindAll(IsShapes) switch
        {
            [var only] => Read(
                only.Name, name => held.Find(one => one.Name.Equals(name, StringComparison.OrdinalIgnoreCase))?.Open(false), encoding),
            [] => throw new InputException($"{file} holds no .shp or .geojson file. Zip all the parts of the zones' shapefile."),
            var several => throw new InputException(
                $"{file} holds both {Spelling.Quote(several[0].Name)} and {Spelling.Quote(several[1].Name)}. Keep only the zones in it."),
        });
    }

    private static bool SoundsLikeZones(string name) => ZoneWords.Any(word => name.Contains(word, StringComparison.OrdinalIgnoreCase));

    private static bool IsShapes(StoredFile file) => Path.GetExtension(file.Name).ToLowerInvariant() is ".shp" or ".geojson";

    private static bool HoldsShapes(SurveySource source, string zip)
    {
        try
        {
            return InZip(source, zip, held => held.Exists(IsShapes));
        }
        catch (InputException)
        {
            // If it was meant as the zones, reading it says what is wrong.
            return SoundsLikeZones(zip);
        }
    }

    private static T InZip<T>(SurveySource source, string zip, Func<List<StoredFile>, T> read)
    {
        try
        {
            using var stream = source.OpenSeekable(zip);
            using var archive = ZipFiles.Open(zip, stream, leaveOpen: true);
            return read([.. archive.Entries.Where(entry => entry.Name.Length > 0 && !FileNames.IsLitter(entry.Name))
                .Select(entry => new StoredFile(entry.FullName, entry))]);
        }
        catch (InvalidDataException)
        {
            throw new InputException($"{zip} is not a zip file, or it is damaged or cut short. Copy it again.");
        }
    }

    private static ShapeLayer Read(string file, Func<string, Stream?> open, string? encoding)
    {
        if (FileNames.Ending(file) == ".shp")
        {
            return ShapefileShapes.Read(file, Part, encoding);
        }

        using var json = open(file)!;
        return GeoJsonShapes.Read(json, FileNames.Plain(file));

        byte[]? Part(string ending)
        {
            var name = Path.ChangeExtension(file, ending);
            using var stream = open(name) ?? open(Path.ChangeExtension(file, ending.ToUpperInvariant()));
            return stream is null ? null : Limits.ReadWhole(name, stream, Limits.HeldBytes);
        }
    }
}

namespace Svor.Files;

/// <summary>What a file's name says of it, in any case and whether or not it is packed.</summary>
internal static class FileNames
{
    /// <summary>The name without .gz or .bz2.</summary>
    public static string Plain(string name) =>
        Path.GetExtension(name).ToLowerInvariant() is ".gz" or ".bz2" ? name[..name.LastIndexOf('.')] : name;

    /// <summary>Such as <c>.csv</c> for <c>Trips.CSV.gz</c>.</summary>
    public static string Ending(string name) => Path.GetExtension(Plain(name)).ToLowerInvariant();

    /// <summary>Such as <c>Trips</c> for <c>Trips.CSV.gz</c> or <c>Trips.snappy.parquet</c>.</summary>
    public static string Stem(string name) => Path.GetFileNameWithoutExtension(Plain(name)) is var stem && IsParquet(name)
        && Path.GetExtension(stem).ToLowerInvariant() is ".snappy" or ".gzip" or ".gz" or ".zstd"
        ? Path.GetFileNameWithoutExtension(stem)
        : stem;

    public static bool IsWorkbook(string name) => Ending(name) is ".xlsx" or ".xlsm";

    public static bool IsParquet(string name) => Ending(name) is ".parquet" or ".parq" or ".pq";

    public static bool IsSurelyTable(string name) => IsWorkbook(name) || IsParquet(name) || Ending(name) is ".csv" or ".tsv" or ".dat";

    /// <summary>A .txt file is as likely to be a read-me, so it is a table only if it is asked for.</summary>
    public static bool MayBeTable(string name) => IsSurelyTable(name) || Ending(name) == ".txt";

    /// <summary>Hidden files, and the lock that Excel keeps beside an open workbook.</summary>
    public static bool IsLitter(string name) => name is ['.', ..] or ['~', '$', ..] or "Thumbs.db" or "desktop.ini";
}

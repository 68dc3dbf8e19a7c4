using System.Text;
using Svor.Model;

namespace Svor.Files;

/// <summary>Names the kinds of file that people bring and Svor does not read, each with its way out.</summary>
internal static class FileKinds
{
    /// <summary>How much of a file's start shows its kind.</summary>
    public const int StartBytes = 512;

    private const string Export = "Export each table as CSV or Parquet";
    private const string Unpack = "Unpack it, and give its files as they are or in a zip";
    private const string Fetch = "Give the data itself, as CSV, .xlsx or Parquet";

    private static readonly Kind Pointer = new(
        "a Git LFS pointer, not the data", "Fetch the real file with git lfs pull", "", "version https://git-lfs");

    // A mark is the file's first bytes, read as Latin-1.
    private static readonly Kind[] Kinds =
    [
        Pointer,
        new("an SPSS file", "Save it as CSV in SPSS or PSPP, or with R's haven::read_sav", ".sav .zsav .por", "$FL2", "$FL3"),
        new("a Stata file", "Save it as CSV with Stata's export delimited, or with R's haven::read_dta", ".dta", "<stata_dta>"),
        new("a SAS file", "Save it as CSV with PROC EXPORT, or with R's haven package", ".sas7bdat .xpt",
            "HEADER RECORD*******", new string('\0', 12) + "\u00C2\u00EA\u0081\u0060"),
        new("an R data file", "Load it in R, and save each table with write.csv", ".rds .rda .rdata", "RDX2\n", "RDX3\n", "X\n\0\0\0"),
        new("an SQLite database or a GeoPackage", $"{Export}, and zones as GeoJSON", ".sqlite .sqlite3 .db .gpkg", "SQLite format 3\0"),
        new("a DuckDB database", Export, ".duckdb"),
        new("an Access database", Export, ".mdb .accdb", "\0\u0001\0\0Standard "),
        new("a dBASE table", "Open it in a spreadsheet or a GIS, and save it as CSV", ".dbf"),
        new("a Feather or Arrow file", "Save it as Parquet or CSV", ".feather .arrow .ipc", "ARROW1\0", "FEA1\0"),
        new("an Avro or ORC file", "Save it as Parquet or CSV", ".avro .orc", "Obj\u0001"),
        new("a Python pickle", "Save its table with to_parquet or to_csv", ".pkl .pickle", "\u0080\u0004\u0095", "\u0080\u0005\u0095"),
        new("an HDF5 file, which Svor reads only as OMX skims", Export, ".h5 .hdf5 .hdf", "\u0089HDF\r\n"),
        new("an old Excel workbook, or one with a password", "Save it as .xlsx with no password, or as CSV", ".xls",
            "\u00D0\u00CF\u0011\u00E0"),
        new("a spreadsheet of a kind that Svor does not read", "Save it as .xlsx or CSV", ".ods .xlsb .numbers"),
        new("a PDF document", Fetch, ".pdf", "%PDF-"),
        new("a text document", Fetch, ".doc .docx .odt .rtf", @"{\rtf"),
        new("a picture", Fetch, "", "\u0089PNG", "\u00FF\u00D8\u00FF"),
        new("a 7z archive", Unpack, ".7z", "7z\u00BC\u00AF"),
        new("a RAR archive", Unpack, ".rar", "Rar!\u001A"),
        new("a tar archive", Unpack, ".tar .tgz"),
        new("packed with xz", Unpack, ".xz", "\u00FD7zXZ"),
        new("packed with zstd", Unpack, ".zst .zstd", "(\u00B5/\u00FD"),
        new("packed with LZ4", Unpack, ".lz4", "\u0004\"M\u0018"),
    ];

    private static readonly Kind WebPage = new("a web page (HTML)", "If a download gave it, fetch the raw file instead", "");
    private static readonly Kind Xml = new("XML, not a table", "Save the table as CSV, .xlsx or Parquet", "");
    private static readonly Kind Json = new("JSON, not a table", "Save its records as CSV or Parquet", "");

    /// <summary>A sentence with the cure, if the name ends like a kind that Svor does not read.</summary>
    public static string? ByName(string file) => Ended(file)?.Describe(file);

    /// <summary>For a file that should be a table or a zip. A name counts only where the content is not text.</summary>
    public static void Refuse(string file, ReadOnlySpan<byte> start)
    {
        var text = Encoding.Latin1.GetString(start[..Math.Min(start.Length, StartBytes)]);
        var kind = Array.Find(Kinds, kind => kind.Starts(text)) ?? Markup(text) ?? (text.Contains('\0') ? Ended(file) : null);
        if (kind is not null && !(kind == Ended(file) && text is ['\u00FF', '\u00FE', ..]))
        {
            throw new InputException(kind.Describe(file));
        }
    }

    /// <summary>A clone made without Git LFS has a pointer in place of any large file, whatever its kind.</summary>
    public static void RefusePointer(string file, ReadOnlySpan<byte> start)
    {
        if (Pointer.Starts(Encoding.Latin1.GetString(start)))
        {
            throw new InputException(Pointer.Describe(file));
        }
    }

    public static byte[] Start(Stream stream)
    {
        var start = new byte[StartBytes];
        return start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
    }

    private static Kind? Ended(string file) => Path.GetExtension(file).ToLowerInvariant() is { Length: > 0 } ending
        ? Array.Find(Kinds, kind => kind.Endings.Split(' ').Contains(ending))
        : null;

    private static Kind? Markup(string start)
    {
        var text = string.Concat(start.TrimStart('\u00EF', '\u00BB', '\u00BF').Where(c => !char.IsWhiteSpace(c))).ToLowerInvariant();
        bool Starts(params string[] marks) => marks.Any(mark => text.StartsWith(mark, StringComparison.Ordinal));
        return Starts("<!doctypehtml", "<html", "<table") ? WebPage
            : Starts("<?xml") ? Xml
            : Starts("{\"", "[{\"", "[[\"") ? Json
            : null;
    }

    private sealed record Kind(string Name, string Cure, string Endings, params string[] Marks)
    {
        public bool Starts(string text) => Marks.Any(mark => text.StartsWith(mark, StringComparison.Ordinal));

        public string Describe(string file) => $"{file} is {Name}. {Cure}.";
    }
}

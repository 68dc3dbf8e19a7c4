using System.IO.Compression;
using System.Text;
using Svor.Files.Surveys;
using Svor.Files.Tables;
using Svor.Files.Tables.Csv;
using Svor.Model;
using Svor.Model.Settings;

namespace Svor.Files.Storage;

/// <summary>
/// A survey's files and tables by name, in any case: in a folder, a zip or one file. Nothing read from it says which, or where it lies,
/// so every host reports alike. Not for several threads at once.
/// </summary>
internal sealed class SurveySource : IDisposable
{
    private const int MostTablesCompared = 20;

    private readonly List<StoredFile> files;
    private readonly string? folder;
    private readonly ZipArchive? archive;
    private CodePages? codePages;
    private IEnumerable<string> expectedTexts = [];
    private string? namedEncoding;

    private SurveySource(List<StoredFile> files, string? folder = null, ZipArchive? archive = null)
    {
        this.files = files;
        this.folder = folder;
        this.archive = archive;
        Names = [.. files.Select(file => file.Name).Where(name => !name.Contains('/')).Distinct().Order(StringComparer.Ordinal)];
    }

    /// <summary>In ordinal order, without hidden files. Files in folders below can be opened too, as in <c>raw/trips.csv</c>.</summary>
    public IEnumerable<string> Names { get; }

    /// <summary>
    /// The file that was given as the survey, if one was. <see cref="Names"/> then has only it and any mapping.json and settings.json
    /// beside it, though its other neighbours can be opened by their full names.
    /// </summary>
    public string? SingleFile { get; private init; }

    /// <summary>A folder, a zip, or one file: a workbook, a table or MATSim plans.</summary>
    public static SurveySource FromPath(string path)
    {
        if (Directory.Exists(path))
        {
            return FromFolder(path);
        }

        if (!File.Exists(path))
        {
            throw new InputException($"There is no survey at '{path}'. Give a folder or a zip that holds households.csv and trips.csv.");
        }

        var name = Path.GetFileName(path);
        var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        if (FileNames.MayBeTable(name) || FileNames.Ending(name) == ".xml")
        {
            var beside = FilesIn(folder).Where(other => other.Name.ToLowerInvariant() is "mapping.json" or "settings.json");
            return new SurveySource([new StoredFile(name, path), .. beside], folder) { SingleFile = name };
        }

        if (FileKinds.ByName(FileNames.Plain(name)) is { } kind)
        {
            throw new InputException(kind);
        }

        return Path.GetExtension(path).ToLowerInvariant() is ".json" or ".gz" or ".bz2"
            ? throw new InputException($"'{path}' is not a survey. Give a folder, a zip, MATSim plans, or a table: CSV, .xlsx or Parquet.")
            : FromZip(StoredFile.Readable(path, () => File.OpenRead(path)), leaveOpen: false);
    }

    public static SurveySource FromFolder(string path) => new(FilesIn(path), path);

    /// <summary>The stream must be seekable, and stays the caller's to close.</summary>
    public static SurveySource FromZip(Stream zip) => FromZip(zip, leaveOpen: true);

    /// <summary>Gives the mapping's texts, and any encoding that it names for a table, by which to settle the others' code page.</summary>
    public void Expect(IEnumerable<string> texts, string? encoding) => (expectedTexts, namedEncoding, codePages) = (texts, encoding, null);

    public bool Has(string name) => Named(name).Count > 0;

    /// <summary>A file's content, within the <see cref="Limits"/>, and unpacked if its name ends in .gz or .bz2.</summary>
    public Stream Open(string name) => Only(name).Open(seekable: false);

    /// <summary>Like <see cref="Open"/>, but the stream can seek, at the cost of a temporary copy of a file in a zip.</summary>
    public Stream OpenSeekable(string name) => Only(name).Open(seekable: true);

    /// <summary>
    /// The name of the file that holds a table, or null. The table is given by its file's name, with or without .gz or .bz2; by a stem
    /// such as <c>trips</c>; or by the name of a sheet in one of the survey's workbooks. A Parquet file stands in for a CSV that
    /// is not there.
    /// </summary>
    /// <exception cref="InputException">Two files could be meant.</exception>
    public string? FindTable(string table)
    {
        var listed = files.Where(file => Names.Contains(file.Name)).OrderBy(file => file.Name, StringComparer.Ordinal).ToList();
        Func<IEnumerable<StoredFile>>[] searches =
        [
            () => Named(table),
            () => listed.Where(file => Same(file.PlainName, table)),
            () => listed.Where(file => FileNames.MayBeTable(file.Name) && !FileNames.IsParquet(file.Name) && HasStem(file, table)),
            () => listed.Where(file => FileNames.IsParquet(file.Name)
                && HasStem(file, FileNames.Ending(table) == ".csv" ? FileNames.Stem(table) : table)),
            () => listed.Where(file => FileNames.IsWorkbook(file.Name) && file.Workbook.Find(table) is not null),
        ];
        return searches.Select(search => search().ToList()).FirstOrDefault(found => found.Count > 0) switch
        {
            null => null,
            [var only] => only.Name,
            var found => throw new InputException($"The survey has both {found[0].Name} and {found[1].Name}. Keep one."),
        };
    }

    /// <summary>
    /// Opens a table, given as to <see cref="FindTable"/>, as often as is wanted. The hoped-for column names tell its header from any
    /// titles. Pass it to <see cref="SurveyNotes.AddReading"/> once it is read.
    /// </summary>
    public Table OpenTable(string table, TableOptions? options = null, IEnumerable<string>? hoped = null)
    {
        var file = Only(FindTable(table) ?? table);
        return file.OpenTable(FileNames.Stem(table), options ?? new TableOptions(), hoped ?? [], () => CodePageOf(file, hoped ?? []));
    }

    public void Dispose()
    {
        files.ForEach(file => file.Dispose());
        archive?.Dispose();
    }

    private static bool Same(string name, string other) => name.Equals(other, StringComparison.OrdinalIgnoreCase);

    private static bool HasStem(StoredFile file, string stem) => Same(FileNames.Stem(file.Name), stem);

    private static List<StoredFile> FilesIn(string folder) =>
    [
        .. from path in StoredFile.Readable(folder, () => Directory.GetFiles(folder))
           let name = Path.GetFileName(path)
           where !FileNames.IsLitter(name)
           select new StoredFile(name, path),
    ];

    private static SurveySource FromZip(Stream zip, bool leaveOpen)
    {
        try
        {
            var archive = ZipFiles.Open("The survey", zip, leaveOpen);
            return new SurveySource(SurveyZip.Files(archive), archive: archive);
        }
        catch (Exception failure) when (failure is InvalidDataException or InputException)
        {
            zip.Position = 0;
            var start = FileKinds.Start(zip);
            if (!leaveOpen)
            {
                zip.Dispose();
            }

            FileKinds.Refuse("The survey", start);
            throw failure as InputException ?? new InputException(start.AsSpan().StartsWith("PAR1"u8)
                ? "The survey is a Parquet file. Name it trips.parquet, and zip it with any other tables."
                : "The survey is not a zip file, or it is damaged or cut short. Zip its files again.");
        }
    }

    private Encoding CodePageOf(StoredFile file, IEnumerable<string> hoped)
    {
        if (codePages is null)
        {
            var named = namedEncoding is null ? null : TextEncoding.Named("mapping.json", namedEncoding);
            var usual = named is { IsSingleByte: true } ? Encoding.GetEncoding(named.CodePage) : TextEncoding.Western;
            codePages = new CodePages([.. expectedTexts, .. hoped], usual);
            foreach (var other in files.Where(other => FileNames.MayBeTable(other.Name)).Prepend(file).Distinct().Take(MostTablesCompared))
            {
                Compare(other, codePages);
            }
        }

        return codePages.For(file.PlainName);

        static void Compare(StoredFile file, CodePages pages)
        {
            try
            {
                IEnumerable<string?> sheets = FileNames.IsWorkbook(file.Name) ? [.. file.Workbook.Sheets] : [null];
                foreach (var sheet in sheets)
                {
                    using var table = file.OpenTable("", new TableOptions { Sheet = sheet }, hoped: [], codePage: null);
                    pages.Add(table);
                }
            }
            catch (InputException)
            {
                // If the survey needs this table, reading it in earnest will say what is wrong.
            }
        }
    }

    /// <summary>A name may lead down from the survey's folder, but never out of it.</summary>
    private List<StoredFile> Named(string name)
    {
        var parts = name.Split('/', '\\').Where(part => part != ".").ToArray();
        var relative = string.Join('/', parts);
        if (folder is not null && !files.Exists(file => Same(file.Name, relative))
            && !parts.Any(part => part.Length == 0 || FileNames.IsLitter(part) || part.Contains(':'))
            && Path.Join(folder, relative) is var path && File.Exists(path))
        {
            files.Add(new StoredFile(relative, path));
        }

        return files.FindAll(file => Same(file.Name, relative));
    }

    private StoredFile Only(string name) => Named(name) switch
    {
        [var file] => file,
        [] => throw new InputException($"The survey has no {Spelling.Quote(name)}. Add it, or correct its name."),
        _ => throw new InputException($"The survey has more than one {name}. Keep one."),
    };
}

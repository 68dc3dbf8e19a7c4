using System.IO.Compression;
using System.Text;
using System.Xml;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using Svor.Model;
using Svor.Model.Settings;

namespace Svor.Files.Tables.Workbooks;

/// <summary>
/// An .xlsx file, checked against the limits before any of it is parsed. The library parses a whole sheet merely to open it or to pass it,
/// and a table is opened several times. So the workbook is parsed once, and its rows are saved in a temporary file.
/// </summary>
internal sealed class Workbook : IDisposable
{
    private const int LongestXmlText = 10 * Limits.CellLength;

    private readonly string file;
    private readonly Func<Stream> open;
    private readonly List<string> sheets = [];
    private readonly List<long> starts = [];
    private readonly FileStream saved = Packed.TemporaryFile();

    /// <summary>The file is opened twice, and must be seekable.</summary>
    public Workbook(string file, Func<Stream> open, long packedBytes)
    {
        this.file = file;
        this.open = open;
        try
        {
            CheckParts();
            using var reader = Reader();
            do
            {
                sheets.Add(reader.Name ?? throw Damaged(file));
                starts.Add(saved.Position);
                using var rows = new SheetRows(Title(reader.Name, reader.ResultsCount), reader) { PackedBytes = packedBytes };
                SavedRows.Save(rows, saved);
                Limits.CheckSize(file, saved.Position, packedBytes);
            }
            while (reader.NextResult());
            saved.Flush();
        }
        catch (Exception failure)
        {
            saved.Dispose();
            if (IsDamage(failure))
            {
                throw Damaged(file);
            }

            throw;
        }
    }

    public IReadOnlyList<string> Sheets => sheets;

    public void Dispose() => saved.Dispose();

    /// <summary>The sheet of this name, whatever its case and spacing.</summary>
    public string? Find(string? name) => name is null ? null : sheets.Find(sheet => Spelling.Fold(sheet) == Spelling.Fold(name));

    /// <summary>Opens the sheet that the options name; else the one named like the table; else the only one with such columns.</summary>
    public Table Open(string table, TableOptions options, IEnumerable<string> hoped)
    {
        var keys = hoped.Select(Header.Key).ToHashSet();
        var named = Find(options.Sheet ?? table);
        List<string> candidates = named is not null ? [named] : options.Sheet is null ? sheets : [];
        var found = candidates.Select(sheet => (Sheet: sheet, Header: HeaderSearch.Best(Rows(sheet), keys, options.HeaderRow))).ToList();
        var most = found.Select(sheet => sheet.Header.Hits).DefaultIfEmpty().Max();
        if (found.Count > 1)
        {
            found.RemoveAll(sheet => sheet.Header.Row == 0 || sheet.Header.Hits < most);
        }

        if (found is not [var (name, header)])
        {
            var problem = options.Sheet is null
                ? "has several sheets that may be meant"
                : $"has no sheet {Spelling.Quote(options.Sheet)}";
            throw new InputException(
                $"{file} {problem}. Set \"sheet\" in mapping.json to one of {Wording.List([.. sheets.Select(s => Spelling.Quote(s))])}.");
        }

        var form = new TableForm(options.HeaderRow ?? header.Row) { DecimalMark = options.DecimalMark, DateOrder = options.DateOrder };
        var opened = new Table(() => Rows(name), form);
        if (named is null && sheets.Count > 1)
        {
            opened.Note($"{file}: sheet {Spelling.Quote(name)} is read. For another, set \"sheet\" in mapping.json.");
        }

        return opened;
    }

    /// <summary>The library has no one exception for a file that it cannot make sense of.</summary>
    public static bool IsDamage(Exception failure) => failure is ExcelReaderException or XmlException or InvalidDataException
        or FormatException or OverflowException or ArgumentException or InvalidOperationException or NotSupportedException
        or IndexOutOfRangeException or NullReferenceException or KeyNotFoundException;

    public static InputException Damaged(string file) =>
        new($"{file} cannot be read as a workbook: it is damaged, has a password or is of another kind. Save it again as .xlsx or CSV.");

    private string Title(string sheet, int sheetCount) => sheetCount == 1 ? file : $"{file}, sheet {Spelling.Quote(sheet)}";

    private SavedRows Rows(string sheet)
    {
        var stream = Packed.OpenShared(saved.Name);
        stream.Position = starts[sheets.IndexOf(sheet)];
        return new SavedRows(Title(sheet, sheets.Count), stream);
    }

    private IExcelDataReader Reader()
    {
        // The library asks for Windows-1252 as it starts, even for a file that has no use for it.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var stream = open();
        try
        {
            return ExcelReaderFactory.CreateOpenXmlReader(stream);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    private void CheckParts()
    {
        using var stream = open();
        using var zip = ZipFiles.Open(file, stream, leaveOpen: true);
        var total = 0L;
        foreach (var part in zip.Entries)
        {
            Limits.CheckHeldSize(file, part.Length, part.CompressedLength);
            Limits.CheckSize(file, total += part.Length, stream.Length);
            if (part.Length > Limits.HeldBytes && !part.FullName.Contains("worksheets", StringComparison.OrdinalIgnoreCase))
            {
                throw Limits.Passed(file, Limits.HeldBytes >> 20, "MiB of texts or styles", "Save its sheets as CSV.");
            }
        }

        foreach (var part in zip.Entries.Where(part => part.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase)))
        {
            CheckXml(part);
        }
    }

    private void CheckXml(ZipArchiveEntry part)
    {
        using var content = part.Open();
        using var xml = new BoundedXml(content, LongestXmlText);
        try
        {
            if (!ZipFiles.IsIntact(part, xml))
            {
                throw Damaged(file);
            }
        }
        catch (XmlException) when (xml.IsTooLong)
        {
            throw Limits.Passed(file, Limits.CellLength, "characters in a cell");
        }
    }
}

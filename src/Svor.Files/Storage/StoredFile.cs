using System.IO.Compression;
using System.Text;
using Svor.Files.Tables;
using Svor.Files.Tables.Columnar;
using Svor.Files.Tables.Csv;
using Svor.Files.Tables.Workbooks;
using Svor.Model;

namespace Svor.Files.Storage;

/// <summary>
/// One file of a survey, on disk or in a zip. It is checked once and may then be opened often. Packed content goes to a temporary file
/// with a name of the system's choosing, so no name in a zip is ever written to.
/// </summary>
internal sealed class StoredFile : IDisposable
{
    private readonly string? path;
    private readonly ZipArchiveEntry? entry;
    private FileStream? unpacked;
    private Workbook? workbook;
    private bool isChecked;

    public StoredFile(string name, string path) => (Name, this.path) = (name, path);

    public StoredFile(string name, ZipArchiveEntry entry) => (Name, this.entry) = (name, entry);

    public string Name { get; }

    public string PlainName => FileNames.Plain(Name);

    public Workbook Workbook
    {
        get
        {
            if (workbook is null)
            {
                FileKinds.Refuse(PlainName, Start());
                workbook = new Workbook(PlainName, () => Open(seekable: true), StoredBytes());
            }

            return workbook;
        }
    }

    /// <summary>The table goes by the plain name, because a flaw's text goes into the plan, which packing must not change.</summary>
    public Table OpenTable(string table, TableOptions options, IEnumerable<string> hoped, Func<Encoding>? codePage)
    {
        if (FileNames.IsWorkbook(Name))
        {
            return Workbook.Open(table, options, hoped);
        }

        var start = Start();
        if (FileNames.IsParquet(Name) || start is [(byte)'P', (byte)'A', (byte)'R', (byte)'1', < (byte)' ', ..])
        {
            FileKinds.Refuse(PlainName, start);
            return ParquetRows.Open(PlainName, () => Open(seekable: true), StoredBytes(), options);
        }

        return TextTable.Open(PlainName, () => Open(seekable: false), options, hoped, StoredBytes(), codePage);
    }

    public Stream Open(bool seekable)
    {
        try
        {
            if (unpacked is null && (PlainName != Name || (seekable && entry is not null)))
            {
                unpacked = Unpack();
            }

            // A table's rows are weighed as they are read, and skims may be mostly zeros.
            if (!FileNames.MayBeTable(Name) && FileNames.Ending(Name) is not (".omx" or ".h5" or ".hdf5"))
            {
                Limits.CheckHeldSize(Name, unpacked?.Length ?? entry?.Length ?? 0, StoredBytes());
            }

            return unpacked is null ? OpenAsStored() : Packed.OpenShared(unpacked.Name);
        }
        catch (Exception failure) when (Packed.IsDamage(failure))
        {
            throw new InputException($"{Name} cannot be unpacked: it is damaged, cut short or has a password. Pack or copy it again.");
        }
    }

    public void Dispose()
    {
        workbook?.Dispose();
        unpacked?.Dispose();
    }

    public static T Readable<T>(string name, Func<T> open)
    {
        try
        {
            return open();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"{name} cannot be opened. Check that it exists, that you may read it and that no program has it locked.");
        }
    }

    // Sharing lets a file be read while Excel has it open.
    private byte[] Start()
    {
        using var content = Open(seekable: false);
        return FileKinds.Start(content);
    }

    private long StoredBytes() => entry?.CompressedLength ?? Readable(Name, () =>
    {
        using var file = Packed.OpenShared(path!);
        return file.Length;
    });

    private Stream OpenAsStored()
    {
        Stream Stored() => entry?.Open() ?? Readable(Name, () => Packed.OpenShared(path!));
        if (isChecked)
        {
            return Stored();
        }

        if (entry is not null)
        {
            Packed.CheckEntry(Name, entry);
        }
        else
        {
            Limits.CheckSize(Name, StoredBytes(), StoredBytes());
        }

        using var content = Stored();
        var start = FileKinds.Start(content);
        FileKinds.RefusePointer(Name, start);
        if (PlainName != Name)
        {
            FileKinds.Refuse(Name, start);
        }

        isChecked = true;
        return Stored();
    }

    private FileStream Unpack()
    {
        using var stored = OpenAsStored();
        var target = Packed.TemporaryFile();
        try
        {
            if (PlainName == Name)
            {
                stored.CopyTo(target);
            }
            else
            {
                Packed.Unpack(Name, stored, StoredBytes(), target);
            }

            target.Flush();
            return target;
        }
        catch
        {
            target.Dispose();
            throw;
        }
    }
}

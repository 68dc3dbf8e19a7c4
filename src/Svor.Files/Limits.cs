using System.Globalization;
using Svor.Model;

namespace Svor.Files;

/// <summary>The most that Svor reads. A million trips are about 100 MB. docs/surveys.md states the main figures.</summary>
internal static class Limits
{
    public const int JsonBytes = 16 << 20;
    public const int ZipEntries = 10_000;

    /// <summary>For a table whose rows are held as objects.</summary>
    public const int Rows = 5_000_000;

    /// <summary>For households and trips, which are held packed. São Paulo makes 28 million trips a day.</summary>
    public const int SurveyRows = 50_000_000;

    /// <summary>For a plan's own tables, where a trip makes several legs and stops.</summary>
    public const int PlanRows = 10 * SurveyRows;

    public const int Columns = 16_384;
    public const int CellLength = 100_000;
    public const int RowLength = 2_000_000;

    /// <summary>For what is held in memory as it is, such as a workbook's list of texts.</summary>
    public const int HeldBytes = 128 << 20;

    private const long FileBytes = 16L << 30;

    // Real tables shrink 5 to 50 times, so a bomb shows itself long before FileBytes.
    private const int PackingRatio = 200;
    private const int BytesAtAnyRatio = 256 << 20;
    private const int HeldBytesAtAnyRatio = 8 << 20;

    // Past what zip or gzip can do in one go, even to the million blank rows that Excel may save below a table.
    private const int ExtremeRatio = 1100;

    // A row that says anything new takes a byte or more, however it is packed.
    private const int RowsPerPackedByte = 2;
    private const int RowsAtAnyRatio = 50_000;

    // Past Rows, a table must be as varied as real trips, so that no small file can fill the memory.
    private const int PackedBytesPerSurveyRow = 4;

    public static void CheckSize(string file, long bytes, long packedBytes)
    {
        if (bytes > FileBytes)
        {
            throw Passed(file, FileBytes >> 30, "GiB unpacked");
        }

        CheckRatio(file, bytes, packedBytes, BytesAtAnyRatio, PackingRatio);
        CheckRatio(file, bytes, packedBytes, HeldBytesAtAnyRatio, ExtremeRatio);
    }

    /// <summary>For content that has no blank rows to pass over, so that all of it costs memory: XML, networks, Parquet's pages.</summary>
    public static void CheckHeldSize(string file, long bytes, long packedBytes) =>
        CheckRatio(file, bytes, packedBytes, HeldBytesAtAnyRatio, PackingRatio);

    /// <summary>A few packed bytes can stand for millions of rows that repeat, and each row that is read costs memory.</summary>
    public static void CheckContent(string file, long filledRows, long characters, long packedBytes)
    {
        if (filledRows > MostRows(packedBytes) || (characters > HeldBytesAtAnyRatio && characters / PackingRatio > packedBytes))
        {
            throw new InputException(string.Create(CultureInfo.InvariantCulture, $"{file} holds far more than real data could in its " +
                $"{packedBytes:N0} packed bytes, so its rows must repeat. If it is a real table, give it as plain CSV in a folder."));
        }
    }

    public static int MostRows(long packedBytes) => (int)Math.Max(
        Math.Clamp(RowsPerPackedByte * Math.Min(packedBytes, Rows), RowsAtAnyRatio, Rows),
        Math.Min(packedBytes / PackedBytesPerSurveyRow, PlanRows));

    public static byte[] ReadWhole(string file, Stream stream, int mostBytes)
    {
        using var bytes = new MemoryStream();
        var block = new byte[1 << 14];
        while (stream.Read(block) is > 0 and var count)
        {
            bytes.Write(block, 0, count);
            if (bytes.Length > mostBytes)
            {
                throw Passed(file, mostBytes >> 20, "MiB");
            }
        }

        return bytes.ToArray();
    }

    public static InputException Passed(string where, long limit, string unit, string cure = "Keep only what the plan needs.") =>
        new(string.Create(CultureInfo.InvariantCulture, $"{where} is past Svor's limit of {limit:N0} {unit}. {cure}"));

    private static void CheckRatio(string file, long bytes, long packedBytes, int bytesAtAnyRatio, int ratio)
    {
        if (bytes > bytesAtAnyRatio && bytes / ratio > packedBytes)
        {
            throw new InputException($"{file} unpacks to over {bytesAtAnyRatio >> 20} MiB and over {ratio} times its packed " +
                "size, which is past Svor's limit. If it is a real survey, unpack it first.");
        }
    }
}

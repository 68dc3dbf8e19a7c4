using System.IO.Compression;
using System.Text;
using Svor.Files.Storage;
using Svor.Files.Tables;
using Svor.Files.Tables.Csv;
using Svor.Model;

namespace Svor.Files.Tests.Tables;

/// <summary>Small tables, opened the way a survey's are.</summary>
internal static class Sample
{
    public static readonly string[] Hoped = ["id", "value"];

    public static Table Open(string text, TableOptions? options = null) => Open(Encoding.UTF8.GetBytes(text), options);

    public static Table Open(byte[] bytes, TableOptions? options = null) =>
        TextTable.Open("t.csv", () => new MemoryStream(bytes), options ?? new TableOptions(), Hoped);

    /// <summary>A table with the given cells, apart by |, in its column <c>value</c>.</summary>
    public static Table Column(string cells, TableOptions? options = null) =>
        Open("id;value\n" + string.Concat(cells.Split('|').Select(cell => $"x;{cell}\n")), options);

    public static List<T> Values<T>(this Table table, Func<Cells, Column, T> read)
    {
        var (cells, value, values) = (new Cells(table), table.Header.Find("value"), new List<T>());
        while (cells.NextRow())
        {
            values.Add(read(cells, value));
        }

        return values;
    }

    /// <summary>Each row as its id, = and its number.</summary>
    public static string Pairs(this Table table) => string.Join(' ', table.Values((cells, value) =>
        FormattableString.Invariant($"{cells.Id(table.Header.Find("id"))}={cells.Number(value, -1e9, 1e9)}{cells.Flaw?.Code}")));

    /// <summary>Each row of a file of any kind, with | between its cells.</summary>
    public static List<string> Cells(string file, byte[] bytes)
    {
        using var source = new MemoryFolder { [file] = bytes }.Source();
        using var table = source.OpenTable(file);
        List<string> rows = [];
        while (table.NextRow())
        {
            rows.Add(string.Join('|', Enumerable.Range(0, table.CellCount).Select(index => table[new Column("", index)].ToString())));
        }

        return rows;
    }

    public static string Refusal(Func<object> read) => Assert.Throws<InputException>(read).Message;

    public static SurveySource Source(this MemoryFolder files) => SurveySource.FromZip(new MemoryStream(files.Zip()));

    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }
}

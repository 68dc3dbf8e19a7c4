using System.Text;
using Svor.Files.Tables;
using Svor.Files.Tables.Csv;
using Svor.Model;

namespace Svor.Files.Tests.Tables;

/// <summary>The two quick ways through a table that Svor wrote, on cells with quotes and line breaks that straddle their buffers.</summary>
public sealed class PartRowsTests
{
    private static readonly CsvLayout<string[]> Layout =
        new CsvLayout<string[]>().Text("a", row => row[0]).Text("b", row => row[1]).Text("c", row => row[2]);

    private readonly List<string[]> rows;

    public PartRowsTests()
    {
        var random = new Random(1);
        rows = [.. Enumerable.Range(0, 5000).Select(_ => new[] { Cell(), Cell(), Cell() })];

        string Cell() => $"x{new string(random.GetItems("ab,\"\né".AsSpan(), random.Next(30)))}x";
    }

    [Fact]
    public void The_first_columns_are_read_whatever_the_others_hold()
    {
        using var table = new CsvTable("t.csv", new MemoryStream(BytesOf(rows)), columns: 1);
        var (cells, first) = (new Cells(table), table.Header.Require("a"));

        Assert.Equal(rows.Select(row => row[0]), cells.ReadAll(() => cells.Text(first)));
    }

    [Fact]
    public void A_quote_left_open_in_a_column_that_is_passed_over_is_refused()
    {
        using var table = new CsvTable("t.csv", new MemoryStream(Encoding.UTF8.GetBytes("a,b\n1,\"2\n3,4\n")), columns: 1);

        Assert.Contains("row 2", Assert.Throws<InputException>(() => table.NextRow()).Message);
    }

    [Fact]
    public void Rows_that_are_copied_are_the_table_of_those_rows()
    {
        using var copy = new MemoryStream();

        var lengths = RawRecords.Copy(new MemoryStream(BytesOf(rows)), copy, row => row % 3 == 0);

        Assert.Equal(BytesOf(rows.Where((_, i) => i % 3 == 2)), copy.ToArray());
        Assert.Equal((6, copy.Length - 6), lengths);
    }

    private static byte[] BytesOf(IEnumerable<string[]> rows)
    {
        using var bytes = new MemoryStream();
        Layout.Write(bytes, rows);
        return bytes.ToArray();
    }
}

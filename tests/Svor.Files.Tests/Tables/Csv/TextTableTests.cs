using System.Text;
using Svor.Files.Tables;
using Svor.Files.Tables.Csv;

namespace Svor.Files.Tests.Tables.Csv;

public sealed class TextTableTests
{
    [Theory]
    [InlineData("id,value\n007,1.5\nb,2")]
    [InlineData("id;value\r\n007;1,5\r\nb;2\r\n\u001A")]
    [InlineData("ID\t Value \r007\t1,5\rb\t2\r")]
    [InlineData("id|value\n|(km)\n007|1.5\n\n|\nb|2\n")]
    [InlineData("id   value\n 007  1.5\n\"b\" 2\n")]
    [InlineData("\uFEFFsep=;\n\"id\";\"value\"\n\"007\" ; \"1,5\"\nb;2\n")]
    [InlineData("\"Survey\" of 2030; north, south\n\nid,value,\n007,\"1,5\",\nb,2,\nTotal,,\n")]
    [InlineData("Title\nid,value,note\n007,1.5,5\" of snow\nid,value,note\nb,2,\"two\nlines\"\nTotal,3.5\nSource: the city\n")]
    [InlineData("id,value,note\n--,-----,----\n=\"007\",1.5,\nb,2,\n(2 rows)\n# end\n")]
    public void A_table_reads_the_same_however_it_is_laid_out(string text) => Assert.Equal("007=1.5 b=2", Sample.Open(text).Pairs());

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-8", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    public void Unicode_is_known_with_or_without_a_byte_order_mark(string name, bool marked)
    {
        using var table = Sample.Open(Encoding.GetEncoding(name).GetBytes($"{(marked ? "\uFEFF" : "")}id,value\nSão 東京,1"));

        Assert.Equal("São 東京=1", table.Pairs());
        Assert.Empty(table.Notes);
    }

    [Fact]
    public void Western_text_is_read_with_a_note_however_late_its_first_accent()
    {
        using var table = Sample.Open(Encoding.Latin1.GetBytes($"id,value\n{new string('\n', 200_000)}Conceição,1"));

        Assert.Equal("Conceição=1", table.Pairs());
        Assert.Contains("Windows-1252", Assert.Single(table.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void Another_alphabet_needs_its_encoding_only_where_it_is_used()
    {
        var cyrillic = CodePagesEncodingProvider.Instance.GetEncoding(1251)!;
        var used = cyrillic.GetBytes("id,value\nМосква,1");

        Assert.Equal("a=1", Sample.Open(cyrillic.GetBytes("id,value,city\na,1,Москва")).Pairs());
        Assert.Matches("row 2, column id.*\"encoding\"", Sample.Refusal(() => Sample.Open(used).Pairs()));
        Assert.Equal("Москва=1", Sample.Open(used, new TableOptions { Encoding = "cp1251" }).Pairs());
    }

    [Fact]
    public void Utf8_with_a_stray_byte_is_refused_rather_than_garbled() => Assert.Contains(
        "\"encoding\"", Sample.Refusal(() => Sample.Open([.. "id,value\nSão"u8, 0xE9, .. ",1"u8]).Pairs()), StringComparison.Ordinal);

    [Fact]
    public void An_accent_stored_apart_from_its_letter_is_the_same_id() =>
        Assert.Equal("S\u00E3o=1", Sample.Open("id,value\nSa\u0303o\0,1").Pairs());

    [Fact]
    public void A_character_across_two_blocks_is_still_utf8() => Assert.All(Enumerable.Range(65_520, 10), padding =>
        Assert.Equal("東京=1", Sample.Open($"id,value{new string('\n', padding)}東京,1").Pairs()));

    [Fact]
    public void Rows_that_are_passed_over_are_noted()
    {
        using var table = Sample.Open("Title\nid,value,note\nTotality,1,kept\nTotal,1,2\nNot for sale\n");

        Assert.Equal("Totality=1", table.Pairs());
        Assert.Matches("from row 2.*row 4 .* total.*row 5 .* remark", string.Concat(table.Notes.Concat(table.Warnings)));
    }

    [Fact]
    public void The_users_header_row_and_delimiter_overrule_the_search() =>
        Assert.Equal("a=1", Sample.Open("id,value\nid~value\na~1", new TableOptions { HeaderRow = 2, Delimiter = '~' }).Pairs());

    [Theory]
    [InlineData("id,value\n\"a,1\nb,2\n")]
    [InlineData("id,value\n\"a,1\n\"b\",2\n")]
    public void An_open_quote_never_swallows_rows(string text) =>
        Assert.Contains("row 2, column 1: a double quote", Sample.Refusal(() => Sample.Open(text).Pairs()), StringComparison.Ordinal);

    [Theory]
    [InlineData("id,value,note\na,1,\"\nb,2,\"\nc,3,x\n", 2)]
    [InlineData("id\tvalue\tnote\n\"\t1\tx\n\"\t2\ty\n", 2)]
    [InlineData("id, value, note\na, 1, \"big\nb, 2, x\nc, 3, 5\"\n", 2)]
    [InlineData("id,value,note\na,1,\"x\nb,2\nc,3\"\n", 2)]
    [InlineData("id,value,\"note\na,1,x\"\nb,2,y\n", 1)]
    public void Rows_between_two_stray_quotes_stop_the_reading(string text, int row) =>
        Assert.Contains($"row {row}: a double quote opens a cell", Sample.Refusal(() => Sample.Open(text).Pairs()));

    [Fact]
    public void Prose_with_commas_and_line_breaks_is_one_cell() =>
        Assert.Equal("a=1 b=2", Sample.Open("id,value,note\na,1,\"bus, tram, train,\nand then a walk\"\nb,2,\n").Pairs());

    [Fact]
    public void NA_is_no_value_but_may_be_an_id() =>
        Assert.Equal("NA= b= c= d=", Sample.Open("id,value\nNA,NA\nb,#N/A\nc,null\nd,-").Pairs());

    [Fact]
    public void Svors_own_files_are_read_strictly()
    {
        using var table = new CsvTable("t.csv", new MemoryStream("id,value\na,NA\nb,\"1,5\"\nTotal,\n"u8.ToArray()));

        Assert.Equal("a=bad_number b=bad_number Total=", table.Pairs());
    }

    [Theory]
    [InlineData("", 'x', Limits.CellLength + 1, "100,000 characters in a cell")]
    [InlineData("\"", '\n', Limits.CellLength + 1, "100,000 characters in a cell")]
    [InlineData("", ',', Limits.Columns, "16,384 columns")]
    [InlineData("", '\n', Limits.Rows, "5,000,000 rows")]
    public void A_table_past_a_limit_is_refused(string start, char filler, int count, string limit) => Assert.Contains(
        limit, Sample.Refusal(() => Sample.Open($"id,value\n{start}{new string(filler, count)}").Pairs()), StringComparison.Ordinal);
}

using System.Text;
using Svor.Files.Tests.Surveys;
using Svor.Files.Tests.Tables;
using Svor.Model;

namespace Svor.Files.Tests;

public sealed class FileKindsTests
{
    private const string Pointer = "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n";

    [Theory]
    [InlineData("t.csv", "$FL2@(#) SPSS DATA FILE", "an SPSS file")]
    [InlineData("t.csv", "<stata_dta><header>", "a Stata file")]
    [InlineData("t.dta", "r\u0002\u0001\0", "a Stata file")]
    [InlineData("t.dat", "SQLite format 3\0", "an SQLite database")]
    [InlineData("t.parquet", "ARROW1\0\0", "a Feather or Arrow file")]
    [InlineData("t.csv.gz", "\u00FD7zXZ\0", "packed with xz")]
    [InlineData("t.xlsx", "\u00D0\u00CF\u0011\u00E0", "an old Excel workbook")]
    [InlineData("t.xlsx", "\n<!DOCTYPE html>", "a web page")]
    [InlineData("t.csv", "[\n {\"id\": 1}]", "JSON")]
    [InlineData("t.csv", Pointer, "a Git LFS pointer")]
    [InlineData("t.parquet", Pointer, "a Git LFS pointer")]
    [InlineData("t.csv.bz2", Pointer, "a Git LFS pointer")]
    public void A_file_of_another_kind_is_named(string file, string start, string kind) =>
        Assert.StartsWith($"{file} is {kind}", Sample.Refusal(() => Sample.Cells(file, Encoding.Latin1.GetBytes(start))));

    [Theory]
    [InlineData("t.csv", "[id],[value]\na,1")]
    [InlineData("t.xls", "id\tvalue\na\t1")]
    public void Text_that_only_looks_like_another_kind_is_read(string file, string text) =>
        Assert.Equal(["a|1"], Sample.Cells(file, Encoding.UTF8.GetBytes(text)));

    [Fact]
    public void The_kind_is_named_for_a_missing_table_a_network_and_an_upload()
    {
        Assert.Contains("trips.sav is an SPSS file. Save it", MemoryFolder.Of(("trips.sav", "")).Refusal());
        Assert.Contains("network.xml is a Git LFS pointer", SurveyReaderTests.Survey().Put("network.xml", Pointer).Refusal());
        Assert.Contains("is a RAR archive", Assert.Throws<InputException>(() => MemoryFolder.ReadZip("Rar!\u001A"u8.ToArray())).Message);
    }
}

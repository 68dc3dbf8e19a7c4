using System.IO.Compression;
using System.Text;
using Svor.Files.Tests.Surveys;
using Svor.Files.Tests.Surveys.Storage;
using Svor.Files.Tests.Tables;
using Svor.Files.Tests.Tables.Workbooks;
using Svor.Model;

namespace Svor.Files.Tests;

/// <summary>Small files that would fill the memory.</summary>
[Trait("Category", "Slow")]
public sealed class LimitsTests
{
    private static readonly string Sound = SurveyReaderTests.Survey().Text("trips.csv");

    [Fact]
    public void A_small_zip_of_junk_rows_is_refused_early()
    {
        var zip = SurveyReaderTests.Survey(Sound + Repeated("x\n", 4_900_000)).Zip(level: CompressionLevel.SmallestSize);
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Throws<InputException>(() => MemoryFolder.ReadZip(zip));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 200 << 20);
    }

    [Fact]
    public void Rows_that_repeat_are_refused_however_they_are_packed()
    {
        var text = Encoding.UTF8.GetBytes(Repeated("a,b\nc,d\n", 30_000));
        var book = WorkbookTests.Parts(("t", Repeated("<row><c><v>1</v></c></row>", 60_000))).Zip(level: CompressionLevel.Optimal);
        (string Name, byte[] Bytes)[] files = [("t.csv.gz", Sample.Gzip(text)), ("t.csv.bz2", PackedTests.Bzip2(text)), ("t.xlsx", book)];
        Assert.All(files, file => Assert.Contains("its rows must repeat", Sample.Refusal(() => Sample.Cells(file.Name, file.Bytes))));
    }

    [Fact]
    public void The_blank_rows_that_Excel_saves_are_no_junk() =>
        Assert.Equal(["a|1"], Sample.Cells("t.csv.gz", Sample.Gzip(Encoding.UTF8.GetBytes("id,value\na,1\n" + Repeated(",\n", 1 << 20)))));

    [Fact]
    public void A_table_of_little_but_flaws_is_stopped() =>
        Assert.Contains("over nine in ten", SurveyReaderTests.Survey(Sound + Repeated("x\n", 110_000)).Refusal());

    [Theory]
    [InlineData("<a>", 20_000, "plans.xml, line 1")]
    [InlineData("xxxx", 600_000, "plans.xml, line 1")]
    [InlineData("<person id='a'/>", 600_000, "times its packed size")]
    public void Xml_that_is_too_deep_too_long_or_too_tightly_packed_is_refused(string part, int count, string message)
    {
        var xml = Encoding.UTF8.GetBytes($"<population>{Repeated(part, count)}{Repeated("</a>", part == "<a>" ? count : 0)}</population>");
        var zip = new MemoryFolder { ["plans.xml"] = xml }.Zip(level: CompressionLevel.SmallestSize);
        Assert.Contains(message, Sample.Refusal(() => MemoryFolder.ReadZip(zip)));
    }

    private static string Repeated(string text, int count) => new StringBuilder().Insert(0, text, count).ToString();
}

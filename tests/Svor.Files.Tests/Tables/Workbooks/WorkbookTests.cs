using Svor.Files.Tables;
using Svor.Files.Tables.Times;

namespace Svor.Files.Tests.Tables.Workbooks;

public sealed class WorkbookTests
{
    private const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private static readonly string Header = Row(Text("id"), Text("value"));

    internal static string SoundRows =>
        $"{Header}\n<row r='2'><c r='A2' s='1'><v>7</v></c><c r='B2' s='2'><v>0.5</v></c></row>\n"
        + Row(Number("1.5", 3), Number("47546", 4));

    [Fact]
    public void Numbers_as_ids_keep_their_shown_zeros_and_all_their_digits()
    {
        var rows = Row(Text("Title")) + Header + Row(Number("7", style: 1), Number("1.234")) + Row(Number("1E+11"), Text("2,5"));
        using var source = Book(("trips", rows)).Source();
        using var table = source.OpenTable("trips", hoped: Sample.Hoped);

        Assert.Equal("00007=1.234 100000000000=2.5", table.Pairs());
    }

    [Fact]
    public void Cells_formatted_as_times_give_their_time_and_any_date()
    {
        string[] cells = [Number("0.3125", style: 2), Number("1.25", style: 2), Number("1.25", style: 3), Number("47546.75", style: 4)];
        using var source = Book(("trips", Header + string.Concat(cells.Select(cell => Row(Text("x"), cell))))).Source();
        using var table = source.OpenTable("trips");

        Assert.Equal(
            [new Moment(27_000), new Moment(108_000), new Moment(108_000), new Moment(64_800, new DateOnly(2030, 3, 4))],
            table.Values((row, value) => row.Moment(value, 48 * 3600)));
    }

    [Fact]
    public void A_sheet_is_found_by_its_name_by_the_users_word_or_by_its_columns()
    {
        using var source = Book(("Read me", Row(Text("Hello"))), ("Trips", Header + Row(Text("a"), Number("1")))).Source();

        Assert.Equal(("survey.xlsx", null), (source.FindTable("trips"), source.FindTable("zones")));
        Assert.Equal("a=1", source.OpenTable("trips").Pairs());
        Assert.Equal("a=1", source.OpenTable("survey.xlsx", new TableOptions { Sheet = "TRIPS" }).Pairs());
        Assert.Equal("a=1", source.OpenTable("survey", hoped: Sample.Hoped).Pairs());
        Assert.Contains("Set \"sheet\"", Sample.Refusal(() => source.OpenTable("survey")), StringComparison.Ordinal);
    }

    [Fact]
    public void An_endless_cell_is_refused_before_it_is_parsed()
    {
        using var source = Book(("trips", Row(Text(new string('x', 2_000_000))))).Source();

        Assert.StartsWith("survey.xlsx is past Svor's limit", Sample.Refusal(() => source.OpenTable("trips")), StringComparison.Ordinal);
    }

    [Fact]
    public void A_file_that_is_no_workbook_is_refused()
    {
        using var source = MemoryFolder.Of(("trips.xlsx", "id,value")).Source();

        Assert.Contains("cannot be read as a workbook", Sample.Refusal(() => source.OpenTable("trips")), StringComparison.Ordinal);
    }

    [Fact]
    public void A_workbook_is_parsed_once_however_often_its_sheets_are_opened()
    {
        var (bytes, opened) = (Parts(("a", SoundRows), ("b", SoundRows)).Zip(), 0);
        using var book = new Svor.Files.Tables.Workbooks.Workbook("t.xlsx", Open, bytes.Length);
        Assert.All(["a", "b", "b"], sheet =>
        {
            using var table = book.Open(sheet, new TableOptions(), Sample.Hoped);
            using var again = table.Reopen();
            Assert.True(again.NextRow());
        });

        // Once to check its sizes, and once to parse it.
        Assert.Equal(2, opened);

        Stream Open()
        {
            opened++;
            return new MemoryStream(bytes);
        }
    }

    private static string Row(params string[] cells) => $"<row>{string.Concat(cells)}</row>";

    private static string Text(string text) => $"<c t='inlineStr'><is><t>{text}</t></is></c>";

    private static string Number(string number, int style = 0) => $"<c s='{style}'><v>{number}</v></c>";

    private static MemoryFolder Book(params (string Name, string Rows)[] sheets) => new() { ["survey.xlsx"] = Parts(sheets).Zip() };

    /// <summary>Styles 1 to 4 are 00000, h:mm, [h]:mm:ss, and a date with a time.</summary>
    internal static MemoryFolder Parts(params (string Name, string Rows)[] sheets)
    {
        string Each(Func<int, string> part) => string.Concat(Enumerable.Range(1, sheets.Length).Select(part));
        var parts = MemoryFolder.Of(
            ("xl/workbook.xml", $"<workbook {Main} xmlns:r='{Relations}'><sheets>" +
                Each(n => $"<sheet name='{sheets[n - 1].Name}' sheetId='{n}' r:id='r{n}'/>") + "</sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels", "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>" +
                Each(n => $"<Relationship Id='r{n}' Type='{Relations}/worksheet' Target='worksheets/sheet{n}.xml'/>") + "</Relationships>"),
            ("xl/styles.xml", $"<styleSheet {Main}><numFmts><numFmt numFmtId='164' formatCode='00000'/></numFmts><cellXfs>" +
                string.Concat("0 164 20 46 22".Split(' ').Select(id => $"<xf numFmtId='{id}' applyNumberFormat='1'/>")) +
                "</cellXfs></styleSheet>"));
        foreach (var (index, sheet) in sheets.Index())
        {
            parts.Put($"xl/worksheets/sheet{index + 1}.xml", $"<worksheet {Main}><sheetData>{sheet.Rows}</sheetData></worksheet>");
        }

        return parts;
    }
}

using System.Text;
using Svor.Files.Congestion;
using Svor.Model;
using Svor.Model.Travel.Roads;

namespace Svor.Files.Tests.Congestion;

public sealed class TripMatrixTests
{
    private static readonly RoadNetwork Network = new([new("1", null), new("2", null), new("3", null)], []);

    [Theory]
    [InlineData("t.tntp", "<TOTAL OD FLOW> 12.5\n~ remark\nOrigin \t1 \n  1 :  0.0;  2 :  10.5; \r\n\nOrigin 3\n2 : 2;")]
    [InlineData("t.tntp", "\uFEFForigin 1 2:10.5\nORIGIN 3\n2:2e0 ~ remark")]
    [InlineData("t.csv", "origin,destination,vehicles\n1,2,10.5\n3,2,2\n")]
    [InlineData("t.csv", "Morning peak\nOrigin;Destination;Vehicles\r\n1;2;10,5\r\n3;2;2\r\n")]
    public void Each_form_gives_the_same_pairs(string file, string text)
    {
        var matrix = Read(text, file);

        Assert.Equal([new NodeDemand(0, 1, 10.5), new NodeDemand(2, 1, 2)], matrix.Pairs);
        Assert.Null(matrix.Warning);
    }

    [Theory]
    [InlineData("Origin 1\n9 : 1;", "t.tntp, line 2, column 1: '9' is not a node")]
    [InlineData("Origin 1\n2 : -1;", "line 2, column 5: a demand cannot be negative")]
    [InlineData("Origin 1\n2 : 1,5;", "'1,5' is not a number")]
    [InlineData("Origin 1\n2 : 1; 3 :", "line 2, column 8: expected a destination")]
    [InlineData("2 : 1;", "expected a line such as 'Origin 1'")]
    [InlineData("", "has no line such as 'Origin 1'")]
    public void A_flaw_is_named_with_its_place(string text, string complaint) =>
        Assert.Contains(complaint, Assert.Throws<InputException>(() => Read(text)).Message);

    [Fact]
    public void An_endless_line_is_refused() =>
        Assert.Contains("line 1 is past", Assert.Throws<InputException>(() => Read(new string('1', Limits.RowLength + 1))).Message);

    [Fact]
    public void A_file_that_is_cut_short_is_warned_of() =>
        Assert.Contains("add up to 4, but <TOTAL OD FLOW> is 10", Read("<TOTAL OD FLOW> 10\nOrigin 1\n2 : 4;").Warning);

    private static TripMatrix Read(string text, string file = "t.tntp") =>
        TripMatrix.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), file, Network);
}

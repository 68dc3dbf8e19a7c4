using Svor.Files.Tables.Times;

namespace Svor.Files.Tests.Tables;

public sealed class MatsimTimeTests
{
    [Theory]
    [InlineData("07:30:15", 27015.0)]
    [InlineData("7:30", 27000.0)]
    [InlineData("27000.5", 27000.5)]
    [InlineData("3.6E3", 3600.0)]
    [InlineData(" 00:90:00 ", 5400.0)]
    [InlineData("-00:30:00", null)]
    [InlineData("1:2:3:4", null)]
    [InlineData("7:", null)]
    [InlineData("NaN", null)]
    [InlineData("Infinity", null)]
    public void A_time_is_read_as_seconds(string text, double? seconds) => Assert.Equal(seconds, MatsimTime.Seconds(text));
}

using System.Text.Json.Nodes;
using Svor.Benchmarks.Bookings;

namespace Svor.Benchmarks.Tests.Bookings;

public sealed class ClashCheckTests
{
    [Theory]
    [InlineData("07:40", "07:50", 10.0, 0)]
    [InlineData("07:55", "08:05", 10.0, 1)]
    [InlineData("07:45", "07:55", 10.02, 1)]
    public void The_check_finds_an_overlap_and_a_drive_that_is_too_quick(string pickup, string dropoff, double lat, int clashes)
    {
        var owner = new PlannedRide("v", "t", new(TimeSpan.FromHours(8), 10, 10), new(TimeSpan.FromHours(8.5), 10.05, 10));
        var booking = JsonNode.Parse(FormattableString.Invariant($$$"""
            {"vehicleId": "v", "pickup": "2130-05-06T{{{pickup}}}:00Z", "dropoff": "2130-05-06T{{{dropoff}}}:00Z",
             "origin": {"lat": 10, "lon": 10}, "destination": {"lat": {{{lat}}}, "lon": 10}}
            """))!;

        Assert.Equal(clashes, ClashCheck.Count([owner], [booking]));
    }
}

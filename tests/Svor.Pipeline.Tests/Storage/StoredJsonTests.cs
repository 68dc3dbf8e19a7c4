using System.Text;
using Svor.Pipeline.Rentals;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Tests.Storage;

public sealed class StoredJsonTests
{
    private const string CommitOfFormat1 = """
        {"formatVersion":1,"id":"5f0c1be2-9a7d-44c0-8e13-b6d200000001","at":"2030-05-01T00:00:00+00:00",
        "pins":[{"date":"2030-05-06","revision":"ab"}],
        "entries":[{"booking":{"id":"20300506-1","vehicleId":"v1","pickup":"2030-05-06T09:00:00-03:00",
        "dropoff":"2030-05-06T09:45:00-03:00","origin":{"lat":1,"lon":2},"destination":{"lat":3,"lon":4},"party":2},
        "date":"2030-05-06","hold":{"vehicleId":"v1","date":"2030-05-06","start":{"place":{"lat":1,"lon":2},"time":1904299200},
        "end":{"place":{"lat":3,"lon":4},"time":1904301900}},"cancelled":false}],
        "receipts":[{"key":"k","fingerprint":"f","at":"2030-05-01T00:00:00+00:00","outcomes":[{"booking":null,
        "refused":{"reason":"partyTooLarge","detail":"d","nearestPickup":null,"nearestDropoff":null}}]}],"endsSegment":false}
        """;

    [Fact]
    public void A_commit_of_format_1_keeps_every_key() => Assert.Equal(
        CommitOfFormat1.ReplaceLineEndings(""),
        Encoding.UTF8.GetString(StoredJson.Serialize(StoredJson.Parse<Commit>(Encoding.UTF8.GetBytes(CommitOfFormat1)))));

    [Fact]
    public void A_newer_format_is_refused_whatever_its_shape() => Assert.Contains(
        "Upgrade Svor",
        Assert.Throws<NewerFormatException>(() => StoredJson.Parse<Commit>("""{"formatVersion":3,"booked":7}"""u8.ToArray())).Message);
}

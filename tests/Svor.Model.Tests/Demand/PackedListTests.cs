using System.Reflection;
using Svor.Model.Demand;
using Svor.Model.Demand.Packing;
using Svor.Model.Travel;

namespace Svor.Model.Tests.Demand;

/// <summary>Items are filled by reflection, so a property that packing forgets fails here.</summary>
public sealed class PackedListTests
{
    private static readonly string[] Texts = ["", "1", "h1", "h1-2", "h12", "São Paulo", "\ud800", "é", "\0", new('x', 300)];

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(1024)]
    [InlineData(2500)]
    public void Trips_and_households_come_back_whole_from_memory_and_from_one_stream(int count)
    {
        var random = new Random(count);
        List<Trip> trips = [.. Enumerable.Range(0, count).Select(_ => Filled(new Trip("", ""), random))];
        List<Household> households = [.. Enumerable.Range(0, count).Select(_ => Filled(new Household("", null), random))];
        var (packedTrips, packedHouseholds) = (PackedTrips.Of(trips), PackedHouseholds.Of(households));
        using var stream = new MemoryStream();
        packedHouseholds.Write(stream);
        packedTrips.Write(stream);
        stream.Position = 0;

        Assert.Equal(trips, packedTrips);
        Assert.Equal(trips, Enumerable.Range(0, count).AsParallel().AsOrdered().Select(index => packedTrips[index]));
        Assert.Equal(trips.Select(trip => trip.Id), Enumerable.Range(0, count).Select(packedTrips.IdAt));
        Assert.Equal(trips.Select(trip => trip.HouseholdId), packedTrips.HouseholdIds());
        Assert.Equal(households, packedHouseholds);
        Assert.Equal(households, PackedHouseholds.Read(stream));
        var read = PackedTrips.Read(stream);
        read.AddRange(trips);
        Assert.Equal([.. trips, .. trips], read);
        Assert.Equal(stream.Length, stream.Position);
        Assert.Throws<ArgumentOutOfRangeException>(() => packedTrips[count]);
    }

    [Fact]
    public void Another_version_and_a_stream_cut_short_are_refused()
    {
        using var stream = new MemoryStream();
        PackedTrips.Of([new Trip("t", "h")]).Write(stream);
        var bytes = stream.ToArray();

        Assert.Throws<EndOfStreamException>(() => PackedTrips.Read(new MemoryStream(bytes[..^1])));
        Assert.Throws<InvalidDataException>(() => PackedTrips.Read(new MemoryStream([99, .. bytes[1..]])));
    }

    [Fact]
    public void Ids_are_numbered_as_a_dictionary_numbers_them()
    {
        var random = new Random(1);
        var numbers = new IdNumbers();
        Dictionary<string, int> expected = [];
        for (var step = 0; step < 20_000; step++)
        {
            var id = random.Next(2) == 0 ? Text(random) : $"h{random.Next(5000)}";
            Assert.Equal(expected.TryGetValue(id, out var known) ? known : null, numbers.Find(id));
            if (random.Next(2) == 0)
            {
                Assert.Equal(expected.TryAdd(id, expected.Count), numbers.TryAdd(id, out var number));
                Assert.Equal(expected[id], number);
            }
        }

        Assert.Equal(expected.Count, numbers.Count);
    }

    [Fact]
    public void A_household_has_its_rows_wherever_they_stand()
    {
        var random = new Random(2);
        List<Trip> trips = [.. Enumerable.Range(0, 3000).Select(row => new Trip($"h{row}", $"h{random.Next(700)}"))];
        var expected = Enumerable.Range(0, trips.Count).GroupBy(row => trips[row].HouseholdId).ToList();

        var rows = new HouseholdRows(PackedTrips.Of(trips));

        Assert.Equal(expected.Select(household => household.ToList()), rows.All);
        Assert.All(expected, household => Assert.Equal(household, rows.Of(household.Key)));
        Assert.Empty(rows.Of("nobody"));
    }

    private static T Filled<T>(T item, Random random)
    {
        var properties = typeof(T).GetProperties(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic);
        foreach (var property in properties.Where(property => property.CanWrite))
        {
            if (property.Name.EndsWith("Id", StringComparison.Ordinal) ? random.Next(9) > 0 : random.Next(2) > 0)
            {
                property.SetValue(item, Value(Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType, random));
            }
        }

        return item;
    }

    private static object Value(Type type, Random random) =>
        type == typeof(string) ? Text(random)
        : type == typeof(int) ? random.Next(1, 1001)
        : type == typeof(double) ? 1 + (100 * random.NextDouble())
        : type == typeof(bool) ? random.Next(2) == 0
        : type == typeof(Reason) ? new Reason(Text(random), Text(random))
        : type == typeof(GeoPoint) ? Place(random)
        : Enum.GetValues(type).GetValue(random.Next(Enum.GetValues(type).Length))!;

    private static string Text(Random random) => Texts[random.Next(Texts.Length)];

    private static GeoPoint Place(Random random)
    {
        var decimals = random.Next(12);
        var point = random.Next(4) == 0
            ? new GeoPoint(-90, 180)
            : new GeoPoint(Math.Round((180 * random.NextDouble()) - 90, decimals), Math.Round((360 * random.NextDouble()) - 180, decimals));
        return random.Next(3) switch
        {
            0 => point,
            1 => GeoPoint.InZone(Text(random)),
            _ => GeoPoint.InZone(Text(random), point),
        };
    }
}

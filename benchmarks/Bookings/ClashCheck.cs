using System.Text.Json.Nodes;

namespace Svor.Benchmarks.Bookings;

/// <summary>Checks, with no code of Svor's, that each car of <see cref="CommuterTown"/> can drive all its rides.</summary>
internal static class ClashCheck
{
    private const double SecondsPerRadian = 6_371_008.8 * 1.3 / (30 / 3.6);

    /// <summary>How many times a car would have to start a ride before it had ended another, or be somewhere sooner than it can.</summary>
    public static int Count(List<PlannedRide> planned, IEnumerable<JsonNode> bookings)
    {
        static End On(int day, PlannedStop stop) => new(CommuterTown.FirstDate.AddDays(day) + stop.Time, stop.Lat, stop.Lon);

        var owners =
            from day in Enumerable.Range(-1, 5)
            from ride in planned
            select (ride.Car, From: On(day, ride.Pickup), To: On(day, ride.Dropoff));
        var rentals = bookings.Select(booking =>
            (Car: (string)booking["vehicleId"]!, From: EndOf(booking, "pickup", "origin"), To: EndOf(booking, "dropoff", "destination")));
        return owners.Concat(rentals).GroupBy(ride => ride.Car).Sum(car =>
        {
            End[] ends = [.. car.OrderBy(ride => ride.From.Time).SelectMany(ride => new[] { ride.From, ride.To })];
            return ends.Zip(ends.Skip(1))
                .Count(leg => (leg.Second.Time - leg.First.Time).TotalSeconds < Drive(leg.First, leg.Second) - 1e-3);
        });
    }

    /// <summary>The seconds that it takes from one place to another, each an object with <c>lat</c> and <c>lon</c>.</summary>
    public static double Drive(JsonNode from, JsonNode to) =>
        Drive(new End(default, (double)from["lat"]!, (double)from["lon"]!), new End(default, (double)to["lat"]!, (double)to["lon"]!));

    private static End EndOf(JsonNode booking, string time, string place) =>
        new(((DateTimeOffset)booking[time]!).UtcDateTime, (double)booking[place]!["lat"]!, (double)booking[place]!["lon"]!);

    private static double Drive(End a, End b)
    {
        double up = double.SinPi((b.Lat - a.Lat) / 360), across = double.SinPi((b.Lon - a.Lon) / 360);
        var haversine = (up * up) + (double.CosPi(a.Lat / 180) * double.CosPi(b.Lat / 180) * across * across);
        return 2 * Math.Asin(Math.Sqrt(haversine)) * SecondsPerRadian;
    }

    private readonly record struct End(DateTime Time, double Lat, double Lon);
}

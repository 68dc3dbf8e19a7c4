using System.Globalization;

namespace Svor.Benchmarks.Bookings;

/// <summary>A row of itineraries.csv, with its time counted from midnight.</summary>
internal sealed record PlannedStop(TimeSpan Time, double Lat, double Lon);

/// <summary>An owner's trip in a plan of <see cref="CommuterTown"/>, read with no code of Svor's.</summary>
internal sealed record PlannedRide(string Car, string TripId, PlannedStop Pickup, PlannedStop Dropoff)
{
    public static async Task<List<PlannedRide>> ListAsync(HttpClient http)
    {
        var csv = await http.GetStringAsync($"{CommuterTown.Plan}/files/itineraries.csv");
        var rows = csv.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(',')).ToList();
        return
        [
            .. from row in rows.Skip(1)
               group StopOf(row) by (Car: Cell(row, "vehicle_id"), Trip: Cell(row, "trip_id")) into ends
               select new PlannedRide(ends.Key.Car, ends.Key.Trip, ends.First(), ends.Last()),
        ];

        string Cell(string[] row, string column) => row[Array.IndexOf(rows[0], column)];

        PlannedStop StopOf(string[] row) => new(
            TimeSpan.FromSeconds(Cell(row, "time").Split(':').Aggregate(0.0, (sum, part) => (60 * sum) + Parse(part))),
            Parse(Cell(row, "lat")),
            Parse(Cell(row, "lon")));
    }

    private static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
